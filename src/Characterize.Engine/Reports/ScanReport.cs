using Characterize.Engine.Instruments;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using static Characterize.Engine.Reports.Blocks;
using static Characterize.Engine.Reports.InstrumentPages;

namespace Characterize.Engine.Reports;

/// <summary>The report of a monochromator scan. Its summary is also what the terminal shows.</summary>
internal static class ScanReport
{
    public static Block[] Summary(MonochromatorScan scan) =>
        [
            new Paragraph(
                Invariant(
                    $"{scan.Frames} frames at {scan.Wavelengths.Length} wavelengths, {scan.Wavelengths[0]} to {scan.Wavelengths[^1]} nm."
                )
            ),
            Compare(
                Channels,
                k => $"{"RGB"[k]}",
                ("Peak (nm)", k =>
                    Fixed(scan.Wavelengths[Array.IndexOf(scan.Sensitivities[k], scan.Sensitivities[k].Max())], 0)
                ),
                ("Height", k => Fixed(scan.Sensitivities[k].Max(), 4)),
                ("Grey balance", k => Fixed(scan.GreyBalance[k], 4)),
                ("Sigmoid a, b", k => scan.Sigmoids?[k] is { } s ? Invariant($"{s.A:G4}, {s.B:G4}") : null),
                ("Sigmoid c, d", k => scan.Sigmoids?[k] is { } s ? Invariant($"{s.C:G4}, {s.D:G4}") : null),
                ("Sigmoid's RMS miss", k => scan.Sigmoids?[k] is { } s ? Fixed(s.RmsError, 4) : null)
            ),
        ];

    public static Document Of(MonochromatorScan scan, Provenance provenance) =>
        Report(
            "Measured spectral sensitivities",
            provenance,
            [
                .. Summary(scan),
                new SideBySide(
                    [
                        ByChannel(
                            "Sensitivities, scaled to a peak of 1.",
                            "Wavelength (nm)",
                            "Sensitivity",
                            (plot, k) => plot.Curve(scan.Wavelengths, scan.Sensitivities[k], k, $"{"RGB"[k]}")
                        ),
                    ],
                    scan.EqualEnergy is not { } curves
                        ? []
                        :
                        [
                            ByChannel(
                                $"Equal-energy response at {string.Join(", ", curves.Select(curve => $"f/{Fixed(curve.FNumber, 1)}"))}, from left to right.",
                                "Luminance (cd/m²)",
                                "Grey-balanced level",
                                (plot, k) =>
                                    Array.ForEach(curves, curve =>
                                        plot.Curve(
                                            curve.Luminances,
                                            curve.Levels.Select(level => level[k]),
                                            k,
                                            curve == curves[0] ? $"{"RGB"[k]}" : ""
                                        )
                                    )
                            ),
                        ]
                ),
                .. Findings(scan.Findings),
            ],
            "A frame's exposure is the source's radiance × time × ISO/100 ÷ N², and its signal the reading less the dark. Where wavelengths have several exposures, one response curve is fitted to all of them together with the sensitivities. "
                + "The sigmoid (Martínez-Verdú et al., Eq. 9) is over exposure × sensitivity, so c and d at one wavelength are these over its sensitivity. The equal-energy curves (Eq. 26) are in cd/m² if the radiance is in W/(sr·m²·nm)."
        );
}
