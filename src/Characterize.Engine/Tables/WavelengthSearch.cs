namespace Characterize.Engine.Tables;

/// <summary>The wavelengths of a table.</summary>
/// <param name="Run">The run that was chosen.</param>
/// <param name="Repeats">Every run of those wavelengths along its axis; each has its own series.</param>
/// <param name="Others">The runs of other wavelengths along that axis, which are left out.</param>
internal sealed record WavelengthScale(WavelengthRun Run, List<WavelengthRun> Repeats, List<WavelengthRun> Others);

/// <summary>Finds the wavelengths in a table, down the page or across it, and tells them from other numbers.</summary>
internal static class WavelengthSearch
{
    /// <summary>The columns that are searched. A judgement: wavelengths stand at or near the left.</summary>
    private const int SearchedColumns = 8;

    /// <summary>The rows that are searched. A judgement: room for an instrument's header.</summary>
    private const int SearchedRows = 300;

    /// <summary>
    /// A number from here to <see cref="HighestCandidate"/>, in nm, could be a wavelength. A judgement: it takes in
    /// instruments that reach from the ultraviolet to the near infrared.
    /// </summary>
    private const double LowestCandidate = 100;

    private const double HighestCandidate = 3000;

    /// <summary>
    /// A run that reaches below this, in nm, counts samples or pixels. A judgement: air absorbs such light, and the
    /// range down to <see cref="LowestCandidate"/> is only read to see a count come up through it.
    /// </summary>
    private const double ShortestWavelength = 140;

    /// <summary>Decimals of a nanometre that are kept, so that 0.38 µm is exactly 380 nm.</summary>
    private const int KeptDecimals = 6;

    /// <summary>The least share of distinct values in one run out of order. A judgement: a few may repeat.</summary>
    private const double DistinctShareOfShuffled = 0.9;

    /// <summary>The most scales in one block. A judgement: a column that turns back more often holds values.</summary>
    private const int MostRunsInBlock = 1000;

    /// <summary>
    /// A run goes on past a bad cell if the next lies between this and <see cref="MostStepsPastBreak"/> steps further.
    /// A judgement: one step if the cell is an extra, two if it is mistyped, and three if one is missing too.
    /// </summary>
    private const double FewestStepsPastBreak = 0.5;

    private const double MostStepsPastBreak = 3.5;

    /// <summary>Null if the table has none. Of two scales, the one with more wavelengths is taken.</summary>
    public static WavelengthScale? Find(Table table)
    {
        List<WavelengthRun> runs = FindCandidates(table);
        WavelengthRun? best = ChooseBest(runs);
        if (best is null)
            return null;

        CheckUnbroken(best);
        WavelengthRun.RequireNeededRange(table, best.Wavelengths.Min(), best.Wavelengths.Max());

        List<WavelengthRun> repeats = runs.FindAll(run =>
            run.Axis == best.Axis && run.Wavelengths.SequenceEqual(best.Wavelengths)
        );
        List<WavelengthRun> others = runs.FindAll(run => run.Axis == best.Axis && run.CoversNeededRange);
        return new WavelengthScale(best, repeats, [.. others.Except(repeats)]);
    }

    private static List<WavelengthRun> FindCandidates(Table table)
    {
        List<TableAxis> axes = [];
        for (int column = 0; column < SearchedColumns; column++)
            axes.Add(new TableAxis(table, column, Across: false));
        for (int row = 0; row < Math.Min(SearchedRows, table.Rows.Count); row++)
            axes.Add(new TableAxis(table, row, Across: true));

        List<WavelengthRun> runs = [.. axes.SelectMany(axis => RunsAlong(axis, WavelengthUnit.Nanometre))];
        if (runs.Exists(run => run.CoversNeededRange && (run.IsEven || IsHeaded(run))))
            return runs;

        // Values can pass for wavelengths in other units, so those must make an even scale.
        foreach (WavelengthUnit unit in WavelengthUnit.Others)
        {
            IEnumerable<WavelengthRun> inUnit = axes.SelectMany(axis => RunsAlong(axis, unit));
            runs.AddRange(inUnit.Where(run => run.IsEven && run.CoversNeededRange));
        }
        return runs;
    }

    private static WavelengthRun? ChooseBest(List<WavelengthRun> runs)
    {
        IEnumerable<WavelengthRun> plausible = runs.Where(run =>
            (run.CoversNeededRange || run.IsEven) && !NumbersSamples(run, runs)
        );

        return plausible
            .OrderByDescending(run => run.CoversNeededRange)
            .ThenByDescending(run => run.IsEven || run.Axis.Index == 0)
            .ThenByDescending(run => run.Wavelengths.Length)
            .ThenByDescending(run => run.IsEven)
            .ThenByDescending(IsHeaded)
            .FirstOrDefault();
    }

