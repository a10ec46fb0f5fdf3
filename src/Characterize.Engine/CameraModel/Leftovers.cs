using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.CameraModel;

/// <summary>A slope across one capture that its own corrections missed.</summary>
/// <param name="Fit">The capture.</param>
/// <param name="Kind">A cast's gradient, or glare.</param>
/// <param name="Change">From corner to corner: a share of red or blue over green, or of white.</param>
/// <param name="LogOdds">For the slope over none.</param>
internal sealed record Leftover(ChartFit Fit, Effects Kind, double Change, double LogOdds);

/// <summary>
/// A chart's own errors are alike in every capture, so several captures and one camera show a fainter cast or glare
/// than one capture can. This tries a slope of each in each, on the equations that gave the camera. A slope that all
/// captures share is allowed for and not reported, since a generic reference's errors can look like one.
/// </summary>
internal static class Leftovers
{
    // The added unknowns are a set for each shot, and a last set that all share. A set has pairs of slopes, in x and
    // in y: of red, of blue, and of the stray light.
    private const int Red = 0;
    private const int Blue = 2;
    private const int Stray = 4;
    private const int TermsPerShot = 6;

    // Standard deviations, from the chart's middle to its edge. Judgements: about what one capture can miss.
    private const double CastSpread = 0.015;
    private const double GlareSpread = 0.004;

    /// <summary>A spread that holds an unknown at zero.</summary>
    private const double Fixed = 1e-8;

    public static Leftover[] Of(EstimatedCamera camera)
    {
        ModelProblem problem = camera.Problem;
        PatchEquations[] widened = [.. camera.Equations.Select(patch => Widen(patch, problem))];
        WhitenedEquations equations = WhitenedEquations.Of(widened, camera.Sizes);
        double[] held =
        [
            .. problem.Spreads(camera.Sizes),
            .. Enumerable.Repeat(Fixed, TermsPerShot * problem.Shots.Length),
            .. Enumerable.Repeat(CastSpread, Stray),
            .. Enumerable.Repeat(GlareSpread, TermsPerShot - Stray),
        ];
        var precision = new LowerTriangle(held.Length);
        double surpriseWithout = equations.Solve(held, precision).Surprise;

        Leftover Try(int shot, Effects kind, double spread, params int[] pairs)
        {
            int first = problem.Unknowns + TermsPerShot * shot;
            double[] spreads = [.. held];
            foreach (int pair in pairs)
                spreads.AsSpan(first + pair, 2).Fill(spread);

            Posterior with = equations.Solve(spreads, precision);
            double change =
                2 * pairs.Max(pair => Math.Abs(with.Mean[first + pair]) + Math.Abs(with.Mean[first + pair + 1]));
            return new Leftover(problem.Shots[shot].Fit, kind, change, (surpriseWithout - with.Surprise) / 2);
        }

        IEnumerable<int> shots = Enumerable.Range(0, problem.Shots.Length);
        return
        [
            .. shots.Select(shot => Try(shot, Effects.CastGradient, CastSpread, Red, Blue)),
            .. shots.Select(shot => Try(shot, Effects.Glare, GlareSpread, Stray)),
        ];
    }

    private static PatchEquations Widen(PatchEquations patch, ModelProblem problem)
    {
        ReadingEquation Widened(ReadingEquation reading, int index)
        {
            int channel = index % 3;
            ModelShot shot = problem.Shots[reading.Shot];
            FitPatch seen = shot.UsedPatch(patch.Patch)!;

            var set = new double[TermsPerShot];
            SetPair(set.AsSpan(Stray), seen.Site.Position, shot.White[channel]);
            if (channel != 1)
                SetPair(set.AsSpan(channel == 0 ? Red : Blue), seen.Site.Position, shot.ReadingOf(seen)[channel]);

            var ofShots = new double[TermsPerShot * problem.Shots.Length];
            set.CopyTo(ofShots, TermsPerShot * reading.Shot);
            return reading with { Slopes = [.. reading.Slopes, .. ofShots, .. set] };
        }

        return patch with
        {
            Readings = [.. patch.Readings.Select(Widened)],
        };
    }

    private static void SetPair(Span<double> slopes, Point position, double level)
    {
        slopes[0] = level * position.X;
        slopes[1] = level * position.Y;
    }
}
