using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Checks;

/// <summary>What the readings show by themselves, before any fit.</summary>
internal static class CaptureChecks
{
    private const int LeastPixels = 1000;
    private const double MostClippedShare = 0.25,
        LeastExposure = 0.15,
        LeastPixelSnr = 12,
        NoisyDeltaE = 0.35,
        HopelessDeltaE = 2.5,
        MostFrameSpread = 0.04;

    public static Finding NoChart(ChartNotFoundException error) =>
        new("no-chart", Severity.Error, error.Message, error.Remedy);

    public static IEnumerable<Finding> Of(ChartReadings readings, Chart chart) =>
        new[]
        {
            LargerChart(readings, chart),
            GreenSites(readings),
            Clipped(readings, chart),
            Underexposed(readings),
            SmallPatches(readings),
            Noisy(readings),
            AssumedBlack(readings),
            FramesDiffer(readings),
        }
            .OfType<Finding>()
            .Concat(readings.Notes.Select(Finding.Note));

    public static string Listed(IEnumerable<int> patches, Chart chart) =>
        patches.ToArray() switch
        {
            [var one] => $"patch {one + 1} ({chart.Names[one]})",
            { Length: <= 4 } few => "patches "
                + string.Join(", ", few.Select(patch => $"{patch + 1} ({chart.Names[patch]})")),
            var many => "patches "
                + string.Join(", ", many.Take(24).Select(patch => patch + 1))
                + (many.Length > 24 ? " and more" : ""),
        };

    private static Finding? LargerChart(ChartReadings readings, Chart chart) =>
        !readings.IsInsideLargerGrid
            ? null
            : new(
                "no-chart",
                Severity.Error,
                $"{chart.Count} patches look like a {chart.Layout.Name}, but the grid goes on around them: this is part of a larger chart, whose colours differ.",
                "Name the chart with --chart (such as colorchecker-sg) and give its --reference. If the grid is only the background, give --corners."
            );

    private static Finding? GreenSites(ChartReadings readings) =>
        readings.BetterPatterns is not [var first, var second]
            ? null
            : new(
                "channel-order",
                Severity.Error,
                $"The colour filter order {readings.GivenPattern} puts green on the wrong sites.",
                $"Give --cfa {first} or --cfa {second}."
            );

    private static Finding? Clipped(ChartReadings readings, Chart chart)
    {
        int[] clipped = [.. Enumerable.Range(0, chart.Count).Where(patch => readings.Patches[patch].IsClipped)];
        if (clipped.Length == 0)
            return null;
        bool tooMany = clipped.Length > MostClippedShare * chart.Count;
        string level = readings.Plateau is { } plateau
            ? Invariant($" at a plateau {100 * (1 - plateau):0.#}% below the stated white")
            : "";
        return new(
            "clipped",
            tooMany ? Severity.Error : Severity.Warning,
            $"{clipped.Length} of {chart.Count} patches {(clipped.Length == 1 ? "is" : "are")} clipped{level}{(tooMany ? ", too many to leave out" : " and left out of the fit")}: {Listed(clipped, chart)}.",
            $"Reshoot {(tooMany ? "two stops" : "one stop")} darker, so that the white patch stays under 90% of full scale in every channel."
        );
    }

    private static Finding? Underexposed(ChartReadings readings) =>
        readings.Exposure is not (< LeastExposure and > 0 and var level)
            ? null
            : new(
                "underexposed",
                Severity.Warning,
                Invariant($"The brightest patch reaches only {100 * level:0.#}% of full scale."),
                Invariant(
                    $"Reshoot {Math.Log2(0.7 / level):0.#} stops brighter, with a longer time rather than a higher ISO. If the file holds fewer bits than its container, give --white."
                )
            );

    private static Finding? SmallPatches(ChartReadings readings) =>
        readings.Pixels is not (< LeastPixels and var pixels)
            ? null
            : new(
                "small-patches",
                Severity.Warning,
                $"Only {pixels} pixels are averaged in the smallest patch; {LeastPixels} or more are wanted.",
                "Move closer or zoom in, so that a patch is at least 64 pixels wide, or shoot several frames."
            );

    private static Finding? Noisy(ChartReadings readings)
    {
        PatchReading[] patches =
        [
            .. readings.Patches.Where(patch => !patch.IsClipped).OrderBy(patch => patch.Rgb.Vector.Sum),
        ];
        if (patches.Length == 0)
            return null;
        Triple white = patches[^1].Rgb.Vector.Map(value => Math.Max(value, 1e-9));
        double Blur(PatchReading patch) =>
            Triple
                .Of(k =>
                    ColorDifference.DeltaE2000(
                        Lab.FromRelative(patch.Rgb / white),
                        Lab.FromRelative((patch.Rgb + patch.Error * Triple.Axis(k)) / white)
                    )
                )
                .Length;
        double blur = patches.Average(Blur),
            snr = patches
                .Select(patch => patch.Rgb.G / Math.Max(patch.Noise.Second, 1e-9))
                .Order()
                .ElementAt(patches.Length / 2);
        return blur < NoisyDeltaE && snr > LeastPixelSnr
            ? null
            : new(
                "noisy",
                blur > HopelessDeltaE ? Severity.Error : Severity.Warning,
                Invariant($"Noise leaves the patch means uncertain by {blur:0.00} ΔE00")
                    + (
                        snr < 1e4
                            ? Invariant($"; a pixel's signal-to-noise ratio is {snr:0} in the median patch.")
                            : "."
                    ),
                "Use the base ISO and more light or time, fill more of the frame, or give several frames to average."
            );
    }

    private static Finding? AssumedBlack(ChartReadings readings) =>
        !readings.BlackIsAssumed
            ? null
            : new(
                "black-level",
                Severity.Warning,
                "The file states no black level and none was given, so 0 was assumed.",
                "Give --black, or a frame shot with the lens capped as --dark."
            );

    private static Finding? FramesDiffer(ChartReadings readings) =>
        readings.FrameSpread < MostFrameSpread
            ? null
            : new(
                "light-mismatch",
                readings.FrameSpread > 4 * MostFrameSpread ? Severity.Error : Severity.Warning,
                Invariant($"The frames given for this light differ in colour by {100 * readings.FrameSpread:0}%."),
                "Check that they were all shot under the same light, after it had warmed up."
            );
}
