using Characterize.Engine.Results;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>What a light's pages say of noise, and of the matrix that does not preserve white.</summary>
internal static class LabMeasures
{
    private const string NoiseNote =
        "For one pixel of one frame, undemosaiced, at this exposure. Shading inside a block is not counted. "
        + "After the matrix, the channels' noise is taken as independent, and R, G and B are linear sRGB's.";

    /// <summary>Nothing for what the calibration lacks.</summary>
    public static Block[] Of(Calibration calibration) => [.. Noise(calibration), .. Unconstrained(calibration)];

    private static Block[] Noise(Calibration calibration)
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

    private static Block[] Unconstrained(Calibration calibration)
    {
        if (calibration.Unconstrained is not { } free)
            return [];

        string tint = $"a* {Fixed(free.White.A, 2)}, b* {Fixed(free.White.B, 2)}";
        return
        [
            new Heading("With all nine terms free, for comparison"),
            new SideBySide(
                [
                    .. Matrix("Camera to XYZ, white preserved: the profile's", calibration.CameraToXyz),
                    new Paragraph($"Fitted ΔE00 mean / max {calibration.DeltaE2000}. White is exact."),
                ],
                [
                    .. Matrix("Camera to XYZ, unconstrained", free.CameraToXyz),
                    new Paragraph(
                        $"Fitted ΔE00 mean / max {free.DeltaE2000}. "
                            + $"White is off by {Fixed(free.WhiteError, 2)} ({tint})."
                    ),
                ]
            ),
        ];
    }
}
