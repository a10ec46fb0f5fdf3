using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>One unclipped frame of a scan, in one channel.</summary>
/// <param name="Band">Its wavelength's place in the scan.</param>
/// <param name="Exposure">Source radiance × time × ISO/100 ÷ N².</param>
/// <param name="Signal">The reading less the dark.</param>
internal readonly record struct ScanFrame(int Band, double Exposure, double Signal);

/// <summary>The frames of a monochromator scan, from a measurement table (docs/sensitivities.md).</summary>
/// <param name="Source">The table.</param>
/// <param name="Rows">Its rows that are neither dark nor clipped.</param>
/// <param name="Wavelengths">Their wavelengths, rising, in nm.</param>
/// <param name="Channels">For each of red, green and blue, one frame a row.</param>
/// <param name="Findings">What was left out, or assumed.</param>
internal sealed record ScanTable(
    MeasurementTable Source,
    Measurement[] Rows,
    double[] Wavelengths,
    ScanFrame[][] Channels,
    IReadOnlyList<Finding> Findings
)
{
    /// <summary>In nm. A judgement: well around all that a camera sees, so other values are in other units.</summary>
    private const int ShortestWavelength = 200;

    /// <inheritdoc cref="ShortestWavelength"/>
    private const int LongestWavelength = 2000;

    /// <summary>A judgement: fewer cannot outline three curves.</summary>
    private const int LeastWavelengths = 6;

    /// <summary>Of full scale. A judgement: a channel whose signal never passes this saw nothing.</summary>
    private const double LeastPeakSignal = 1e-4;

    private const int MostWavelengthsListed = 12;

    public static ScanTable Read(MeasurementTable table)
    {
        var source = Monochromator.In(table.Account);
        Measurement[] dark = [.. table.Rows.Where(source.IsDark)];
        Measurement[] lit = [.. table.Rows.Where(row => !source.IsDark(row))];
        RequireLight(table, source, lit);

        Measurement[] kept = [.. lit.Where(row => !row.Clipped)];
        double[] wavelengths = [.. kept.Select(source.WavelengthOf).Distinct().Order()];
        RequireWholeCurves(table.Table, wavelengths, scanned: lit.Select(source.WavelengthOf));

        var darks = ScanDarks.In(table, dark);
        Triple[] signals = Array.ConvertAll(kept, row => row.Rgb - darks.LevelFor(row));
        double[] cameraFactors = table.Exposures.RelativeExposures(kept);

        ScanFrame FrameOf(int row, int channel) =>
            new(
                Band: Array.BinarySearch(wavelengths, source.WavelengthOf(kept[row])),
                Exposure: cameraFactors[row] * source.RadianceOf(kept[row]),
                Signal: signals[row][channel]
            );

        var channels = new ScanFrame[3][];
        for (int channel = 0; channel < 3; channel++)
        {
            channels[channel] = [.. Enumerable.Range(0, kept.Length).Select(row => FrameOf(row, channel))];
            if (!(channels[channel].Max(frame => frame.Signal) > LeastPeakSignal))
                throw table.Table.Error($"channel {"RGB"[channel]} never rises above the dark");
        }

        table.Exposures.UseIn(table.Account, table.Rows);
        table.Account.Close(Quantity.Seconds, Quantity.FNumber, Quantity.Iso, Quantity.Radiance, Quantity.Dark);
        DoubtClockTimes(table);

        return new ScanTable(table, kept, wavelengths, channels, [.. Diagnose(lit, darks)]);
    }

    private static void RequireLight(MeasurementTable table, Monochromator source, Measurement[] rows)
    {
        foreach (Measurement row in rows)
        {
            bool isImpossible =
                source.WavelengthOf(row) is < ShortestWavelength or > LongestWavelength
                || source.RadianceOf(row) < 0
                || table.Exposures.Find(row, ExposureSetting.Seconds) == 0;
            if (isImpossible)
            {
                throw table.Table.Error(
                    row.Row.Line,
                    $"a frame needs a wavelength from {ShortestWavelength} to {LongestWavelength} nm, "
                        + "and a radiance and time above zero"
                );
            }
        }
    }

    private static void RequireWholeCurves(Table table, double[] unclipped, IEnumerable<double> scanned)
    {
        double[] lost = [.. scanned.Except(unclipped).Order()];
        if (lost.Length > 0)
        {
            string listed = string.Join(", ", lost.Take(MostWavelengthsListed).Select(nm => Invariant($"{nm}")));
            throw table.Error(
                $"every frame is clipped at {listed} nm, which would leave a hole in the curves; "
                    + "reshoot those with less exposure"
            );
        }

        if (unclipped.Length < LeastWavelengths)
            throw table.Error($"it has {unclipped.Length} wavelengths, too few for a scan");
    }

    /// <summary>A scan's exposure times fall and rise with its source, and the times of its log only rise.</summary>
    private static void DoubtClockTimes(MeasurementTable table)
    {
        int column = table.Exposures.ColumnOf(ExposureSetting.Seconds);
        if (column < 0 || table.Columns.HeadingOf(column) is not { Name: "time" or "t", IsGiven: false } heading)
            return;

        IReadOnlyList<Row> rows = table.Columns.Rows;
        if (!rows.Zip(rows.Skip(1)).All(pair => pair.Second[column].Number > pair.First[column].Number))
            return;

        Remarks.Doubtful(
            table.Table.Path,
            $"The column '{heading.Text}' is taken as the exposure time, though it rises in every row as a clock does.",
            $"Give {ColumnAccount.Option((heading.Text, Quantity.Ignored.Name))}, or =seconds if that is right."
        );
    }

    private static IEnumerable<Finding> Diagnose(Measurement[] lit, ScanDarks darks)
    {
        Row[] clipped = [.. lit.Where(row => row.Clipped).Select(row => row.Row)];
        if (clipped.Length > 0)
        {
            yield return new Finding(
                "clipped",
                Severity.Note,
                $"{clipped.Length} of {lit.Length} frames are clipped and were left out: "
                    + $"{ColumnAccount.Lines(clipped)}.",
                "None: each wavelength has other frames."
            );
        }

        if (darks.AreMissing)
            yield return Finding.Note("The scan has no dark readings, so none were subtracted.");
    }
}
