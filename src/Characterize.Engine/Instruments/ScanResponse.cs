using System.Numerics.Tensors;

namespace Characterize.Engine.Instruments;

/// <summary>
/// Separates a scan into sensitivities and a response curve. A photosite cannot tell wavelengths apart (univariance:
/// Martínez-Verdú et al. 2003, Eq. 8), so one curve g serves all of them: g(signal) = sensitivity × exposure.
/// It is a free polyline, since a sigmoid is too stiff to give 1% on other responses.
/// </summary>
/// <param name="knots">Evenly spaced signals, from zero to the scan's largest.</param>
/// <param name="values">g at each of them.</param>
internal sealed class ScanResponse(double[] knots, double[] values)
{
    /// <summary>A judgement: enough straight pieces to follow an encoding's toe.</summary>
    private const int Segments = 40;

    /// <summary>A judgement. The weights depend on the curve, so it is fitted several times over.</summary>
    private const int Passes = 5;

    /// <summary>Of g's mean slope. A judgement: it keeps a flat piece from taking all the weight.</summary>
    private const double LeastSlope = 0.05;

    /// <summary>Against one frame's weight. A judgement: it only bridges the knots that have few frames.</summary>
    private const double SmoothnessWeight = 0.05;

    /// <summary>Against one frame's weight. A judgement: so large as to fix g(0) at 0.</summary>
    private const double OriginWeight = 1e9;

    /// <summary>Against one frame's weight. A judgement: it only sets g's scale, which nothing else does.</summary>
    private const double ScaleWeight = 100;

    /// <summary>Zero for a parabola, so that smoothing leaves a steady bend alone.</summary>
    private static readonly double[] ThirdDifference = [1, -3, 3, -1];

    /// <summary>Each channel's sensitivity in each band, as g(signal) over exposure.</summary>
    /// <param name="channels">The frames of red, green and blue.</param>
    /// <param name="bands">How many wavelengths the scan has.</param>
    /// <param name="fitResponse">False to take the response as linear.</param>
    public static double[][] Sensitivities(ScanFrame[][] channels, int bands, bool fitResponse)
    {
        // A series is one channel at one wavelength. One curve for all of them puts the three channels on one scale,
        // which the grey balance needs.
        ScanFrame[][] allSeries = [.. channels.SelectMany(SplitByBand)];
        ScanResponse response = Linear(largestSignal: channels.Max(frames => frames.Max(frame => frame.Signal)));

        if (fitResponse)
        {
            for (int pass = 0; pass < Passes; pass++)
                response = response.Refit(allSeries) ?? response;
        }

        return [.. allSeries.Select(response.SensitivityOf).Chunk(bands)];
    }

    private static IEnumerable<ScanFrame[]> SplitByBand(ScanFrame[] frames) =>
        frames.GroupBy(frame => frame.Band).OrderBy(band => band.Key).Select(band => band.ToArray());

    private static ScanResponse Linear(double largestSignal)
    {
        double[] knots = [.. Enumerable.Range(0, Segments + 1).Select(knot => largestSignal * knot / Segments)];
        return new ScanResponse(knots, knots);
    }

    private double At(double signal) => Polyline.At(knots, values, signal);

    /// <summary>Noise is in the signal, so a frame counts for less where g is steep and magnifies it.</summary>
    private double WeightAt(double signal)
    {
        int segment = Polyline.SegmentOf(knots, signal);
        double relativeSlope = (values[segment + 1] - values[segment]) * Segments / values[^1];
        return Math.Pow(Math.Max(relativeSlope, LeastSlope), -2);
    }

    /// <summary>The weighted least-squares slope of g(signal) against exposure.</summary>
    private double SensitivityOf(ScanFrame[] series) =>
        series.Sum(frame => WeightAt(frame.Signal) * frame.Exposure * At(frame.Signal)) / SquaredExposureOf(series);

    private double SquaredExposureOf(ScanFrame[] series) =>
        series.Sum(frame => WeightAt(frame.Signal) * frame.Exposure * frame.Exposure);

    /// <summary>Least squares for g at the knots, with this curve's weights. Null if the frames give none.</summary>
    private ScanResponse? Refit(ScanFrame[][] allSeries)
    {
        var equations = new NormalEquations(knots.Length);
        foreach (ScanFrame[] series in allSeries)
            AddSeries(equations, series);

        AddSmoothness(equations);
        equations.AddPrior(0, OriginWeight);
        HoldScale(equations, allSeries);

        double[]? fitted = equations.Solve();
        return fitted is not null && fitted[^1] > 0 ? new ScanResponse(knots, fitted) : null;
    }

    /// <summary>
    /// Adds Σ w (g − sH)² with the sensitivity s at its best, which eliminates it: Σ w g² − (Σ w H g)² / Σ w H².
    /// </summary>
    private void AddSeries(NormalEquations equations, ScanFrame[] series)
    {
        var exposureTerms = new double[knots.Length];
        foreach (ScanFrame frame in series)
        {
            double[] terms = TermsAt(frame.Signal);
            double weight = WeightAt(frame.Signal);
            equations.Add(terms, 0, weight);
            TensorPrimitives.MultiplyAdd(terms, weight * frame.Exposure, exposureTerms, exposureTerms);
        }
        equations.Add(exposureTerms, 0, -1 / SquaredExposureOf(series));
    }

    private void AddSmoothness(NormalEquations equations)
    {
        for (int first = 0; first + ThirdDifference.Length <= knots.Length; first++)
        {
            var terms = new double[knots.Length];
            ThirdDifference.CopyTo(terms, first);
            equations.Add(terms, 0, SmoothnessWeight * WeightAt(knots[first + 2]));
        }
    }

    /// <summary>A curve of zeros would fit perfectly, so Σ w g × (this curve) is held at what it is.</summary>
    private void HoldScale(NormalEquations equations, ScanFrame[][] allSeries)
    {
        var terms = new double[knots.Length];
        foreach (ScanFrame frame in allSeries.SelectMany(series => series))
        {
            double weightedValue = WeightAt(frame.Signal) * At(frame.Signal);
            TensorPrimitives.MultiplyAdd(TermsAt(frame.Signal), weightedValue, terms, terms);
        }

        double presentSum = TensorPrimitives.Dot<double>(terms, values);
        equations.Add(terms, presentSum, ScaleWeight / TensorPrimitives.Dot<double>(terms, terms));
    }

    /// <summary>How much of each knot's value is in g at a signal.</summary>
    private double[] TermsAt(double signal)
    {
        int segment = Polyline.SegmentOf(knots, signal);
        double spacing = knots[1];
        double along = (signal - knots[segment]) / spacing;

        var terms = new double[knots.Length];
        terms[segment] = 1 - along;
        terms[segment + 1] = along;
        return terms;
    }
}