    private static bool IsHeaded(WavelengthRun run) => run.Places[0] > 0 && run.Axis.SaysWavelength(run.Places[0] - 1);

    /// <summary>Samples numbered 201, 202, … look like wavelengths, but a coarser scale heads them.</summary>
    private static bool NumbersSamples(WavelengthRun run, List<WavelengthRun> runs) =>
        run.CountsByOne && runs.Exists(other => IsCoarserScale(other) && HeadOneTable(run, other));

    private static bool IsCoarserScale(WavelengthRun run) => run.CoversNeededRange && run.IsEven && !run.CountsByOne;

    /// <summary>Whether one runs along the top of a block of values, and the other down its left side.</summary>
    private static bool HeadOneTable(WavelengthRun one, WavelengthRun other) =>
        one.Axis.Across != other.Axis.Across && other.Axis.Index < one.Places[0] && one.Axis.Index < other.Places[0];

    /// <summary>Gathers blocks of possible wavelengths. Any other cell ends a block, unless it is a comment.</summary>
    private static List<WavelengthRun> RunsAlong(TableAxis axis, WavelengthUnit unit)
    {
        List<WavelengthRun> runs = [];
        List<int> places = [];
        List<double> block = [];
        for (int place = 0; place < axis.Length; place++)
        {
            double wavelength = Math.Round(axis.WavelengthAt(place) * unit.Nanometres, KeptDecimals);
            if (wavelength is >= LowestCandidate and <= HighestCandidate)
            {
                places.Add(place);
                block.Add(wavelength);
            }
            else if (block.Count > 0 && !axis.At(place).StartsComment)
            {
                runs.AddRange(RunsInBlock(axis, unit, places, block));
                places.Clear();
                block.Clear();
            }
        }

        runs.AddRange(RunsInBlock(axis, unit, places, block));
        return runs;
    }

    /// <summary>A block may hold one run, the same scale several times over, or one run out of order.</summary>
    private static WavelengthRun[] RunsInBlock(
        TableAxis axis,
        WavelengthUnit unit,
        List<int> places,
        List<double> block
    )
    {
        if (block.Count < WavelengthRun.Shortest)
            return [];

        List<Range> parts = SplitWhereItTurnsBack(block);
        if (parts.Count > 1 && IsOneShuffledRun(axis, block))
            parts = [Range.All];

        parts.RemoveAll(part => part.GetOffsetAndLength(block.Count).Length < WavelengthRun.Shortest);
        if (parts.Count > MostRunsInBlock)
            return [];

        parts.RemoveAll(part => block[part].Min() < ShortestWavelength);
        return [.. parts.Select(part => new WavelengthRun(axis, unit, [.. places[part]], [.. block[part]]))];
    }

    private static List<Range> SplitWhereItTurnsBack(List<double> block)
    {
        int risesLessFalls = Enumerable.Range(1, block.Count - 1).Sum(i => Math.Sign(block[i] - block[i - 1]));
        bool mostlyRises = risesLessFalls >= 0;

        List<Range> parts = [];
        int start = 0;
        for (int i = 1; i < block.Count; i++)
        {
            bool turnsBack = mostlyRises ? block[i] < block[i - 1] : block[i] > block[i - 1];
            if (!turnsBack)
                continue;

            parts.Add(start..i);
            start = i;
        }

        parts.Add(start..block.Count);
        return parts;
    }

    private static bool IsOneShuffledRun(TableAxis axis, List<double> block)
    {
        // Any other column of numbers in no order holds values.
        if (axis.Index != 0 && !axis.Across)
            return false;

        double[] distinct = [.. block.Distinct().Order()];
        return distinct.Length >= DistinctShareOfShuffled * block.Count && WavelengthRun.StepEvenly(distinct);
    }

    /// <summary>A mistyped wavelength splits a run in two, and the longer part must not pass for the whole.</summary>
    private static void CheckUnbroken(WavelengthRun run)
    {
        CheckEndsAt(run, end: 0, outward: -1);
        CheckEndsAt(run, end: run.Places.Length - 1, outward: 1);
    }

    private static void CheckEndsAt(WavelengthRun run, int end, int outward)
    {
        TableAxis axis = run.Axis;
        int breakPlace = run.Places[end] + outward;
        int nextPlace = breakPlace + outward;
        if (nextPlace < 0 || nextPlace >= axis.Length)
            return;

        double lastStep = run.Wavelengths[end] - run.Wavelengths[end - outward];
        double next = axis.WavelengthAt(nextPlace) * run.Unit.Nanometres;
        double stepsFurther = (next - run.Wavelengths[end]) / lastStep;
        if (stepsFurther is > FewestStepsPastBreak and < MostStepsPastBreak)
        {
            throw axis.Table.Error(
                axis.LineOf(breakPlace),
                $"'{axis.At(breakPlace)}' stands where a wavelength should be"
            );
        }
    }
}
