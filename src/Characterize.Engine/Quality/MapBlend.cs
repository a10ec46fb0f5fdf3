using Characterize.Engine.CameraModel;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Quality;

/// <summary>What a map is baked from: the chart's own fit, and a share of what the camera model has learnt.</summary>
internal sealed record MapBlend(CrossValidatedFit Chart, ModelledColors? Modelled = null, double ModelShare = 0)
{
    /// <summary>The factor on the chart's balanced readings that makes the perfect diffuser 1.</summary>
    public double Exposure => Chart.Solution.Model.Exposure;

    /// <summary>The colours that it was trained on.</summary>
    public IEnumerable<FitSample> Samples => Chart.Solution.Samples.Concat(Modelled?.Samples ?? []);

    /// <summary>From balanced values to relative XYZ, both 1 for the perfect diffuser.</summary>
    public Triple Apply(Triple balanced) => Blend(Chart.Solution.Model.Apply(balanced) / Exposure, balanced);

    public double ErrorOf(FitPatch patch)
    {
        Triple relative = Apply(Chart.Solution.SampleOf(patch).Balanced * Exposure);
        return ColorDifference.DeltaE2000(patch.Target, Lab.FromRelative(relative));
    }

    /// <summary>Each used patch's ΔE00, had neither the chart's fit nor the camera model seen it.</summary>
    public double[] HeldOutErrors() => [.. Chart.Solution.Problem.Used.Zip(Chart.HeldOut, HeldOutError)];

    private double HeldOutError(FitPatch patch, HeldOutPatch heldOut)
    {
        Triple ownPull = Modelled?.Pulls.GetValueOrDefault(patch.Index) ?? default;
        Triple relative = Blend(heldOut.Relative, heldOut.Balanced + ownPull);
        return ColorDifference.DeltaE2000(patch.Target, Lab.FromRelative(relative));
    }

    private Triple Blend(Triple byChart, Triple balanced) =>
        Modelled is null ? byChart : byChart * (1 - ModelShare) + Modelled.Model.Apply(balanced) * ModelShare;
}
