using System.Xml;
using System.Xml.Linq;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>Loads XML within our limits, and finds its parts by name, in any namespace and letter case.</summary>
internal static class XmlInput
{
    /// <summary>In docs/limits.md. A judgement: the formats that we read nest about ten deep.</summary>
    private const int DeepestNesting = 64;

    /// <summary>In docs/limits.md. A judgement: it bounds the memory that the loaded tree takes.</summary>
    private const int MostElements = 4_000_000;

    public static XElement Load(string path, string text)
    {
        try
        {
            CheckSize(path, text);

            using XmlReader reader = Open(text);
            return XElement.Load(reader);
        }
        catch (XmlException error)
        {
            throw new InputException(path, $"the XML is damaged or cut short ({error.Message})");
        }
    }

    /// <summary>The descendants of this name, at any depth.</summary>
    public static IEnumerable<XElement> Named(this XElement parent, string name) =>
        parent.Descendants().Where(element => Matches(element.Name, name));

    public static XElement? FirstNamed(this XElement parent, string name) => parent.Named(name).FirstOrDefault();

    public static bool Has(this XElement parent, string name) => parent.Named(name).Any();

    public static string? AttributeValue(this XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => Matches(attribute.Name, name))?.Value;

    private static bool Matches(XName found, string name) =>
        found.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase);

    /// <summary>Document type definitions are skipped, so no entity is ever expanded or fetched.</summary>
    private static XmlReader Open(string text)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreWhitespace = true,
        };
        return XmlReader.Create(new StringReader(text.TrimStart()), settings);
    }

    /// <summary>Before the tree is built, which takes many times the text's memory.</summary>
    private static void CheckSize(string path, string text)
    {
        using XmlReader reader = Open(text);

        int elements = 0;
        int rows = 0;
        while (reader.Read())
        {
            bool isElement = reader.NodeType == XmlNodeType.Element;
            if (isElement)
                elements++;

            // These become a table's rows in CxF, xlsx and TM-27.
            if (isElement && reader.LocalName is "Object" or "row" or "SpectralData")
                rows++;

            if (elements > MostElements)
                throw new InputException(path, $"the XML has more than the limit of {MostElements} elements");
            if (reader.Depth > DeepestNesting)
                throw new InputException(path, $"the XML is nested deeper than the limit of {DeepestNesting}");
            if (rows > TableSize.MostRows)
                throw TableSize.TooLarge(path);
        }
    }
}
