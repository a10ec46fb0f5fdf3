using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Lighting;
using Characterize.Engine.Quality;
using Characterize.Engine.Sampling;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Fitting;

/// <summary>The choices that a user has in a fit.</summary>
internal sealed record FitOptions
{
    public Observer Observer { get; init; } = Observer.Cie1931;

    public Effects Corrections { get; init; } = Effects.Correctable;

    public bool KeepSuspects { get; init; }

    public bool MatrixOnly { get; init; }

    /// <summary>One a patch; 0 leaves the patch out. Null weighs all alike.</summary>
    public double[]? Weights { get; init; }

    /// <summary>The standard deviation of a real patch from its reference, in each of L*, a* and b*.</summary>
    public double? ReferenceTolerance { get; init; }
}

/// <summary>A reflectance, what the camera read for it, and the colour that it should give.</summary>
/// <param name="Index">Its place in the chart or training set, from 0.</param>
/// <param name="Reading">The camera's values.</param>
/// <param name="Target">The colour under the capture's light.</param>
/// <param name="Weight">Its say in the fit.</param>
/// <param name="Position">Where it is on the chart.</param>
/// <param name="IsGrey">Greys give the neutral, and stay out of the SMI.</param>
/// <param name="Balanced">What a typical camera reads for it as a share of the neutral, which corrects a grey for its own colour.</param>
internal sealed record FitPatch(
    int Index,
    PatchReading Reading,
    Lab Target,
    double Weight,
    Point Position,
    bool IsGrey,
    Triple Balanced
);

/// <summary>Readings under one light, ready to be fitted: where the chart route and the spectral route meet.</summary>
internal sealed record FitProblem(Light Light, Xyz White, FitPatch[] Patches)
{
    public const int LeastPatches = 9;

    /// <summary>The response to the perfect diffuser, where sensitivities give it exactly.</summary>
    public Triple? KnownNeutral { get; init; }

    public FitPatch[] Used { get; } = [.. Patches.Where(patch => patch.Weight > 0)];

    public static FitProblem Of(
        Light light,
        IReadOnlyList<Spectrum> reflectances,
        IReadOnlyList<PatchReading> readings,
        ChartLayout? layout,
        FitOptions options
    )
    {
        Xyz white = options.Observer.White(light.Spectrum);
        Triple typicalNeutral = ModelSensors.Typical.Neutral(light.Spectrum);
        double unit = options.Weights?.Where(weight => weight > 0).DefaultIfEmpty(1).Average() ?? 1;
        return new(
            light,
            white,
            [
                .. reflectances.Select(
                    (reflectance, i) =>
                        new FitPatch(
                            i,
                            readings[i],
                            options.Observer.See(reflectance, light.Spectrum).ToLab(white),
                            readings[i].IsClipped ? 0 : (options.Weights?[i] ?? 1) / unit,
                            layout?.UnitPositionOf(i) ?? default,
                            SmiCalculator.IsGrey(reflectance),
                            ModelSensors.Typical.See(reflectance, light.Spectrum) / typicalNeutral
                        )
                ),
            ]
        );
    }

    public static FitProblem Of(Sensor sensor, Light light, IReadOnlyList<Spectrum> reflectances, FitOptions options)
    {
        Triple neutral = sensor.Neutral(light.Spectrum);
        if (!(neutral.Min > 1e-6 * neutral.Max))
            throw new UnfittableException($"a channel sees nothing under {light.Name}");
        return Of(
            light,
            reflectances,
            [
                .. reflectances.Select(reflectance => new PatchReading(
                    CameraRgb.From(sensor.See(reflectance, light.Spectrum).Vector / neutral.Max)
                )),
            ],
            null,
            options
        ) with
        {
            KnownNeutral = neutral / neutral.Max,
        };
    }

    public FitProblem Without(IEnumerable<int> indices) =>
        new(
            Light,
            White,
            [.. Patches.Select(patch => indices.Contains(patch.Index) ? patch with { Weight = 0 } : patch)]
        )
        {
            KnownNeutral = KnownNeutral,
        };

    /// <summary>
    /// The camera's response to a perfect diffuser: from the middle greys, each corrected for its own colour;
    /// from any grey if there are none; and on a chart without greys, from the least-squares matrix.
    /// </summary>
    public Triple NeutralOf(IReadOnlyList<FitPatch> patches, Func<FitPatch, Triple> reading)
    {
        if (KnownNeutral is { } known)
            return known;
        FitPatch[] greys = [.. patches.Where(patch => patch.IsGrey && patch.Target.L > 28)],
            middle = [.. greys.Where(patch => patch.Target.L < 88)];
        FitPatch[] chosen = middle.Length > 0 ? middle : greys;
        Triple neutral =
            chosen.Length > 0
                ? Triple.Mean(chosen.Select(reading)) / Triple.Mean(chosen.Select(patch => patch.Balanced))
                : ColorFitter
                    .LeastSquares([.. patches.Select(patch => new FitSample(reading(patch), patch.Target))])
                    ?.Inverse()
                    .RowSums
                    ?? default;
        return neutral.Min > 1e-4 * neutral.Max && neutral.IsFinite
            ? neutral
            : throw new UnfittableException("a channel reads nothing on the grey patches");
    }
}
