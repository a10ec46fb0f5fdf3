using System.Xml;
using System.Xml.Linq;
using Characterize.Engine.Files;
using Characterize.Engine.Reports;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Tables;

/// <summary>Reads CxF3 and IES TM-27, in any namespace.</summary>
internal static class XmlTables
{
    private const int DeepestNesting = 64,
        MostElements = 4_000_000;

    public static Table Read(string path, string text)
    {
        XElement root = Load(path, text);
        return root.Named("SpectralData").Any() ? Tm27(path, root)
            : root.Named("Object").Any() ? Cxf(path, root)
            : throw new InputException(path, "this XML is neither CxF3 nor IES TM-27");
    }

    /// <summary>Document type definitions are skipped, so no entity is ever expanded or fetched.</summary>
    public static XElement Load(string path, string text)
    {
        XmlReader Open() =>
            XmlReader.Create(
                new StringReader(text.TrimStart()),
                new XmlReaderSettings
                {
                    DtdProcessing = DtdProcessing.Ignore,
                    XmlResolver = null,
                    IgnoreWhitespace = true,
                }
            );
        try
        {
            using XmlReader scout = Open(),
                reader = Open();
            for (int records = 0, elements = 0; scout.Read(); )
            {
                if (scout.NodeType == XmlNodeType.Element && ++elements > MostElements)
                    throw new InputException(path, $"the XML has more than the limit of {MostElements} elements");
                if (scout.Depth > DeepestNesting)
                    throw new InputException(path, $"the XML is nested deeper than the limit of {DeepestNesting}");
                if (
                    scout is { NodeType: XmlNodeType.Element, LocalName: "Object" or "row" or "SpectralData" }
                    && ++records > DelimitedText.MostRows
                )
                    throw DelimitedText.TooLarge(path);
            }
            return XElement.Load(reader);
        }
        catch (XmlException error)
        {
            throw new InputException(path, $"the XML is damaged or cut short ({error.Message})");
        }
    }

    public static IEnumerable<XElement> Named(this XElement parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static string? Said(this XElement element, string attribute) =>
        element
            .Attributes()
            .FirstOrDefault(found => found.Name.LocalName.Equals(attribute, StringComparison.OrdinalIgnoreCase))
            ?.Value;

    private static Cell Number(string? text) =>
        new CellParser("").Parse(text) is { IsNumber: true } cell ? cell.Number : text;

    private static Table Tm27(string path, XElement root) =>
        new(
            path,
            "IES TM-27",
            [
                .. root.Named("SpectralData")
                    .Select(band => new Row(0, [Number(band.Said("wavelength")), Number(band.Value)])),
            ]
        );

    private static Table Cxf(string path, XElement root)
    {
        XElement[] objects = MeasuredObjects(root);
        string kind = ((string[])["ReflectanceSpectrum", "ColorCIELab", "ColorCIEXYZ"]).FirstOrDefault(kind =>
            objects.Length > 0 && objects.All(item => item.Named(kind).Any())
        )
            ?? throw new InputException(
                path,
                "the CxF file's objects don't all have a spectrum, or all L*a*b*, or all XYZ"
            );
        XElement[] colors = [.. objects.Select(item => item.Named(kind).First())],
            specifications = [.. root.Named("ColorSpecification")];
        XElement? specification = specifications.FirstOrDefault(found =>
            found.Said("Id") == colors[0].Said("ColorSpecification")
        ) ?? (specifications.Length == 1 ? specifications[0] : null);
        if (
            colors.Any(color =>
                color.Said("ColorSpecification") != colors[0].Said("ColorSpecification")
                || color.Said("StartWL") != colors[0].Said("StartWL")
            )
        )
            throw new InputException(path, "the CxF file's objects were measured under different specifications");
        string[] parts = kind == "ColorCIELab" ? ["L", "A", "B"] : ["X", "Y", "Z"];
        Cell[][] values =
        [
            .. colors.Select(color =>
                (
                    kind == "ReflectanceSpectrum"
                        ? color.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                        : parts.Select(part => color.Named(part).FirstOrDefault()?.Value)
                )
                    .Select(Number)
                    .ToArray()
            ),
        ];
        IEnumerable<Cell> headings = parts.Select(part => (Cell)part);
        if (kind == "ReflectanceSpectrum")
        {
            XElement? range = specification?.Named("WavelengthRange").FirstOrDefault();
            double start = Number(colors[0].Said("StartWL") ?? range?.Said("StartWL")).Number,
                step = Number(range?.Said("Increment")).Number;
            headings = double.IsNaN(start + step)
                ? throw new InputException(
                    path,
                    "the CxF file does not give its WavelengthRange, with StartWL and Increment"
                )
                : values[0].Select((_, band) => (Cell)Invariant($"{start + band * step}nm"));
        }
        return new Table(
            path,
            "CxF3",
            [
                new Row(0, ["name", .. headings]),
                .. objects.Select((item, i) => new Row(0, [Number(item.Said("Name")), .. values[i]])),
            ]
        )
        {
            Preamble =
            [
                $"illuminant {specification?.Named("Illuminant").FirstOrDefault()?.Value}",
                $"observer {specification?.Named("Observer").FirstOrDefault()?.Value}",
            ],
        };
    }

    /// <summary>One patch may be there as a target and as M0, M1 and M2 measurements. The first measured set is used, under its target's names.</summary>
    private static XElement[] MeasuredObjects(XElement root)
    {
        static string Place(XElement item) =>
            string.Join(
                ',',
                item.Named("Tag")
                    .Where(tag => tag.Said("Name") is "Row" or "Column" or "Page")
                    .OrderBy(tag => tag.Said("Name"))
                    .Select(tag => tag.Said("Value"))
            );
        IGrouping<string?, XElement>[] sets = [.. root.Named("Object").GroupBy(item => item.Said("ObjectType"))];
        IGrouping<string?, XElement>? targets = sets.FirstOrDefault(set => set.Key == "Target");
        XElement[] measured =
        [
            .. sets.Where(set => set.All(item => item.Named("ColorValues").Any()))
                .OrderBy(set => set == targets)
                .FirstOrDefault()
                ?? sets[0],
        ];
        ILookup<string, XElement> byPlace = measured.ToLookup(Place);
        if (
            targets is null
            || byPlace.Count != measured.Length
            || targets.Count() != measured.Length
            || !targets.All(target => byPlace.Contains(Place(target)))
        )
            return measured;
        foreach (XElement target in targets)
            byPlace[Place(target)].First().SetAttributeValue("Name", target.Said("Name"));
        return [.. targets.Select(target => byPlace[Place(target)].First())];
    }
}
