using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.CameraModel;

/// <summary>
/// Estimates a camera's spectral sensitivities from its readings of a chart under all lights together
/// (docs/methods.md, "The camera model"; compare Jiang, Liu, Gu and Süsstrunk 2013).
/// </summary>
internal static class CameraEstimator
{
    /// <summary>
    /// Gauss-Newton steps. A judgement: the readings are all but linear in the unknowns, and a fourth step changes no
    /// printed figure.
    /// </summary>
    private const int Steps = 3;

    /// <summary>
    /// The sizes of the errors are chosen anew in this many of them: the first starts far from the camera.
    /// </summary>
    private const int SizingSteps = 2;

    /// <summary>Null if no camera with three distinct channels could have given these readings.</summary>
    public static EstimatedCamera? Estimate(IReadOnlyList<ChartFit> fits)
    {
        ModelProblem problem = ModelProblem.Of(fits, CameraPrior.Usual);
        try
        {
            EstimatedCamera? camera = Fit(problem, ErrorSizes.Usual);
            if (camera is null || !InfraredLeak.IsHintedBy(camera))
                return camera;

            EstimatedCamera? leaking = Fit(problem.WithLeak(), ErrorSizes.Leaking);
            return leaking is not null && InfraredLeak.IsPlainIn(leaking) ? leaking : camera;
        }
        catch (UnfittableException)
        {
            return null;
        }
    }

    private static EstimatedCamera? Fit(ModelProblem problem, ErrorSizes start)
    {
        EstimatedCamera camera = Step(problem, about: new double[problem.Unknowns], start, resize: true);
        for (int step = 1; step < Steps; step++)
            camera = Step(problem, camera.Posterior.Mean, camera.Sizes, resize: step < SizingSteps);

        return camera.HasThreeChannels() ? camera : null;
    }

    private static EstimatedCamera Step(ModelProblem problem, double[] about, ErrorSizes sizes, bool resize)
    {
        PatchEquations[] equations = problem.Linearize(about);
        var solver = new Solver(problem, equations);
        if (resize)
            sizes = sizes.MostLikely(solver.SurpriseAt);

        return new EstimatedCamera(problem, equations, sizes, solver.PosteriorAt(sizes));
    }

    /// <summary>Solves one set of equations for many sizes of error, and remembers what each gave.</summary>
    private sealed class Solver(ModelProblem problem, PatchEquations[] equations)
    {
        private readonly Whitening whitening = new(equations);
        private readonly Dictionary<(double Reference, double Capture), WhitenedEquations> whitened = [];
        private readonly Dictionary<ErrorSizes, double> surprises = [];
        private readonly LowerTriangle precision = new(problem.Unknowns);

        /// <summary>It holds until the solver is next used.</summary>
        public Posterior PosteriorAt(ErrorSizes sizes) => WhitenedAt(sizes).Solve(problem.Spreads(sizes), precision);

        public double SurpriseAt(ErrorSizes sizes)
        {
            if (!surprises.TryGetValue(sizes, out double surprise))
            {
                surprise = PosteriorAt(sizes).Surprise;
                surprises.Add(sizes, surprise);
            }
            return surprise;
        }

        /// <summary>Only two of the sizes change the whitening, which is most of the work.</summary>
        private WhitenedEquations WhitenedAt(ErrorSizes sizes)
        {
            if (!whitened.TryGetValue((sizes.Reference, sizes.Capture), out WhitenedEquations? normal))
            {
                normal = whitening.At(sizes);
                whitened.Add((sizes.Reference, sizes.Capture), normal);
            }
            return normal;
        }
    }
}
