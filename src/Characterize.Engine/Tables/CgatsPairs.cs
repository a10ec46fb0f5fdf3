namespace Characterize.Engine.Tables;

/// <summary>
/// CGATS may give each band of a spectrum as two fields: SPECTRAL_NM, and SPECTRAL_PCT or SPECTRAL_DEC. This makes
/// of them the usual table, with a column for each band.
/// </summary>
internal static class CgatsPairs
{
    /// <summary>The format may name one last pair, which every set then repeats to the end of its line.</summary>
    public static Cell[] RepeatLastPair(Cell[] fields, IReadOnlyList<Row> lines)
    {
        int extra = lines.Count > 0 ? lines[0].Cells.Length - fields.Length : 0;
        if (extra <= 0 || !PairsIn(fields).SequenceEqual([fields.Length - 2]))
            return fields;

        return [.. fields, .. Enumerable.Repeat(fields[^2..], extra / 2).SelectMany(pair => pair)];
    }

    /// <summary>The table as it is, if it has no pairs or they are one spectrum down the page.</summary>
    public static Table ToBands(Table table)
    {
        Row heading = table.Rows[0];
        int[] pairs = PairsIn(heading.Cells);
        if (pairs.Length == 0)
            return table;

        bool IsInPair(int field) => pairs.Contains(field) || pairs.Contains(field - 1);
        int[] others = [.. Enumerable.Range(0, heading.Cells.Length).Where(field => !IsInPair(field))];

        List<Sample> samples = Gather(table.Rows.Skip(1), pairs, others);
        if (samples.Count == 0 || samples[0].Wavelengths.Count < WavelengthRun.Shortest)
            return table;

        List<Cell> wavelengths = samples[0].Wavelengths;
        if (samples.Find(sample => !sample.Wavelengths.SequenceEqual(wavelengths)) is { } odd)
            throw table.Error(odd.Line, "this sample has other wavelengths than the first");

        Cell[] names = [.. others.Select(field => heading[field]), .. wavelengths.Select(nm => (Cell)$"{nm}nm")];
        IEnumerable<Row> rows = samples.Select(sample => new Row(sample.Line, [.. sample.Others, .. sample.Values]));
        bool isPercent = Table.Key(heading[pairs[0] + 1].Text) == "spectralpct";
        return table with
        {
            Rows = [new Row(heading.Line, names), .. rows],
            Preamble = isPercent ? [.. table.Preamble!, "SPECTRAL_NORM 100"] : table.Preamble,
        };
    }

    /// <summary>Where each pair starts.</summary>
    private static int[] PairsIn(Cell[] fields)
    {
        bool StartsPair(int field) =>
            Table.Key(fields[field].Text) == "spectralnm"
            && Table.Key(fields[field + 1].Text) is "spectralpct" or "spectraldec";

        return [.. Enumerable.Range(0, fields.Length - 1).Where(StartsPair)];
    }

    /// <summary>With one pair a set, a sample goes on for as long as its other fields stay the same.</summary>
    private static List<Sample> Gather(IEnumerable<Row> sets, int[] pairs, int[] others)
    {
        List<Sample> samples = [];
        foreach (Row set in sets)
        {
            Cell[] own = Array.ConvertAll(others, field => set[field]);
            bool goesOn =
                pairs.Length == 1
                && samples.Count > 0
                && samples[^1].Others.SequenceEqual(own)
                && samples[^1].Wavelengths[0] != set[pairs[0]];
            if (!goesOn)
                samples.Add(new Sample(set.Line, own, [], []));

            samples[^1].Wavelengths.AddRange(pairs.Select(field => set[field]));
            samples[^1].Values.AddRange(pairs.Select(field => set[field + 1]));
        }
        return samples;
    }

    private sealed record Sample(int Line, Cell[] Others, List<Cell> Wavelengths, List<Cell> Values);
}
