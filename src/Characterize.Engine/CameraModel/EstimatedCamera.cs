using System.Numerics.Tensors;
using Characterize.Engine.Fitting;
using Characterize.Spectral.Sensors;
using MathNet.Numerics.Distributions;

namespace Characterize.Engine.CameraModel;

/// <summary>A camera's sensitivities as its chart shots show them, and how sure that is.</summary>
/// <param name="Problem">The shots and the prior.</param>
/// <param name="Equations">Their readings, as last linearised.</param>
/// <param name="Sizes">How large the readings show each kind of error to be.</param>
/// <param name="Posterior">The unknowns.</param>
internal sealed record EstimatedCamera(
    ModelProblem Problem,
    PatchEquations[] Equations,
    ErrorSizes Sizes,
    Posterior Posterior
)
{
    /// <summary>Any fixed number serves: it makes the same inputs give the same figures.</summary>
    private const int Seed = 2013;

    /// <summary>
    /// The model's share in a map where it leaves much of each capture unexplained. On real readings the mean of the
    /// model's map and the chart's beats either.
    /// </summary>
    private const double LeastTrust = 0.5;

    /// <summary>
    /// The capture error, as a share of white, at which the trust is half-way down to that. A judgement: clean
    /// simulated captures leave a sixth of it, and real ones about twice.
    /// </summary>
    private const double HalfTrustError = 0.003;

    /// <summary>
    /// The likeliest curves. They are on one scale, as the captures' stored values are, with the highest peak at 1.
    /// </summary>
    public Sensor Sensor => field ??= new Sensor(CurvesAt(Posterior.Mean, 1 / UnscaledPeak));

    public IReadOnlyList<ChartFit> Fits => [.. Problem.Shots.Select(shot => shot.Fit)];

    /// <summary>For each of the <see cref="Equations"/>, as <see cref="OwnPulls.PullOf"/> gives it.</summary>
    public double[]?[] Pulls => field ??= Array.ConvertAll(Equations, patch => OwnPulls.PullOf(patch, this));

    /// <summary>The model's share in a map, against that of the chart's own fit.</summary>
    public double Trust => LeastTrust + (1 - LeastTrust) / (1 + Math.Pow(Sizes.Capture / HalfTrustError, 2));

    private double UnscaledPeak => CurvesAt(Posterior.Mean, scale: 1).Max(curve => curve.Max);

    public bool HasThreeChannels() => Sensor.OrNull(CurvesAt(Posterior.Mean, scale: 1)) is not null;

    /// <summary>
    /// Sets of curves that could as well have given the readings, on the scale of <see cref="Sensor"/>.
    /// </summary>
    public Sensor[] Draws(int count)
    {
        double scale = 1 / UnscaledPeak;
        var normal = new Normal(0, 1, new Random(Seed));

        List<Sensor> draws = [];
        for (int draw = 0; draw < count; draw++)
        {
            var unknowns = new double[Posterior.Mean.Length];
            normal.Samples(unknowns);
            Posterior.Precision.SubstituteBack(unknowns);
            TensorPrimitives.Add(unknowns, Posterior.Mean, unknowns);

            if (Sensor.OrNull(CurvesAt(unknowns, scale)) is { } sensor)
                draws.Add(sensor);
        }
        return [.. draws];
    }

    /// <summary>No sensitivity is negative, though a Gaussian estimate can be.</summary>
    private Spectrum[] CurvesAt(double[] unknowns, double scale)
    {
        Spectrum Scaled(Spectrum curve, int channel) =>
            Spectrum.OfBands(band => Math.Max(curve[band], 0) * Problem.Gains[channel] * scale);

        return [.. Problem.Prior.CurvesAt(unknowns).Select(Scaled)];
    }
}
