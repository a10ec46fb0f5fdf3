using Characterize.Engine.Fitting;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>
/// Fits a <see cref="ColorimeterModel"/>. Martínez-Verdú et al. regress each channel alone; here the three are fitted
/// together, so that it is the colour they give whose error is least (docs/colorimeter.md compares the two).
/// </summary>
/// <param name="table">The table that error messages name.</param>
/// <param name="givenCameraToXyz">The basic profile, in any scale; null to fit it too.</param>
/// <param name="duration">The seconds × ISO/100 that the model is to be stated for.</param>
/// <param name="isQuadratic">Whether the adaptation is a whole quadratic in N, or follows the 1/N² law.</param>
internal sealed class ColorimeterFitter(Table table, Matrix3? givenCameraToXyz, double duration, bool isQuadratic)
{
    /// <summary>Against chroma and hue. A judgement: lightness counts for more in a luminance meter.</summary>
    private const double LightnessWeight = 2;

    /// <summary>Of the white's luminance: the step of a numerical derivative, small but far above rounding.</summary>
    private const double DerivativeStep = 1e-6;

    /// <summary>In C*ab. A judgement: grey to the eye, and yet far from the axis beside that step.</summary>
    private const double LeastChroma = 0.1;

    /// <summary>Of the diagonal. A judgement: just enough to solve for terms as nearly alike as 1, N and N².</summary>
    private const double Damping = 1e-10;

    /// <summary>Of an aperture's rows, those that stand for greys. A judgement: a ColorChecker's share.</summary>
    private const double GreyShare = 0.25;

    /// <summary>A judgement: one more than the slope and offset that an aperture's greys must give.</summary>
    private const int LeastGreys = 3;

    /// <summary>The values that one channel's coefficients multiply, for one row.</summary>
    private delegate double[] Terms(ColorPair pair, int channel);

    public ColorimeterModel Fit(ColorPair[] pairs)
    {
        ColorimeterModel adapted = FitAdaptation(pairs, givenCameraToXyz ?? FitBasicProfile(pairs));
        return FitLinearCorrection(pairs, adapted);
    }

    /// <summary>
    /// In the paper's two stages. Its m and h come from the response to a neutral stimulus, so the errors of colours
    /// are left to the linear correction. In <see cref="Fit"/>, h takes them up and leaves A_C next to nothing.
    /// </summary>
    public ColorimeterModel FitInStages(ColorPair[] pairs)
    {
        ColorPair[] greys = [.. pairs.GroupBy(ThirdStopOf).SelectMany(MostNeutral)];
        ColorimeterModel adapted = FitAdaptation(greys, givenCameraToXyz ?? FitBasicProfile(pairs));
        return FitLinearCorrection(pairs, adapted);
    }

    /// <summary>F-numbers that round to the same third of a stop are one aperture.</summary>
    /// <remarks>Doubling the f-number takes two stops, or six thirds.</remarks>
    public static double ThirdStopOf(ColorPair pair) => Math.Round(6 * Math.Log2(pair.Exposure.FNumber));

    private static IEnumerable<ColorPair> MostNeutral(IEnumerable<ColorPair> atAperture)
    {
        // At the white's own luminance, so that a dark colour does not pass for a grey.
        static double Tint(ColorPair pair) =>
            Xyz.From(pair.Xyz.Vector * (pair.White.Y / pair.Xyz.Y)).ToLab(pair.White).Chroma;

        ColorPair[] ordered = [.. atAperture.OrderBy(Tint)];
        return ordered.Take(Math.Max(LeastGreys, (int)(GreyShare * ordered.Length)));
    }

    /// <summary>
    /// The matrix needs the channels' luminances, and they need the matrix. So a first one is fitted by the 1/N² law,
    /// and a second by the adaptation that the first gives.
    /// </summary>
    private Matrix3 FitBasicProfile(ColorPair[] pairs)
    {
        Matrix3 firstCameraToXyz = FitMatrix(pairs, pair => pair.Rgb / pair.Exposure.Factor());
        ColorimeterModel first = FitAdaptation(pairs, firstCameraToXyz);
        return FitMatrix(pairs, pair => first.ChannelLuminances(pair.Rgb, pair.Exposure) * first.GreyBalance);
    }

    /// <summary>The matrix of least ΔE00 from a row's signal, freed of its exposure, to XYZ.</summary>
    private Matrix3 FitMatrix(ColorPair[] pairs, Func<ColorPair, Triple> signalOf)
    {
        FitSample[] samples = Array.ConvertAll(pairs, pair => new FitSample(
            signalOf(pair) / pair.White.Y,
            pair.Xyz.ToLab(pair.White)
        ));
        if (ColorFitter.LeastSquares(samples) is not { } cameraToRelative)
        {
            throw table.Error(
                "its colours are too alike to fit a matrix: "
                    + "measure a colour chart, or give --sensitivities or --profile"
            );
        }

        // The fitter keeps white white, so it takes values that are balanced by the neutral.
        Triple neutral = cameraToRelative.Inverse().RowSums;
        FitSample[] balanced = [.. samples.Select(sample => sample with { Balanced = sample.Balanced / neutral })];
        ColorModel start = ColorModel.Of(cameraToRelative * Matrix3.Diagonal(neutral));
        Matrix3 balancedToRelative = new ColorFitter().Fit(balanced, start).Matrix;

        return Matrix3.Diagonal(pairs[0].White) * balancedToRelative * Matrix3.Diagonal(Triple.One / neutral);
    }

