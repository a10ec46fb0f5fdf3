using Characterize.Engine.Captures;
using Characterize.Engine.Detection;
using MathNet.Numerics.Statistics;

namespace Characterize.Engine.Sampling;

/// <summary>
/// Bands of light that are finer than a patch, as a rolling shutter makes of a flickering lamp. They don't show in the
/// patches' means as a smooth function of the row, so they are measured and taken out inside each patch.
/// </summary>
/// <param name="Period">In rows of the capture.</param>
/// <param name="Depth">The share by which a crest outdoes a trough.</param>
/// <param name="Cycles">How many of them the part of a patch that was read holds.</param>
/// <param name="Levels">What each patch reads in the mean of the light.</param>
internal sealed record Ripple(double Period, double Depth, double Cycles, Triple[] Levels)
{
    /// <summary>A strip's height, in pitches. With its width, it keeps within a patch however that is turned.</summary>
    private const double StripHeight = 0.6;

    private const double StripWidth = 0.3;

    /// <summary>In a strip. A judgement: with fewer, a wave cannot be told from a slope and a level.</summary>
    private const double LeastCycles = 0.6;

    /// <summary>Where the search starts, so that a slope is found out by fitting best below the least.</summary>
    private const double FirstCycles = 0.3;

    private const double CyclesStep = 0.02;

    /// <summary>The share of the rows' variance that the wave must explain. Pulses of 20% duty give 0.44.</summary>
    private const double LeastExplained = 0.4;

    /// <summary>Of the mean light. Pulses fit a wave that dips below zero, and this keeps their depth finite.</summary>
    private const double LeastTrough = 0.01;

    /// <summary>Three for the wave, and enough to check it by.</summary>
    private const int LeastRows = 8;

    /// <summary>Null if no one wave runs through the patches.</summary>
    public static Ripple? In(Capture capture, ChartLocation location)
    {
        double pitch = location.Pitches.Min();
        Region[] strips = Array.ConvertAll(location.Centers, center => new Region(
            (int)(center.X - StripWidth * pitch / 2),
            (int)(center.Y - StripHeight * pitch / 2),
            (int)(StripWidth * pitch),
            (int)(StripHeight * pitch)
        ));
        bool isTallEnough = strips[0].Height >= LeastRows * Preview.FinestFactor(capture);
        if (!isTallEnough || !strips.All(strip => strip.IsWithin(capture.Width, capture.Height)))
            return null;

        BlockPicture[] pictures = Array.ConvertAll(strips, strip => BlockPicture.Of(capture, strip));
        Triple[][] profiles = Array.ConvertAll(pictures, picture => Array.ConvertAll(picture.Rows, MeanOf));
        int rows = pictures[0].Height;

        double cycles = FindCycles(profiles, rows);
        var search = new Wave(cycles / rows, rows);
        if (cycles < LeastCycles || !(profiles.Select(search.ExplainedShare).Median() > LeastExplained))
            return null;

        // Over whole cycles, the wave's shape has no effect on its mean.
        var whole = new Wave(cycles / rows, cycles < 1 ? rows : (int)Math.Round(rows * Math.Floor(cycles) / cycles));
        double swing = profiles.Select(whole.Swing).Median();
        return new Ripple(
            Period: pictures[0].BinHeight * rows / cycles,
            Depth: (1 + swing) / Math.Max(1 - swing, LeastTrough) - 1,
            cycles,
            Levels: Array.ConvertAll(profiles, profile => Triple.Of(channel => whole.Level(profile, channel)))
        );
    }

    private static Triple MeanOf(Triple[] row) => Triple.Mean(row);

    /// <summary>Each patch has an equal say, so that a covered one cannot mislead.</summary>
    private static double FindCycles(Triple[][] profiles, int rows)
    {
        const int MostProfiles = 24;
        const double LeastRowsPerCycle = 2.5;

        Triple[][] brightest = [.. profiles.OrderByDescending(profile => MeanOf(profile).Sum).Take(MostProfiles)];
        int steps = (int)((rows / LeastRowsPerCycle - FirstCycles) / CyclesStep);
        return Enumerable
            .Range(0, steps)
            .Select(step => FirstCycles + step * CyclesStep)
            .MaxBy(cycles => brightest.Sum(new Wave(cycles / rows, rows).ExplainedShare));
    }

    /// <summary>The least-squares fit of a level, a cosine and a sine to the first rows of a profile.</summary>
    private sealed class Wave
    {
        private readonly Triple[] terms;
        private readonly Matrix3 inverseGram;

        public Wave(double cyclesPerRow, int rows)
        {
            Triple TermsAt(double angle) => new(1, Math.Cos(angle), Math.Sin(angle));

            terms = [.. Enumerable.Range(0, rows).Select(row => TermsAt(Math.Tau * cyclesPerRow * row))];
            inverseGram = terms.Aggregate(default(Matrix3), (sum, row) => sum.Plus(Matrix3.Outer(row, row))).Inverse();
        }

        public double Level(Triple[] profile, int channel) => Fit(row => profile[row][channel]).First;

        /// <summary>The amplitude over the level.</summary>
        public double Swing(Triple[] profile)
        {
            (double level, double cosine, double sine) = Fit(row => profile[row].Sum);
            return double.Hypot(cosine, sine) / level;
        }

        public double ExplainedShare(Triple[] profile)
        {
            Triple fitted = Fit(row => profile[row].Sum);
            double mean = MeanOf(profile).Sum;

            double variance = 0;
            double left = 0;
            for (int row = 0; row < terms.Length; row++)
            {
                double deviation = profile[row].Sum - mean;
                double miss = profile[row].Sum - fitted.Dot(terms[row]);
                variance += deviation * deviation;
                left += miss * miss;
            }
            return variance > 0 ? 1 - left / variance : 0;
        }

        private Triple Fit(Func<int, double> valueAt)
        {
            Triple moments = default;
            for (int row = 0; row < terms.Length; row++)
                moments += terms[row] * valueAt(row);
            return inverseGram * moments;
        }
    }
}
