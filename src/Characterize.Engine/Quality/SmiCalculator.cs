using Characterize.Engine.Fitting;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Quality;

/// <summary>DSC/SMI, after ISO 17321-1: 100 − 5.5 × mean ΔE*ab, with a white-preserving matrix optimised for that very mean.</summary>
internal static class SmiCalculator
{
    /// <summary>Below this C*ab a patch counts as grey: a ColorChecker's six are under 4, and its other 18 above 19.</summary>
    public const double GreyChroma = 6;

    private static readonly ColorFitter Fitter = new(FitCost.Lab);

    public static double Of(IReadOnlyList<FitSample> samples, ColorModel model) =>
        100 - 5.5 * samples.Average(sample => ColorDifference.DeltaE76(sample.Target, model.LabOf(sample.Balanced)));

    public static ColorModel Optimum(IReadOnlyList<FitSample> samples, ColorModel start, int iterations = 300) =>
        Fitter.Fit([.. samples.Select(sample => sample with { Weight = 1 })], start, iterations, tolerance: 1e-6);

    /// <summary>The index of a sensor on any reflectances; null if they are too few or too alike to fit a matrix.</summary>
    public static double? Of(Sensor sensor, IEnumerable<Spectrum> reflectances, Spectrum light, Observer observer) =>
        Of(Samples(sensor, reflectances, light, observer));

    public static double? Of(FitSample[] samples) =>
        samples.Length >= 4 && ColorFitter.LeastSquares(samples) is { } start
            ? Of(samples, Optimum(samples, ColorModel.Of(start.WithRowSums(Triple.One))))
            : null;

    public static FitSample[] Samples(
        Sensor sensor,
        IEnumerable<Spectrum> reflectances,
        Spectrum light,
        Observer observer
    )
    {
        Triple neutral = sensor.Neutral(light);
        Xyz white = observer.White(light);
        return
        [
            .. reflectances.Select(reflectance => new FitSample(
                sensor.See(reflectance, light) / neutral,
                observer.See(reflectance, light).ToLab(white)
            )),
        ];
    }

    public static bool IsGrey(Spectrum reflectance) => UnderD50(reflectance).Chroma < GreyChroma;

    public static Lab UnderD50(Spectrum reflectance) => Observer.Cie1931.See(reflectance, D50).ToLab(Xyz.D50);

    private static Spectrum D50 => field ??= Illuminants.D50;
}
