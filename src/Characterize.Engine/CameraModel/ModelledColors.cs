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

    public static ModelledColors ForShot(ChartFit fit, EstimatedCamera camera) =>
        Under(fit.Light, camera) with
        {
            Pulls = OwnPulls.In(fit, camera),
        };

    /// <summary>Under the light as it is stated, which is the one that the profile names.</summary>
    public static ModelledColors Under(Light light, EstimatedCamera camera)
    {
        ChartFit fit = camera.Fits[0];
        Spectrum[] channels = BalancedUnder(light, camera.Sensor.Channels);
        Spectrum[] observer = BalancedUnder(light, fit.Options.Observer.Functions);

        FitSample SampleOf(Spectrum reflectance, double weight) =>
            new(reflectance.SeenBy(channels), Lab.FromRelative(reflectance.SeenBy(observer)), weight);

        // The bundled reflectances are seldom vivid. Squared, as light is that meets a surface twice, they are as
        // smooth and far more so, which keeps the fit sound out to the colours of flowers and dyes.
        FitSample DeepenedSampleOf(Spectrum pale)
        {
            double peak = pale.Max;
            Triple relative = pale.SeenBy(observer, light: pale) / peak;
            return new FitSample(pale.SeenBy(channels, light: pale) / peak, Lab.FromRelative(relative), DeepenedWeight);
        }

        // Built at its full size at once: a growing list would reach the large-object heap.
        FitSample[] measured = [.. StandardReflectances.Training.Select(pale => SampleOf(pale, weight: 1))];
        FitSample[] deepened = [.. StandardReflectances.Training.Select(DeepenedSampleOf)];
        FitSample[] weighted =
        [
            .. fit.Chart.Reflectances.Zip(ExtraWeights(fit.Options.Weights), SampleOf).Where(extra => extra.Weight > 0),
        ];
        FitSample[] samples = [.. measured, .. deepened, .. weighted];
        return new ModelledColors(BumpFitter.Fit(samples), samples, camera.Trust);
    }

    /// <summary>Each curve times the light, scaled to give 1 for the perfect diffuser.</summary>
    private static Spectrum[] BalancedUnder(Light light, IEnumerable<Spectrum> curves) =>
        [.. curves.Select(curve => curve.Times(light.Spectrum).OfUnitSum())];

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
