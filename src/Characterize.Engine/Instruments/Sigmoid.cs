using MathNet.Numerics;

namespace Characterize.Engine.Instruments;

/// <summary>
/// A channel's response as in Eq. 9 of Martínez-Verdú et al. 2003: level = A + B / (1 + exp(−(H − C) / D)).
/// Here H is exposure weighted by the sensitivity, so that one curve serves all wavelengths.
/// </summary>
internal sealed record Sigmoid(double A, double B, double C, double D, double RmsError)
{
    /// <summary>A judgement: plenty for four terms, and it keeps the two nested searches quick.</summary>
    private const int MostPoints = 300;

    /// <summary>
    /// How far C is looked for either side of zero, in largest exposures. A judgement: enough for the data to lie
    /// wholly on the toe, or wholly on the shoulder.
    /// </summary>
    private const double CenterReach = 1;

    /// <summary>The range of ln(D / largest exposure). A judgement: from nearly a step to nearly a line.</summary>
    private const double LeastLogWidth = -3;

    /// <inheritdoc cref="LeastLogWidth"/>
    private const double LargestLogWidth = 2;

    /// <summary>Searches for the centre C and the width D. Given those, the sigmoid is linear in A and B.</summary>
    public static Sigmoid Through(double[] exposures, double[] signals)
    {
        int[] kept = ThinOut(exposures);
        double[] keptExposures = Array.ConvertAll(kept, point => exposures[point]);
        double[] keptSignals = Array.ConvertAll(kept, point => signals[point]);
        double largest = exposures.Max();

        Sigmoid With(double center, double logWidth) =>
            FitHeight(keptExposures, keptSignals, center * largest, Math.Exp(logWidth) * largest);

        Sigmoid BestAt(double center)
        {
            double bestLogWidth = Minimum.Of(
                logWidth => With(center, logWidth).RmsError,
                LeastLogWidth,
                LargestLogWidth
            );
            return With(center, bestLogWidth);
        }

        double bestCenter = Minimum.Of(center => BestAt(center).RmsError, -CenterReach, CenterReach);
        return BestAt(bestCenter);
    }

    public double At(double exposure) => A + B / (1 + Math.Exp((C - exposure) / D));

    /// <summary>Picks points evenly by rank, from the largest exposure down.</summary>
    private static int[] ThinOut(double[] exposures)
    {
        int stride = exposures.Length / MostPoints + 1;
        IEnumerable<int> ranked = Enumerable.Range(0, exposures.Length).OrderByDescending(point => exposures[point]);
        return [.. ranked.Where((_, rank) => rank % stride == 0)];
    }

    private static Sigmoid FitHeight(double[] exposures, double[] signals, double center, double width)
    {
        var unit = new Sigmoid(A: 0, B: 1, center, width, RmsError: 0);
        double[] shape = Array.ConvertAll(exposures, unit.At);
        (double a, double b) = Fit.Line(shape, signals);

        double meanSquare = shape.Zip(signals, (x, signal) => Math.Pow(a + b * x - signal, 2)).Average();
        return new Sigmoid(a, b, center, width, Math.Sqrt(meanSquare));
    }
}
