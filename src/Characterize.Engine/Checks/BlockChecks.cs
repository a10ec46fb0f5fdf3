using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Checks;

/// <summary>What the spread inside the blocks shows. Each check gives null if it has nothing to say.</summary>
internal static class BlockChecks
{
    public static Finding? Misplaced(ChartReadings readings, Chart chart)
    {
        if (!readings.IsMisplaced)
            return null;

        string corners = string.Join(", ", chart.Layout.Corners.Select(patch => patch + 1));
        return new Finding(
            "misplaced",
            Severity.Error,
            $"The blocks don't lie on even patches: {readings.Blemished.Length} of {chart.Count} have an edge in them.",
            $"Look at the overlay, and give --corners as the pixel centres of patches {corners}. "
                + "If the blocks are on the patches, take away what covers or shades the chart."
        ).At(readings.Blemished);
    }

    public static Finding? Refined(ChartReadings readings) =>
        readings.Refinement is { } refinement
            ? new Finding("misplaced", Severity.Note, refinement, "None is needed if the overlay looks right.")
            : null;

    public static Finding? Blemishes(ChartReadings readings, Chart chart)
    {
        int[] blemished = readings.Blemished;
        if (blemished.Length == 0 || readings.IsMisplaced)
            return null;

        double contrast = readings.Patches.Max(patch => patch.Blemish);
        (string by, string them) = blemished.Length > 1 ? ("up to ", "them") : ("", "it");
        string treatment = readings.HasTooManyBlemishes
            ? "They are too many to leave out."
            : $"A fit leaves {them} out, unless --keep-suspects is given.";
        return new Finding(
            "suspect-patch",
            readings.HasTooManyBlemishes ? Severity.Error : Severity.Warning,
            $"A cover, a shadow's edge or a glint lies in {PatchList.Describe(blemished, chart)}: "
                + Invariant($"one part is {by}{100 * contrast:0}% darker than another. ")
                + treatment,
            "Look at the overlay, and clear the chart or move the lamp."
        ).At(blemished);
    }

    public static Finding? Flicker(ChartReadings readings)
    {
        // Shares by which a crest outdoes a trough: those at which bands across the chart draw a note, a warning if
        // they may still matter, and a warning in any case.
        const double NoteDepth = 0.03;
        const double WarningDepth = 0.1;
        const double AlwaysWarningDepth = 0.5;

        if (readings.Ripple is not { Depth: > NoteDepth } ripple)
            return null;

        // With less than a whole cycle in a patch, the correction rests on the wave's being a sine.
        bool mayMatter = ripple.Depth > (ripple.Cycles < 1 ? WarningDepth : AlwaysWarningDepth);
        return new Finding(
            "flicker",
            mayMatter ? Severity.Warning : Severity.Note,
            Invariant($"The light lies in bands {ripple.Period:0} rows apart, as a flickering lamp leaves it: ")
                + Invariant($"a crest gets {100 * ripple.Depth:0}% more than a trough. ")
                + "They were averaged out within each patch.",
            "Use the mechanical shutter, or a time of 1/10 s, which is whole cycles of either mains."
        );
    }
}
