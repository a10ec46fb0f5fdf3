using Characterize.Engine.Fitting;
using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Quality;

/// <summary>
/// The sensitivity metamerism index, DSC/SMI (Rowlands 2.4, steps 7 and 8): 100 − 5.5 × mean ΔE*ab, with a
/// white-preserving matrix optimised for that very mean.
/// </summary>
/// <remarks>It is after ISO 17321-1 as others describe it; docs/methods.md, "SMI", claims no conformance.</remarks>
internal static class SmiCalculator
{
    /// <summary>
    /// A judgement: only a bound on the time; a sum of plain distances settles slower than one of squares.
    /// </summary>
    private const int MostIterations = 300;

    private static readonly ColorFitter Fitter = new(FitCost.Lab);

    /// <summary>The index that a given model earns.</summary>
    public static double Of(IReadOnlyList<FitSample> samples, ColorModel model)
    {
        double meanDeltaE = samples.Average(sample =>
            ColorDifference.DeltaE76(sample.Target, model.LabOf(sample.Balanced))
        );
        return SmiResult.IndexOf(meanDeltaE);
    }

    /// <summary>The index of the best matrix; null if the samples are too few or too alike to fit one.</summary>
    public static double? Of(FitSample[] samples) => Optimum(samples) is { } optimum ? Of(samples, optimum) : null;

    /// <summary>That matrix, from a least-squares start.</summary>
    public static ColorModel? Optimum(FitSample[] samples, int iterations = MostIterations)
    {
        if (samples.Length < ColorFitter.LeastSamples)
            return null;
        if (ColorFitter.LeastSquares(samples) is not { } preliminary)
            return null;

        return Optimum(samples, ColorModel.Of(preliminary.WithRowSums(Triple.One)), iterations);
    }

    /// <summary>The same for a sensor on any reflectances.</summary>
    public static double? Of(Sensor sensor, IEnumerable<Spectrum> reflectances, Spectrum light, Observer observer) =>
        Of(Samples(sensor, reflectances, light, observer));

    /// <summary>
    /// The matrix with the highest index. The index is a plain mean, so the user's weights don't count.
    /// </summary>
    public static ColorModel Optimum(FitSample[] samples, ColorModel start, int iterations = MostIterations)
    {
        FitSample[] unweighted = Array.TrueForAll(samples, sample => sample.Weight == 1)
            ? samples
            : Array.ConvertAll(samples, sample => sample with { Weight = 1 });
        return Fitter.Fit(unweighted, start, iterations, ColorFitter.CoarseTolerance);
    }

    /// <summary>What a sensor reads for each reflectance, balanced, beside what the observer sees.</summary>
    public static FitSample[] Samples(
        Sensor sensor,
        IEnumerable<Spectrum> reflectances,
        Spectrum light,
        Observer observer
    )
    {
        Triple neutral = sensor.Neutral(light);
        Xyz white = observer.White(light);

        FitSample SampleOf(Spectrum reflectance) =>
            new(sensor.See(reflectance, light) / neutral, observer.See(reflectance, light).ToLab(white));

        return [.. reflectances.Select(SampleOf)];
    }
}
