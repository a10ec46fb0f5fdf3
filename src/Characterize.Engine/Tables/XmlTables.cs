using System.Xml.Linq;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>Reads the XML formats: IES TM-27 and CxF3.</summary>
internal static class XmlTables
{
    public static Table Read(string path, string text)
    {
        XElement root = XmlInput.Load(path, text);
        if (root.Has("SpectralData"))
            return new Table(path, "IES TM-27", [.. root.Named("SpectralData").Select(RowOfBand)]);

        if (root.Has("Object"))
            return CxfReader.Read(path, root);

        throw new InputException(path, "this XML is neither CxF3 nor IES TM-27");
    }

    /// <summary>TM-27 holds one spectrum, with an element for each wavelength.</summary>
    private static Row RowOfBand(XElement band)
    {
        Cell wavelength = CellParser.NumberOrText(band.AttributeValue("wavelength"));
        return Row.WithoutLine([wavelength, CellParser.NumberOrText(band.Value)]);
    }
}
