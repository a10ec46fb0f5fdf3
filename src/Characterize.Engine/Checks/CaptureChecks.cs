using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Checks;

/// <summary>
/// What the readings show by themselves, before any fit. Each check gives null if it has nothing to say.
/// The table of findings in docs/shooting.md repeats the thresholds.
/// </summary>
internal static class CaptureChecks
{
    public static IEnumerable<Finding> Of(ChartReadings readings, Chart chart)
    {
        if (readings.IsNegative)
            return readings.Notes.Select(Finding.Note).Prepend(Negative(chart));

        // Blocks that straddle patches say nothing true of clipping, exposure or noise. The wrong filter order, though,
        // is what makes them uneven if it is there.
        if (CheckGreenSites(readings) is null && BlockChecks.Misplaced(readings, chart) is Finding misplaced)
            return readings.Notes.Select(Finding.Note).Prepend(misplaced);

        Finding?[] findings =
        [
            CheckForLargerChart(readings, chart),
            SecondChartCheck.Of(readings),
            CheckGreenSites(readings),
            CheckClipping(readings, chart),
            BlockChecks.Refined(readings),
            BlockChecks.Blemishes(readings, chart),
            BlockChecks.Flicker(readings),
            CheckExposure(readings),
            CheckPatchSize(readings),
            NoiseCheck.Of(readings),
            AssumedBlackCheck.Of(readings),
            .. FrameChecks.Of(readings, chart),
        ];
        return findings.OfType<Finding>().Concat(readings.Notes.Select(Finding.Note));
    }

    public static Finding NoChart(ChartNotFoundException error) =>
        new("no-chart", Severity.Error, error.Message, error.Remedy);

    private static Finding Negative(Chart chart) =>
        new(
            "non-linear",
            Severity.Error,
            $"The {chart.Layout.Name} is shown as a negative, with light and dark exchanged.",
            "Photograph the chart itself, and give the camera's raw file."
        );

    private static Finding? CheckForLargerChart(ChartReadings readings, Chart chart)
    {
        if (!readings.IsInsideLargerGrid)
            return null;

        return new Finding(
            "no-chart",
            Severity.Error,
            $"{chart.Count} patches look like a {chart.Layout.Name}, but the grid goes on around them: "
                + "this is part of a larger chart, whose colours differ, such as a ColorChecker SG.",
            $"For an SG, give {OtherKinds.OptionsFor("colorchecker-sg")}. "
                + "If the grid is only the background, give --corners."
        );
    }

    private static Finding? CheckGreenSites(ChartReadings readings)
    {
        if (readings.BetterPatterns is not [string onePattern, string otherPattern])
            return null;

        return new Finding(
            "channel-order",
            Severity.Error,
            $"The colour filter order {readings.GivenPattern} puts green on the wrong sites.",
            $"Give --cfa {onePattern} or --cfa {otherPattern}."
        );
    }

    private static Finding? CheckClipping(ChartReadings readings, Chart chart)
    {
        // A share of the patches. A judgement: clipping takes the lightest ones, so what is left of the chart
        // beyond this is too dark a selection to stand for it.
        const double MostLeftOut = 0.25;

        // A glint is named as such: a darker picture would still have it.
        bool IsOverexposed(PatchReading patch) => patch.IsClipped && !(patch.IsBlemished && patch.ClippedShare < 0.5);

        int[] clipped = [.. Enumerable.Range(0, chart.Count).Where(patch => IsOverexposed(readings.Patches[patch]))];
        if (clipped.Length == 0)
            return null;

        string verb = clipped.Length == 1 ? "is" : "are";
        string statement = $"{clipped.Length} of {chart.Count} patches {verb} clipped";
        if (readings.Plateau is double plateau)
        {
            statement +=
                plateau < 1
                    ? Invariant($" at a plateau {100 * (1 - plateau):0.#}% below the stated white")
                    : Invariant($" at a plateau of {plateau:0.###}");
        }
        else if (readings.LinearShare < 1)
        {
            double percent = 100 * readings.LinearShare;
            statement += Invariant($" (the file says that it is linear only to {percent:0}% of full scale)");
        }

        bool tooMany = clipped.Length > MostLeftOut * chart.Count;
        string consequence = tooMany ? ", too many to leave out" : " and left out of the fit";
        string stops = tooMany ? "two stops" : "one stop";
        return new Finding(
            "clipped",
            tooMany ? Severity.Error : Severity.Warning,
            $"{statement}{consequence}: {PatchList.Describe(clipped, chart)}.",
            $"Reshoot {stops} darker, so that the white patch stays under "
                + Invariant($"{90 * readings.LinearShare:0}% of full scale in every channel.")
        ).At(clipped);
    }

    private static Finding? CheckExposure(ChartReadings readings)
    {
        // The brightest patch as a share of full scale, as docs/shooting.md advises.
        const double AdvisedExposure = 0.7;

        // The same share. A judgement: over two stops below the advised one.
        const double LeastExposure = 0.15;

        if (readings.Exposure is not double exposure || exposure is not (> 0 and < LeastExposure))
            return null;

        double stops = Math.Log2(AdvisedExposure / exposure);
        return new Finding(
            "underexposed",
            Severity.Warning,
            Invariant($"The brightest patch reaches only {100 * exposure:0.#}% of full scale."),
            Invariant($"Reshoot {stops:0.#} stops brighter, with a longer time rather than a higher ISO. ")
                + "If the file holds fewer bits than its container, give --white."
        ).At(Places.Brightest(readings));
    }

    private static Finding? CheckPatchSize(ChartReadings readings)
    {
        // Pixels averaged in a patch. A judgement: about the 32×32 that a patch 64 pixels wide gives.
        const int LeastPixels = 1000;

        if (readings.Pixels is null or >= LeastPixels)
            return null;

        return new Finding(
            "small-patches",
            Severity.Warning,
            $"Only {readings.Pixels} pixels are averaged in the smallest patch; {LeastPixels} or more are wanted.",
            "Move closer or zoom in, so that a patch is at least 64 pixels wide, or shoot several frames."
        ).At(Places.SmallestBlock(readings));
    }
}
