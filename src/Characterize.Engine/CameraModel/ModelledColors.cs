using System.Numerics.Tensors;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.CameraModel;

/// <summary>
/// How an estimated camera's values map to colours under one light, learnt from hundreds of reflectances.
/// </summary>
/// <param name="Model">From balanced values to relative XYZ.</param>
/// <param name="Samples">What it was trained on.</param>
/// <param name="Trust">Its share in the map, against that of the chart's own fit.</param>
internal sealed record ModelledColors(BumpModel Model, FitSample[] Samples, double Trust)
{
    /// <summary>
    /// The say of each deepened reflectance, against 1 for a measured one. Chosen on the tuning cameras of
    /// docs/performance.md.
    /// </summary>
    private const double DeepenedWeight = 0.3;

    /// <summary>See <see cref="OwnPulls"/>; empty for a light that was not shot.</summary>
    public IReadOnlyDictionary<int, Triple> Pulls { get; private init; } = new Dictionary<int, Triple>();

    /// <summary>
    /// The bundled reflectances are seldom vivid. Squared, as light is that meets a surface twice, they are as smooth
    /// and far more so, which keeps the fit sound out to the colours of flowers and dyes.
    /// </summary>
    private static Spectrum[] Deepened => field ??= [.. StandardReflectances.Training.Select(Deepen)];

    /// <summary>Reads the reflectances ahead of their use.</summary>
    public static void Load() => _ = Deepened;

    public static ModelledColors ForShot(ChartFit fit, EstimatedCamera camera) =>
        Under(fit.Light, camera) with
        {
            Pulls = OwnPulls.In(fit, camera),
        };

    /// <summary>Under the light as it is stated, which is the one that the profile names.</summary>
    public static ModelledColors Under(Light light, EstimatedCamera camera)
    {
        ChartFit fit = camera.Fits[0];
        Observer observer = fit.Options.Observer;
        Triple neutral = camera.Sensor.Neutral(light.Spectrum);
        Xyz white = observer.White(light.Spectrum);

        FitSample SampleOf(Spectrum reflectance, double weight)
        {
            Triple balanced = camera.Sensor.See(reflectance, light.Spectrum).Vector / neutral;
            return new FitSample(balanced, observer.See(reflectance, light.Spectrum).ToLab(white), weight);
        }

        // Built at its full size at once: a growing list would reach the large-object heap.
        FitSample[] measured =
        [
            .. StandardReflectances.Training.Select(reflectance => SampleOf(reflectance, weight: 1)),
        ];
        FitSample[] deepened = Array.ConvertAll(Deepened, reflectance => SampleOf(reflectance, DeepenedWeight));
        FitSample[] weighted =
        [
            .. fit.Chart.Reflectances.Zip(ExtraWeights(fit.Options.Weights), SampleOf).Where(extra => extra.Weight > 0),
        ];
        FitSample[] samples = [.. measured, .. deepened, .. weighted];
        return new ModelledColors(BumpFitter.Fit(samples), samples, camera.Trust);
    }

    private static Spectrum Deepen(Spectrum pale)
    {
        double[] values = pale.ToArray();
        TensorPrimitives.Multiply(values, values, values);
        TensorPrimitives.Multiply(values, 1 / pale.Max, values);
        return new Spectrum(values);
    }

    /// <summary>
    /// The user's weights must tell in the map too. The bundled reflectances stand for a chart of equal weights, and
    /// each patch joins them with what it has above the least.
    /// </summary>
    private static IEnumerable<double> ExtraWeights(double[]? weights)
    {
        if (weights is null)
            return [];

        double least = weights.Where(weight => weight > 0).Min();
        double reflectancesPerPatch = (double)StandardReflectances.Training.Count / weights.Length;
        return weights.Select(weight => (weight / least - 1) * reflectancesPerPatch);
    }
}
