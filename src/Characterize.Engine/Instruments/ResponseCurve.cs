using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace Characterize.Engine.Instruments;

/// <summary>One channel's response: rising exposures, and the levels that they give (docs/oecf.md).</summary>
/// <param name="Black">The level in the dark.</param>
/// <param name="Exposures">On a relative scale, all above zero.</param>
/// <param name="Levels">Shares of full scale, all above black.</param>
/// <param name="Noise">A dark pixel's standard deviation, where captures gave one.</param>
internal sealed record ResponseCurve(double Black, double[] Exposures, double[] Levels, double? Noise = null)
{
    /// <summary>How far the gain may stray either way in the linear range. A judgement, which reports state.</summary>
    private const double LinearTolerance = 0.02;

    /// <summary>Any two steps lie on a line, so it takes three to show the shape of a curve.</summary>
    private const int LeastSteps = 3;

    /// <summary>A ratio of exposures. A judgement: a linear range spans a stop, less a shutter's error.</summary>
    private const double LeastLinearSpan = 1.9;

    /// <summary>Of full scale. A judgement: levels that are nearer than this differ only by rounding.</summary>
    private const double LeastRise = 1e-12;

    /// <summary>The slope of log signal against log exposure: 1 for a linear sensor.</summary>
    public double Gamma => Fit.Line(LogExposures(), LogSignals()).B;

    /// <summary>
    /// The levels at the ends of the widest stretch over which signal follows exposure; null if there is none.
    /// </summary>
    public double[]? LinearRange
    {
        get
        {
            int bestFirst = 0;
            int bestLast = 0;
            for (int first = 0; first < Levels.Length; first++)
            {
                int last = LastLinearStepFrom(first);
                if (Levels[last] - Levels[first] > Levels[bestLast] - Levels[bestFirst])
                {
                    bestFirst = first;
                    bestLast = last;
                }
            }

            bool hasEnoughSteps = bestLast - bestFirst + 1 >= LeastSteps;
            bool isWideEnough = Exposures[bestLast] > LeastLinearSpan * Exposures[bestFirst];
            return hasEnoughSteps && isWideEnough ? [Levels[bestFirst], Levels[bestLast]] : null;
        }
    }

    /// <summary>In stops: from the noise to full scale; without a noise figure, the span that was measured.</summary>
    public double DynamicRange
    {
        get
        {
            if (Noise is not > 0)
                return Math.Log2(Exposures[^1] / Exposures[0]);

            Func<double, double> exposureOf = Inverse();
            return -Math.Log2(exposureOf(Black + Noise.Value));
        }
    }

    public bool IsWellFormed()
    {
        if (Levels.Length < LeastSteps || Levels.Length != Exposures.Length)
            return false;

        bool Rises(int step) => Levels[step] > Levels[step - 1] + LeastRise && Exposures[step] > Exposures[step - 1];

        bool startsAboveBlack = Exposures[0] > 0 && Levels[0] > Black && Black < 1;
        return startsAboveBlack && Enumerable.Range(1, Levels.Length - 1).All(Rises);
    }

    /// <summary>
    /// From level to exposure, 1 at full scale. It is a monotone cubic in logarithms, where a power law is a straight
    /// line, and goes on straight past the ends.
    /// </summary>
    public Func<double, double> Inverse()
    {
        double[] logSignals = LogSignals();
        double[] logExposures = LogExposures();
        var spline = CubicSpline.InterpolatePchipSorted(logSignals, logExposures);

        double ExposureOf(double level)
        {
            if (level == Black)
                return 0;

            // Noise below black stays negative, so that a mean of dark pixels is not biased.
            double signal = level - Black;
            double logSignal = Math.Log(Math.Abs(signal));
            bool wasMeasured = logSignal > logSignals[0] && logSignal < logSignals[^1];
            double logExposure = wasMeasured
                ? spline.Interpolate(logSignal)
                : Polyline.At(logSignals, logExposures, logSignal);
            return Math.CopySign(Math.Exp(logExposure), signal);
        }

        double atFullScale = ExposureOf(1);
        return level => ExposureOf(level) / atFullScale;
    }

    private double[] LogSignals() => Array.ConvertAll(Levels, level => Math.Log(level - Black));

    private double[] LogExposures() => Array.ConvertAll(Exposures, Math.Log);

    private int LastLinearStepFrom(int first)
    {
        double leastGain = double.MaxValue;
        double largestGain = 0;
        for (int step = first; step < Levels.Length; step++)
        {
            double gain = (Levels[step] - Black) / Exposures[step];
            leastGain = Math.Min(leastGain, gain);
            largestGain = Math.Max(largestGain, gain);

            bool isLinear = largestGain / leastGain < 1 + 2 * LinearTolerance;
            if (!isLinear)
                return step - 1;
        }
        return Levels.Length - 1;
    }
}
