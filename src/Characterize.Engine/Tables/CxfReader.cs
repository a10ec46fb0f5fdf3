using System.Xml.Linq;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>
/// Reads CxF3, in which each patch is an Object whose colours refer to a ColorSpecification. It is written from sample
/// documents, not from the schema.
/// </summary>
internal static class CxfReader
{
    private const string SpectrumElement = "ReflectanceSpectrum";
    private const string LabElement = "ColorCIELab";
    private const string XyzElement = "ColorCIEXYZ";

    /// <summary>The forms of a colour, the most useful first.</summary>
    private static readonly string[] ColorElements = [SpectrumElement, LabElement, XyzElement];

    public static Table Read(string path, XElement root)
    {
        XElement[] patches = MeasuredPatches(path, root);
        string form = FormThatAllHave(path, patches);
        XElement[] colors = Array.ConvertAll(patches, patch => patch.Named(form).First());

        CheckMeasuredAlike(path, colors);
        XElement? specification = FindSpecification(root, colors[0]);
        if (patches.Any(patch => patch.Named(form).Count() > 1))
        {
            string? first = colors[0].AttributeValue("ColorSpecification");
            Remarks.Assumed(path, $"of each patch's several measurements the first, '{first}', is read.");
        }

        Cell[][] values = Array.ConvertAll(colors, color => ValuesOf(color, form));
        IEnumerable<string> headings =
            form == SpectrumElement ? BandNames(path, colors[0], specification, values[0].Length) : PartsOf(form);

        List<Row> rows = [Row.WithoutLine(["name", .. headings])];
        for (int i = 0; i < patches.Length; i++)
            rows.Add(Row.WithoutLine([CellParser.NumberOrText(patches[i].AttributeValue("Name")), .. values[i]]));

        return new Table(path, "CxF3", rows)
        {
            Preamble =
            [
                $"illuminant {specification?.FirstNamed("Illuminant")?.Value}",
                $"observer {specification?.FirstNamed("Observer")?.Value}",
            ],
        };
    }

    /// <summary>A patch may be there as a target and as M0, M1 and M2. The first measured set is used.</summary>
    private static XElement[] MeasuredPatches(string path, XElement root)
    {
        IEnumerable<IGrouping<string?, XElement>> byType = root.Named("Object").GroupBy(TypeOf);
        XElement[][] sets = [.. byType.Select(set => set.ToArray())];
        XElement[]? targets = Array.Find(sets, set => TypeOf(set[0]) == "Target");

        XElement[][] withColors = Array.FindAll(sets, set => set.All(patch => patch.Has("ColorValues")));
        XElement[] measured = Array.Find(withColors, set => set != targets) ?? withColors.FirstOrDefault() ?? sets[0];

        string[] others = [.. withColors.Where(set => set != measured).Select(set => $"'{TypeOf(set[0])}'")];
        if (others.Length > 0)
            Remarks.Assumed(path, $"the set '{TypeOf(measured[0])}' is read, and not {string.Join(", ", others)}.");

        return targets is null ? measured : MatchToTargets(measured, targets);
    }

    /// <summary>Gives measurements their targets' names and order, if their places pair them.</summary>
    private static XElement[] MatchToTargets(XElement[] measured, XElement[] targets)
    {
        ILookup<string, XElement> measuredByPlace = measured.ToLookup(PlaceOf);
        bool placesAreDistinct = measuredByPlace.Count == measured.Length;
        if (!placesAreDistinct || targets.Length != measured.Length)
            return measured;

        string[] places = Array.ConvertAll(targets, PlaceOf);
        if (!places.All(measuredByPlace.Contains))
            return measured;

        XElement[] matched = Array.ConvertAll(places, place => measuredByPlace[place].First());
        for (int i = 0; i < matched.Length; i++)
            matched[i].SetAttributeValue("Name", targets[i].AttributeValue("Name"));
        return matched;
    }

    private static string? TypeOf(XElement patch) => patch.AttributeValue("ObjectType");

    /// <summary>A patch's column, page and row, as one key.</summary>
    private static string PlaceOf(XElement patch)
    {
        IEnumerable<XElement> tags = patch
            .Named("Tag")
            .Where(tag => tag.AttributeValue("Name") is "Row" or "Column" or "Page")
            .OrderBy(tag => tag.AttributeValue("Name"));
        return string.Join(',', tags.Select(tag => tag.AttributeValue("Value")));
    }

    private static string FormThatAllHave(string path, XElement[] patches) =>
        Array.Find(ColorElements, form => patches.All(patch => patch.Has(form)))
        ?? throw new InputException(
            path,
            "the CxF file's objects don't all have a spectrum, or all L*a*b*, or all XYZ"
        );

    private static void CheckMeasuredAlike(string path, XElement[] colors)
    {
        if (!AllAgreeOn("ColorSpecification", colors) || !AllAgreeOn("StartWL", colors))
            throw new InputException(path, "the CxF file's objects were measured under different specifications");
    }

    private static bool AllAgreeOn(string attribute, XElement[] colors)
    {
        string? first = colors[0].AttributeValue(attribute);
        return colors.All(color => color.AttributeValue(attribute) == first);
    }

    /// <summary>The file's only specification, or else the one that the colour names.</summary>
    private static XElement? FindSpecification(XElement root, XElement color)
    {
        XElement[] specifications = [.. root.Named("ColorSpecification")];
        if (specifications.Length == 1)
            return specifications[0];

        string? id = color.AttributeValue("ColorSpecification");
        return Array.Find(specifications, specification => specification.AttributeValue("Id") == id);
    }

    private static string[] PartsOf(string form) => form == LabElement ? ["L", "A", "B"] : ["X", "Y", "Z"];

    /// <summary>A spectrum is numbers between white space, and a colour has an element for each part.</summary>
    private static Cell[] ValuesOf(XElement color, string form)
    {
        if (form != SpectrumElement)
            return Array.ConvertAll(PartsOf(form), part => CellParser.NumberOrText(color.FirstNamed(part)?.Value));

        string[] numbers = color.Value.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(numbers, CellParser.NumberOrText);
    }

    private static string[] BandNames(string path, XElement spectrum, XElement? specification, int bandCount)
    {
        XElement? range = specification?.FirstNamed("WavelengthRange");
        double start = CellParser.NumberIn(spectrum.AttributeValue("StartWL") ?? range?.AttributeValue("StartWL"));
        double step = CellParser.NumberIn(range?.AttributeValue("Increment"));
        if (double.IsNaN(start) || double.IsNaN(step))
            throw new InputException(
                path,
                "the CxF file does not give its WavelengthRange, with StartWL and Increment"
            );

        return [.. Enumerable.Range(0, bandCount).Select(band => Invariant($"{start + band * step}nm"))];
    }
}
