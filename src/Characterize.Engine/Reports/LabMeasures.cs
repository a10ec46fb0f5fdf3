using Characterize.Engine.Results;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>What a profile's report says of noise, and of the matrix that does not preserve white.</summary>
internal static class LabMeasures
{
    private const string NoiseNote =
        "For one pixel of one frame, undemosaiced, at this exposure. Shading inside a block is not counted. "
        + "After the matrix, the channels' noise is taken as independent, and R, G and B are linear sRGB's.";

    private const string UnconstrainedNote =
        "Each light's matrix preserves white. Beside it is the one with all nine terms free, which no profile holds. "
        + "Both have the least sum of squared ΔE00, so the free one's mean need not be the lower.";

    /// <summary>Nothing if no light has such a fit.</summary>
    public static Block[] Unconstrained(IEnumerable<Calibration> lights)
    {
        Block[] pairs = [.. lights.Where(light => light.Unconstrained is not null).Select(BothMatrices)];
        if (pairs.Length == 0)
            return [];

        return [new Heading("What preserving white costs"), new Paragraph(UnconstrainedNote, Quiet: true), .. pairs];
    }

    /// <summary>Nothing where the noise is not known.</summary>
    public static Block[] Noise(Calibration calibration)
    {
        if (calibration.SignalToNoise is not { Length: > 0 } greys)
            return [];

        static string[] Row(GreyNoise grey) =>
            [$"{grey.Id} {grey.Name}", .. Cells(grey.Raw, 1), .. Cells(grey.Srgb, 1), Fixed(grey.Luminance, 1)];

        return
        [
            new Heading("Signal-to-noise ratio in dB, before and after the matrix"),
            new Grid(["Grey", "Raw R", "Raw G", "Raw B", "After: R", "G", "B", "Y"], [.. greys.Select(Row)]),
            new Paragraph(NoiseNote, Quiet: true),
        ];
    }

    private static SideBySide BothMatrices(Calibration calibration)
    {
        UnconstrainedFit free = calibration.Unconstrained!;
        string title = $"Camera to XYZ under {calibration.Light.Name}";
        string miss = $"ΔE00 {Fixed(free.WhiteError, 2)} (a* {Fixed(free.White.A, 2)}, b* {Fixed(free.White.B, 2)})";

        static Grid Errors(ErrorSummary fitted, string white) =>
            Grid.Facts(("Fitted ΔE00 mean / max", $"{fitted}"), ("Error of white", white));

        return new SideBySide(
            [.. Matrix($"{title}, white preserved", calibration.CameraToXyz), Errors(calibration.DeltaE2000, "none")],
            [.. Matrix($"{title}, unconstrained", free.CameraToXyz), Errors(free.DeltaE2000, miss)]
        );
    }
}
