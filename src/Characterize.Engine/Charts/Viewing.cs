using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>The light and the observer that a file's colours are for; each is null where it is not stated.</summary>
internal sealed record Viewing(Light? Light, int? Degrees)
{
    /// <summary>The lines around the data that are searched. A judgement: room for an instrument's header.</summary>
    private const int SearchedLines = 200;

    /// <summary>In characters. A judgement: a statement is a few words, and a longer line holds data.</summary>
    private const int LongestLine = 500;

    /// <summary>From the nearest place that states it: a row's own cells, the headings, a keyword, a title.</summary>
    public static Viewing Of(ColorColumns colors, Row row)
    {
        Viewing near = InRow(colors.Columns, row).Or(InHeadings(colors));
        string[] lines = LinesAround(colors.Columns);
        return new Viewing(near.Light ?? LightAmong(colors.Columns.Table, lines), near.Degrees ?? DegreesAmong(lines));
    }

    /// <summary>What the columns for the light and the observer hold in a row, as one text.</summary>
    public static string CellsOf(Row row, int[] columns) =>
        string.Join(' ', columns.Select(column => row[column])).Trim();

    /// <summary>The columns that state the light, the observer or both.</summary>
    public static int[] ColumnsOf(Columns columns)
    {
        int[] found =
        [
            columns.IndexOf(Quantity.Light),
            columns.IndexOf("illuminantobserver", "illobs", "illumobs", "ill", "illum", "illuminantname"),
            columns.IndexOf(Quantity.Observer),
            columns.IndexOf("obs"),
        ];
        return Array.FindAll(found, column => column >= 0);
    }

    /// <summary>With the 2° observer unless another is stated.</summary>
    public ReflectanceReconstruction Basis(Light assumed) =>
        ReflectanceReconstruction.Under(
            (Light ?? assumed).Spectrum,
            Degrees == 10 ? Observer.Cie1964 : Observer.Cie1931
        );

    public string Describe(Light assumed)
    {
        const string Caveat = " (not stated)";
        string light = Light?.Name ?? assumed.Name + Caveat;
        string observer = Degrees is null ? $"2° observer{Caveat}" : $"{Degrees}° observer";
        return $"under {light}, {observer}";
    }

    private static Viewing InRow(Columns columns, Row row)
    {
        string cells = CellsOf(row, ColumnsOf(columns));
        Light? light = ViewingWords.LightAtStart(cells);

        Cell stated = row[columns.IndexOf(Quantity.Light)];
        if (light is null && !stated.IsEmpty)
            throw Unknown(columns.Table, stated.ToString());

        int? degrees = ColumnsOf(columns)
            .Select(column => ViewingWords.DegreesIn($"observer {row[column]}"))
            .FirstOrDefault(found => found is not null);
        return new Viewing(light, degrees);
    }

    private static Viewing InHeadings(ColorColumns colors)
    {
        Table table = colors.Columns.Table;
        ColumnHeading[] headings = colors.Headings;

        string[] names = [.. headings.Select(LightNameIn).OfType<string>().Distinct()];
        int[] degrees = [.. headings.Select(heading => heading.ObserverDegrees).OfType<int>().Distinct()];
        if (names.Length > 1 || degrees.Length > 1)
            throw table.Error($"the columns {colors.Listed} are for different lights or observers");

        Light? light = names is [string name] ? Light.Named(name) ?? throw Unknown(table, name) : null;
        return new Viewing(light, degrees is [int only] ? only : null);
    }

    private static string? LightNameIn(ColumnHeading heading) =>
        heading.Light ?? ViewingWords.LightsIn(heading.Text).FirstOrDefault()?.Name;

    private static Light? LightAmong(Table table, string[] lines)
    {
        string[] afterKeywords = [.. lines.Select(ViewingWords.AfterIlluminant).OfType<string>()];
        if (afterKeywords.Select(ViewingWords.LightAtStart).FirstOrDefault(light => light is not null) is { } stated)
            return stated;

        Light[] mentioned = [.. lines.SelectMany(ViewingWords.LightsIn).DistinctBy(light => light.Name)];
        if (mentioned.Length == 1)
            return mentioned[0];

        if (mentioned.Length > 1)
        {
            Remarks.Doubtful(
                table.Path,
                $"it mentions {string.Join(" and ", mentioned.Select(light => light.Name))}, "
                    + "and does not say which of them its colours are under.",
                $"Add a line such as ILLUMINANT {mentioned[^1].Name} above the headings."
            );
        }
        else if (afterKeywords.Length > 0)
        {
            throw Unknown(table, afterKeywords[0]);
        }
        return null;
    }

    /// <summary>The OBSERVER of a weighting function outranks the OBSERVER_ANGLE that a program is set to.</summary>
    private static int? DegreesAmong(string[] lines)
    {
        IEnumerable<int?> afterKeywords = lines
            .OrderBy(line => line.Contains("angle", StringComparison.OrdinalIgnoreCase))
            .Select(ViewingWords.DegreesAfterKeyword);
        return afterKeywords.Concat(lines.Select(ViewingWords.DegreesIn)).FirstOrDefault(found => found is not null);
    }

    /// <summary>Keywords, titles, comments and closing remarks: all but the headings and the data.</summary>
    private static string[] LinesAround(Columns columns)
    {
        HashSet<Cell[]> data = [.. columns.Rows.Select(row => row.Cells)];
        IEnumerable<string> lines = columns.Table.Preamble
            ?? columns
                .Table.Rows.Where(row => !data.Contains(row.Cells))
                .Select(row => row.ToString())
                .Where(line => line != columns.Headings);

        // CGATS's MEASUREMENT_SOURCE names the instrument's lamp, unless it goes on to say more.
        static bool IsLamp(string line) =>
            line.StartsWith("MEASUREMENT_SOURCE", StringComparison.OrdinalIgnoreCase)
            && !line.Contains('=', StringComparison.Ordinal);
        return [.. lines.Where(line => line.Length <= LongestLine && !IsLamp(line)).Take(SearchedLines)];
    }

    private static InputException Unknown(Table table, string light) =>
        table.Error($"its colours are stated under '{light}', which is not a known light");

    private Viewing Or(Viewing other) => new(Light ?? other.Light, Degrees ?? other.Degrees);
}
