using MathNet.Numerics;

namespace Characterize.Engine.Instruments;

/// <summary>
/// Separates a scan into sensitivities and a response curve. A photosite cannot tell wavelengths apart, so one curve g serves
/// all of them: g(signal) = sensitivity × exposure. It is fitted freely, since a sigmoid is too stiff to give 1% on other responses.
/// </summary>
internal static class ScanResponse
{
    private const int Knots = 40;

    public static double[][] Sensitivities(ScanFrame[][] channels, int bands, bool fitResponse)
    {
        // One curve for the three channels puts them on one scale, which the grey balance needs.
        ScanFrame[] frames =
        [
            .. channels.SelectMany(
                (channel, k) => channel.Select(frame => frame with { Band = k * bands + frame.Band })
            ),
        ];
        double top = frames.Max(frame => frame.Signal);
        double[] levels = [.. Enumerable.Range(0, Knots + 1).Select(i => top * i / Knots)],
            linear = [.. levels];
        IGrouping<int, ScanFrame>[] groups = [.. frames.GroupBy(frame => frame.Band).OrderBy(band => band.Key)];
        // Noise is in the signal, so a frame counts for less where the curve is flat.
        double Weight(ScanFrame frame) =>
            Polyline.SegmentOf(levels, frame.Signal) is var i
                ? Math.Pow(Math.Max((linear[i + 1] - linear[i]) * Knots / linear[^1], 0.05), -2)
                : 0;
        for (int pass = 0; fitResponse && pass < 5; pass++)
            linear = Response(groups, levels, linear, Weight) ?? linear;
        double[] all =
        [
            .. groups.Select(band =>
                band.Sum(frame => Weight(frame) * frame.Exposure * Polyline.At(levels, linear, frame.Signal))
                / band.Sum(frame => Weight(frame) * frame.Exposure * frame.Exposure)
            ),
        ];
        return [.. all.Chunk(bands)];
    }

    /// <summary>For a given centre and width the sigmoid is linear in its other two terms.</summary>
    public static Sigmoid FitSigmoid(double[] exposures, double[] signals)
    {
        const int MostPoints = 300;
        int[] spread =
        [
            .. Enumerable
                .Range(0, exposures.Length)
                .OrderByDescending(i => exposures[i])
                .Where((_, rank) => rank % (exposures.Length / MostPoints + 1) == 0),
        ];
        double range = exposures.Max();
        double[] levels = [.. spread.Select(i => signals[i])];
        Sigmoid With(double center, double logWidth)
        {
            var unit = new Sigmoid(0, 1, center * range, Math.Exp(logWidth) * range, 0);
            double[] shape = [.. spread.Select(i => unit.At(exposures[i]))];
            var (a, b) = Fit.Line(shape, levels);
            return unit with
            {
                A = a,
                B = b,
                RmsError = Math.Sqrt(shape.Zip(levels, (x, level) => Math.Pow(a + b * x - level, 2)).Average()),
            };
        }
        Sigmoid BestAt(double center) => With(center, Minimum.Of(logWidth => With(center, logWidth).RmsError, -3, 2));
        return BestAt(Minimum.Of(center => BestAt(center).RmsError, -1, 1));
    }

    /// <summary>Least squares for the curve's knots, with each wavelength's sensitivity eliminated.</summary>
    private static double[]? Response(
        IGrouping<int, ScanFrame>[] bands,
        double[] levels,
        double[] previous,
        Func<ScanFrame, double> weight
    )
    {
        var equations = new NormalEquations(Knots + 1);
        var total = new double[Knots + 1];
        foreach (IGrouping<int, ScanFrame> band in bands)
        {
            var pull = new double[Knots + 1];
            double power = 0;
            foreach (ScanFrame frame in band)
            {
                var terms = new double[Knots + 1];
                int i = Polyline.SegmentOf(levels, frame.Signal);
                terms[i] = 1 - (terms[i + 1] = (frame.Signal - levels[i]) / levels[1]);
                equations.Add(terms, 0, weight(frame));
                Vectors.AddScaled(pull, terms, weight(frame) * frame.Exposure);
                // Holding this sum still keeps the curve from shrinking to nothing.
                Vectors.AddScaled(total, terms, weight(frame) * Polyline.At(levels, previous, frame.Signal));
                power += weight(frame) * frame.Exposure * frame.Exposure;
            }
            equations.Add(pull, 0, -1 / power);
        }
        for (int i = 0; i + 3 <= Knots; i++)
        {
            var bend = new double[Knots + 1];
            (bend[i], bend[i + 1], bend[i + 2], bend[i + 3]) = (1, -3, 3, -1);
            equations.Add(bend, 0, 0.05 * weight(new(0, 0, levels[i + 2])));
        }
        equations.AddPrior(0, 1e9);
        equations.Add(total, Vectors.Dot(total, previous), 100 / Vectors.Dot(total, total));
        return equations.Solve() is [.., > 0] curve ? curve : null;
    }
}
