using System.Text.RegularExpressions;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>The spectra of one camera, and its name if the file gives one.</summary>
internal sealed record CameraSpectra(string? Name, SpectralTable Spectra);

/// <summary>
/// Reads sensitivities as the database of Jiang, Liu, Gu and Süsstrunk (2013) has them: for each camera a name and
/// three lines of values, with no wavelengths beside them.
/// </summary>
internal static partial class CameraDatabase
{
    /// <summary>The database's own grid, which its file need not state.</summary>
    private static readonly Grid PublishedGrid = new(First: 400, Last: 720, Count: 33);

    private static readonly string[] ChannelNames = ["red", "green", "blue"];

    /// <summary>Empty if the table is not of this form.</summary>
    public static CameraSpectra[] Find(Table table)
    {
        List<Entry> entries = SplitIntoEntries(table);
        if (entries.Count == 0 || entries[0].Lines.Count != ChannelNames.Length)
            return [];

        int count = entries[0].Lines[0].Cells.Length;
        Grid? stated = StatedGrid(table, entries[0].Lines[0], count);
        if (stated is null && count != PublishedGrid.Count)
            return [];

        Grid grid = stated ?? PublishedGrid;
        int titleRows = table.Rows.TakeWhile(row => row != entries[0].Lines[0]).Count();
        CameraSpectra[] cameras = [.. entries.Select(entry => Read(table, entry, grid, titleRows))];

        string origin = stated is null ? "as in Jiang's database" : "as its title says";
        Remarks.Assumed(table.Path, $"it lists no wavelengths, so they were taken as {grid}, {origin}.");
        return cameras;
    }

    /// <summary>Lines of values that follow each other belong to one camera, which the line above them names.</summary>
    private static List<Entry> SplitIntoEntries(Table table)
    {
        List<Entry> entries = [];
        Row? above = null;
        foreach (Row row in table.Rows)
        {
            if (row.Cells.Count(cell => cell.IsNumber) < WavelengthRun.Shortest)
            {
                above = row;
                continue;
            }

            if (above is not null || entries.Count == 0)
                entries.Add(new Entry(NameIn(above), []));
            entries[^1].Lines.Add(row);
            above = null;
        }
        return entries;
    }

    private static string? NameIn(Row? row)
    {
        string text = row?.ToString().Trim('#', ' ') ?? "";
        return text.Any(char.IsLetter) && !RangeOfWavelengths().IsMatch(text) ? text : null;
    }

    private static Grid? StatedGrid(Table table, Row firstValues, int count)
    {
        string title = string.Join(' ', table.Rows.TakeWhile(row => row != firstValues));
        Match range = RangeOfWavelengths().Match(title);
        if (!range.Success)
            return null;

        var grid = new Grid(NumberIn(range.Groups[1]), NumberIn(range.Groups[2]), count);
        Match step = StepOfWavelengths().Match(title);
        bool fits = step.Success ? NumberIn(step.Groups[1]) == grid.Step : double.IsInteger(grid.Step);
        if (!fits || grid.Step <= 0)
            throw table.Error(firstValues.Line, $"its {count} values don't fit the wavelengths in the title");

        WavelengthRun.RequireNeededRange(table, grid.First, grid.Last);
        return grid;
    }

    private static double NumberIn(Group digits) => double.Parse(digits.Value, CultureInfo.InvariantCulture);

    private static CameraSpectra Read(Table table, Entry entry, Grid grid, int titleRows)
    {
        if (entry.Lines.Count != ChannelNames.Length)
            throw table.Error(entry.Lines[0].Line, $"this camera has {entry.Lines.Count} lines of values, not three");

        NamedSeries[] series =
        [
            .. entry.Lines.Select((line, k) => new NamedSeries(ChannelNames[k], ValuesOf(table, line, grid), k)),
        ];
        return new CameraSpectra(entry.Name, new SpectralTable(table, grid.Wavelengths, series, titleRows));
    }

    private static double[] ValuesOf(Table table, Row line, Grid grid)
    {
        if (line.Cells.Length != grid.Count)
            throw table.Error(line.Line, $"this line has {line.Cells.Length} values, and the first has {grid.Count}");

        int missing = Array.FindIndex(line.Cells, cell => !cell.IsNumber);
        if (missing >= 0)
            throw table.Error(line.Line, $"value {missing + 1} is {line[missing].WhyNotNumber()}");

        return Array.ConvertAll(line.Cells, cell => cell.Number);
    }

    /// <summary>400nm-720nm, or 400 to 720 nm.</summary>
    [GeneratedRegex(@"(?<![0-9.])([0-9]{3})\s*(?:nm)?\s*(?:-|–|to|\.\.+)\s*([0-9]{3,4})\s*nm", RegexOptions.IgnoreCase)]
    private static partial Regex RangeOfWavelengths();

    [GeneratedRegex(
        @"\b(?:steps?|interval|every|by)(?: of)?[\s:=]*([0-9]+(?:\.[0-9]+)?)\s*nm",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex StepOfWavelengths();

    private sealed record Entry(string? Name, List<Row> Lines);

    /// <summary>Evenly spaced wavelengths, in nm.</summary>
    private sealed record Grid(double First, double Last, int Count)
    {
        public double Step => (Last - First) / (Count - 1);

        public double[] Wavelengths => [.. Enumerable.Range(0, Count).Select(band => First + band * Step)];

        public override string ToString() => Invariant($"{First} to {Last} nm by {Step:0.##}");
    }
}