    /// <summary>Fits m(N) and h(N), which turn each channel's level into a luminance (Eq. 27-28).</summary>
    private ColorimeterModel FitAdaptation(ColorPair[] pairs, Matrix3 cameraToXyz)
    {
        Triple equalEnergy = cameraToXyz.Inverse().RowSums;
        if (!(equalEnergy.Min > 0))
        {
            throw table.Error(
                "the basic profile gives a channel no response to white; check that the columns are R, G, B and X, Y, Z"
            );
        }

        Triple greyBalance = equalEnergy / equalEnergy.Max;
        Matrix3 luminancesToXyz = cameraToXyz * Matrix3.Diagonal(equalEnergy);
        double[][] coefficients = Regress(pairs, luminancesToXyz, (pair, channel) =>
            AdaptationTerms(pair.Rgb[channel] / greyBalance[channel], pair.Exposure)
        );

        Adaptation[] adaptations = Array.ConvertAll(coefficients, AdaptationFrom);
        return new ColorimeterModel(greyBalance, adaptations, duration, luminancesToXyz, Triple.One, Offset: default);
    }

    /// <summary>The terms of m₂, h₂, m₁, h₁, m₀ and h₀, in that order. The 1/N² law has only the first two.</summary>
    private double[] AdaptationTerms(double level, Exposure exposure)
    {
        double n = exposure.FNumber;
        double[] terms = isQuadratic ? [n * n * level, n * n, n * level, n, level, 1] : [n * n * level, n * n];
        return Array.ConvertAll(terms, term => term * duration / exposure.Duration());
    }

    /// <summary>From the coefficients of <see cref="AdaptationTerms"/>.</summary>
    private Adaptation AdaptationFrom(double[] coefficients)
    {
        if (!isQuadratic)
            return new Adaptation(new Triple(0, 0, coefficients[0]), new Triple(0, 0, coefficients[1]));

        var slope = new Triple(coefficients[4], coefficients[2], coefficients[0]);
        var offset = new Triple(coefficients[5], coefficients[3], coefficients[1]);
        return new Adaptation(slope, offset);
    }

    /// <summary>Fits B_C and A_C: a line in each of X, Y and Z, from estimate to measurement (Eq. 30).</summary>
    private ColorimeterModel FitLinearCorrection(ColorPair[] pairs, ColorimeterModel model)
    {
        double[][] lines = Regress(pairs, Matrix3.Identity, (pair, axis) =>
            [model.Raw(pair.Rgb, pair.Exposure).Vector[axis], model.Reciprocity(pair.Exposure)]
        );
        return model with { Scale = Triple.Of(axis => lines[axis][0]), Offset = Triple.Of(axis => lines[axis][1]) };
    }

    /// <summary>Three regressions at once, to the least visible error. Gives each channel's coefficients.</summary>
    private double[][] Regress(ColorPair[] pairs, Matrix3 channelsToXyz, Terms termsOf)
    {
        int termsPerChannel = termsOf(pairs[0], 0).Length;
        var equations = new NormalEquations(3 * termsPerChannel);
        foreach (ColorPair pair in pairs)
        {
            Matrix3 xyzToVisible = VisibilityAt(pair);
            Matrix3 channelsToVisible = xyzToVisible * channelsToXyz;
            Triple target = xyzToVisible * pair.Xyz;
            double[][] terms = [termsOf(pair, 0), termsOf(pair, 1), termsOf(pair, 2)];

            for (int part = 0; part < 3; part++)
                equations.Add(JoinScaled(terms, channelsToVisible.Row(part)), target[part]);
        }

        double[]? coefficients = equations.Solve(Damping);
        if (coefficients is null)
            throw table.Error("its rows don't determine the calibration: measure several luminances at each aperture");

        return [.. coefficients.Chunk(termsPerChannel)];
    }

    /// <summary>The three channels' terms in one row, each times its channel's scale.</summary>
    private static double[] JoinScaled(double[][] terms, Triple scales) =>
        [.. terms.SelectMany((ofChannel, channel) => ofChannel.Select(term => term * scales[channel]))];

    /// <summary>How a small error in XYZ shows in ΔE00's lightness, chroma and hue parts: their Jacobian.</summary>
    private static Matrix3 VisibilityAt(ColorPair pair)
    {
        // Chroma and hue have no slope at an exact grey, so it is taken just beside it.
        Lab color = pair.Xyz.ToLab(pair.White);
        if (color.Chroma < LeastChroma)
            color = color with { A = LeastChroma };

        Triple xyz = color.ToXyz(pair.White);
        double step = DerivativeStep * pair.White.Y;
        var slopes = new Triple[3];
        for (int axis = 0; axis < 3; axis++)
        {
            Lab moved = Xyz.From(xyz + Triple.Axis(axis) * step).ToLab(pair.White);
            slopes[axis] = ColorDifference.DeltaE2000Parts(color, moved) / step;
        }

        var weights = new Triple(LightnessWeight, 1, 1);
        return Matrix3.Of((part, axis) => slopes[axis][part] * weights[part]);
    }
}
