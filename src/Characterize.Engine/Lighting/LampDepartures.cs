using System.Numerics.Tensors;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Lighting;

/// <summary>How a real lamp is likely to differ from the standard illuminant whose name it goes by.</summary>
internal static class LampDepartures
{
    /// <summary>
    /// In mireds. An assumption: about 100 K at A and 500 K at D65, as far as a booth's lamps drift with age and
    /// supply.
    /// </summary>
    public const double TemperatureSpread = 12;

    /// <summary>
    /// A measured lamp's error, over a named one's. An assumption: about 1% in a spectroradiometer's calibration.
    /// </summary>
    private const double MeasuredShare = 0.2;

    /// <summary>
    /// As a share of the power there. An assumption: a fair simulator, such as a filtered halogen lamp.
    /// </summary>
    public const double BumpSpread = 0.05;

    /// <summary>In nm: the bumps' centres run from 410 to 680, and each is this standard deviation wide.</summary>
    private const double FirstBumpCenter = 410;
    private const double BumpSpacing = 45;
    private const double BumpWidth = 25;
    private const int BumpCount = 7;

    /// <summary>Planck's second radiation constant, in nm a mired.</summary>
    private const double C2 = 14.388;

    /// <summary>In nm: where a change of temperature leaves the power as it is.</summary>
    private const double Pivot = 560;

    /// <summary>Independent changes in the logarithm of the power, each at one standard deviation.</summary>
    public static IReadOnlyList<Spectrum> Shapes =>
        field ??= [Spectrum.Of(Warming), .. Bumps.Select(bump => bump.Scale(BumpSpread))];

    /// <summary>Smooth parts of the visible spectrum, each peaking at 1.</summary>
    public static IReadOnlyList<Spectrum> Bumps => field ??= [.. Enumerable.Range(0, BumpCount).Select(Bump)];

    /// <summary>The multiple of the <see cref="Shapes"/> by which this light's lamp is likely to be off.</summary>
    public static double LikelyError(Light light) => light.Path is null ? 1 : MeasuredShare;

    /// <summary>The lamp that has so much of each of the <see cref="Shapes"/>.</summary>
    public static Spectrum Apply(Spectrum stated, ReadOnlySpan<double> amounts)
    {
        var logFactors = new double[Spectrum.Count];
        for (int shape = 0; shape < Shapes.Count; shape++)
            TensorPrimitives.MultiplyAdd(Shapes[shape].Values, amounts[shape], logFactors, logFactors);

        return Spectrum.OfBands(band => stated[band] * Math.Exp(logFactors[band]));
    }

    /// <summary>The lamp that is warmer by the <see cref="TemperatureSpread"/>.</summary>
    public static Spectrum Warmed(Spectrum stated) => stated.Times(Spectrum.Of(nm => Math.Exp(Warming(nm))));

    /// <summary>By Wien's approximation, a shift in mireds is the same filter at every temperature.</summary>
    private static double Warming(double nm) => C2 * TemperatureSpread * (1 / Pivot - 1 / nm);

    private static Spectrum Bump(int index) =>
        Spectrum.Of(new Lobe(Height: 1, FirstBumpCenter + BumpSpacing * index, BumpWidth, BumpWidth).At);
}
