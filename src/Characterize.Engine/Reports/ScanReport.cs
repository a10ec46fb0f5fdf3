using Characterize.Engine.Instruments;
using Characterize.Engine.Results;
using ScottPlot;
using static Characterize.Engine.Reports.Blocks;
using static Characterize.Engine.Reports.InstrumentPages;

namespace Characterize.Engine.Reports;

/// <summary>The report of a monochromator scan. Its summary is also what the terminal shows.</summary>
internal static class ScanReport
{
    private const string MethodText =
        "A frame's exposure is the source's radiance × time × ISO/100 ÷ N², and its signal the reading less the dark. "
        + "Where wavelengths have several exposures, "
        + "one response curve is fitted to all of them together with the sensitivities. "
        + "The sigmoid (Martínez-Verdú et al., Eq. 9) is over exposure × sensitivity, "
        + "so c and d at one wavelength are these over its sensitivity. "
        + "The equal-energy curves (Eq. 26) are in cd/m² if the radiance is in W/(sr·m²·nm).";

    public static Document Of(MonochromatorScan scan, Provenance provenance)
    {
        Block[] equalEnergy = scan.EqualEnergy is null ? [] : [EqualEnergyFigure(scan.EqualEnergy)];
        Block[] blocks =
        [
            .. Summary(scan),
            new SideBySide([SensitivitiesFigure(scan)], equalEnergy),
            .. Findings(scan.Findings),
        ];
        return Report("Measured spectral sensitivities", provenance, blocks, MethodText);
    }

    public static Block[] Summary(MonochromatorScan scan)
    {
        double[] wavelengths = scan.Wavelengths;
        string extent = Invariant(
            $"{scan.Frames} frames at {wavelengths.Length} wavelengths, {wavelengths[0]} to {wavelengths[^1]} nm."
        );

        Grid table = Compare(
            Channels,
            RgbLetter,
            ("Peak (nm)", channel => Fixed(PeakWavelength(scan, channel), 0)),
            ("Height", channel => Fixed(scan.Sensitivities[channel].Max(), 4)),
            ("Grey balance", channel => Fixed(scan.GreyBalance[channel], 4)),
            ("Sigmoid a, b", OfSigmoid(scan, sigmoid => Invariant($"{sigmoid.A:G4}, {sigmoid.B:G4}"))),
            ("Sigmoid c, d", OfSigmoid(scan, sigmoid => Invariant($"{sigmoid.C:G4}, {sigmoid.D:G4}"))),
            ("Sigmoid's RMS miss", OfSigmoid(scan, sigmoid => Fixed(sigmoid.RmsError, 4)))
        );
        return [new Paragraph(extent), table];
    }

    private static double PeakWavelength(MonochromatorScan scan, int channel)
    {
        double[] sensitivities = scan.Sensitivities[channel];
        return scan.Wavelengths[Array.IndexOf(sensitivities, sensitivities.Max())];
    }

    /// <summary>A channel's cell, which is empty if no sigmoid was fitted.</summary>
    private static Func<int, string?> OfSigmoid(MonochromatorScan scan, Func<Sigmoid, string> describe) =>
        channel => scan.Sigmoids?[channel] is { } sigmoid ? describe(sigmoid) : null;

    private static Figure SensitivitiesFigure(MonochromatorScan scan) =>
        ByChannel("Sensitivities, scaled to a peak of 1.", "Wavelength (nm)", "Sensitivity", (plot, channel) =>
            plot.Curve(scan.Wavelengths, scan.Sensitivities[channel], channel, RgbLetter(channel))
        );

    private static Figure EqualEnergyFigure(EqualEnergyCurve[] curves) =>
        ByChannel(
            $"Equal-energy response at {Apertures(curves.Select(curve => curve.FNumber))}, from left to right.",
            "Luminance (cd/m²)",
            "Grey-balanced level",
            (plot, channel) => DrawEqualEnergy(plot, curves, channel)
        );

    private static void DrawEqualEnergy(Plot plot, EqualEnergyCurve[] curves, int channel)
    {
        foreach (EqualEnergyCurve curve in curves)
        {
            // A channel stands in the legend once, however many apertures there are.
            string name = curve == curves[0] ? RgbLetter(channel) : "";
            plot.Curve(curve.Luminances, curve.Levels.Select(level => level[channel]), channel, name);
        }
    }
}
