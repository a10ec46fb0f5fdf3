using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Spectral.Sensors;
using MathNet.Numerics.Distributions;

namespace Characterize.Engine.Comparing;

/// <summary>A size of difference: in mean ΔE00, and in the larger logarithm of the two multipliers' ratios.</summary>
internal readonly record struct Gap(double Color, double Balance)
{
    public static double BalanceOf(Triple ratios) => ratios.Map(ratio => Math.Abs(Math.Log(ratio))).Max;

    public Gap Times(double factor) => new(Color * factor, Balance * factor);

    /// <summary>Together with an independent one.</summary>
    public Gap With(Gap other) => new(double.Hypot(Color, other.Color), double.Hypot(Balance, other.Balance));
}

/// <summary>
/// How far a shoot's result moves, as an RMS, with each cause of error. A stored result has only the sum of its
/// uncertainties, term by term, so the causes are simulated apart on a typical camera and a ColorChecker.
/// </summary>
/// <param name="PerScatter">With an error of 1 in each patch's L*, a* and b*.</param>
/// <param name="PerLamp">With a lamp that departs from its light as a named one does.</param>
internal sealed record ShootSpread(Gap PerScatter, Gap PerLamp)
{
    /// <summary>A judgement: n draws give a standard deviation to 1/√(2n), here 9%.</summary>
    private const int Draws = 64;

    /// <summary>Any fixed number serves: it makes the same inputs give the same figures.</summary>
    private const int Seed = 2000;

    /// <summary>In kelvin. A judgement: the lights between which a typical camera sees in all its channels.</summary>
    private const double Warmest = 2000;
    private const double Coolest = 25000;

    /// <summary>Under a smooth light of this temperature, since a result does not hold its lamp's spectrum.</summary>
    public static ShootSpread At(double kelvin)
    {
        Light light = Light.Named(Invariant($"{Math.Clamp(kelvin, Warmest, Coolest):0}K"))!;
        FitProblem problem = TestColors.SeenUnder(light);
        Solution solution = Solution.Of(problem, Disturbance.None(problem.KnownNeutral!.Value));
        Matrix3 relativeToBalanced = solution.Model.Matrix.Inverse();
        var normal = new Normal(0, 1, new Random(Seed));

        Triple Scattered(FitPatch patch)
        {
            (double lightness, double a, double b) = patch.Target.Vector + Triple.Of(_ => normal.Sample());
            Triple error = FitSample.RelativeXyzOf(new Lab(lightness, a, b)) - FitSample.RelativeXyzOf(patch.Target);
            return solution.SampleOf(patch).Balanced + relativeToBalanced * error;
        }

        Triple[] UnderAnotherLamp()
        {
            double[] amounts = [.. normal.Samples().Take(LampDepartures.Shapes.Count)];
            Spectrum lamp = LampDepartures.Apply(light.Spectrum, amounts);
            Triple neutral = ModelSensors.Typical.Neutral(light.Spectrum);
            return
            [
                .. TestColors.Chart.Reflectances.Select(patch =>
                    ModelSensors.Typical.See(patch, lamp).Vector / neutral
                ),
            ];
        }

        return new ShootSpread(
            RmsOf(() => GapTo(Array.ConvertAll(problem.Patches, Scattered), solution)),
            RmsOf(() => GapTo(UnderAnotherLamp(), solution))
        );
    }

    private static Gap RmsOf(Func<Gap> draw) =>
        Enumerable.Range(0, Draws).Aggregate(default(Gap), (sum, _) => sum.With(draw())).Times(1 / Math.Sqrt(Draws));

    /// <summary>To the result of other readings, which are balanced on their own greys.</summary>
    private static Gap GapTo(Triple[] readings, Solution solution)
    {
        FitPatch[] patches = solution.Problem.Patches;
        Triple gains =
            CameraNeutral.Estimate(patches, patch => readings[patch.Index])
            / CameraNeutral.Estimate(patches, patch => solution.SampleOf(patch).Balanced);

        FitSample[] samples = [.. patches.Select(patch => new FitSample(readings[patch.Index] / gains, patch.Target))];
        ColorModel model = solution.Fitter.Fit(samples, solution.Model);
        return new Gap(
            TestColors.MeanBetween(solution.Model, model, solution.Problem.White),
            Gap.BalanceOf(gains / gains.Green)
        );
    }
}
