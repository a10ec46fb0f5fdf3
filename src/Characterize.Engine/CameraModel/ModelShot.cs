using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.CameraModel;

/// <summary>
/// One light's corrected readings, in the model's units: the prior's mean camera would read the perfect diffuser as
/// about these readings do, with green at 1.
/// </summary>
/// <param name="Fit">The chart's own fit under that light.</param>
/// <param name="Lamp">The light's spectrum, scaled to those units.</param>
/// <param name="Unit">The stored value of one unit, in each channel.</param>
internal sealed record ModelShot(ChartFit Fit, Spectrum Lamp, Triple Unit)
{
    /// <summary>
    /// Keeps the prior proper for a lamp that the user calls exact. A judgement: too little to matter.
    /// </summary>
    private const double LeastLampError = 0.01;

    public double LampError => Math.Max(Fit.LampError, LeastLampError);

    /// <summary>The perfect diffuser's reading.</summary>
    public Triple White => Fit.Solution.Diffuser / Unit;

    public static ModelShot Of(ChartFit fit, CameraPrior prior, Triple gains) =>
        new(fit, ScaledLamp(fit.Light, prior), gains * fit.Solution.Diffuser.Green);

    /// <summary>
    /// Each channel's gain over green's, against the prior's mean: the geometric mean over the lights.
    /// </summary>
    public static Triple GainsOf(IReadOnlyList<ChartFit> fits, CameraPrior prior)
    {
        Triple LogGains(ChartFit fit)
        {
            Triple expected = Triple.Of(channel => prior.Mean[channel].Dot(fit.Light.Spectrum));
            Triple gains = fit.Solution.Diffuser / expected;
            return (gains / gains.Green).Map(Math.Log);
        }

        return Triple.Mean(fits.Select(LogGains)).Map(Math.Exp);
    }

    /// <summary>The patch, if it had a say in this light's fit.</summary>
    public FitPatch? UsedPatch(int index)
    {
        FitPatch patch = Fit.Solution.Problem.Patches[index];
        return patch.Weight > 0 ? patch : null;
    }

    public Triple ReadingOf(FitPatch patch) => patch.CorrectedFor(Fit.Solution.Disturbance) / Unit;

    public Triple NoiseOf(FitPatch patch) => patch.Reading.Error / Unit;

    private static Spectrum ScaledLamp(Light light, CameraPrior prior) =>
        light.Spectrum.Scale(1 / prior.Mean[1].Dot(light.Spectrum));
}
