using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>A colour that both the camera and a spectroradiometer measured. <paramref name="White"/> is for its L*a*b*.</summary>
internal sealed record ColorPair(Triple Rgb, Exposure Exposure, Xyz Xyz, Xyz White = default);

/// <summary>Calibrates a camera as a tele-colorimeter from a table of such pairs.</summary>
internal sealed class ColorimeterFit
{
    private const int LeastRows = 6,
        Folds = 10;
    private const double LightnessWeight = 2;

    private readonly Table table;
    private readonly Matrix3? givenCameraToXyz;
    private readonly double duration;
    private readonly bool quadratic;

    /// <param name="source">The measurements.</param>
    /// <param name="cameraToXyz">The basic profile at a white, in any scale; null to fit it from the table.</param>
    /// <param name="basicProfile">What to call it.</param>
    public ColorimeterFit(MeasurementTable source, Func<Chromaticity, Matrix3>? cameraToXyz, string basicProfile)
    {
        table = source.Table;
        int[] xyz = source.Columns.Three("XYZ", ColumnNames.Xyz)
            ?? [.. ColumnNames.Xyz.Select(names => source.Columns.Require([names[0].ToUpperInvariant(), .. names]))];
        var all = source
            .Rows.Select(row =>
                (
                    row.Row.Line,
                    row.Clipped,
                    Pair: new ColorPair(row.Rgb, source.ExposureOf(row), Xyz.From(source.Columns.Triple(row.Row, xyz)))
                )
            )
            .ToArray();
        foreach (var row in all.Where(row => row.Pair.Xyz.Vector.Min < 0 || row.Pair.Exposure.Seconds == 0))
            throw table.Error(row.Line, "X, Y and Z cannot be negative, nor the time zero");
        ColorPair[] pairs = [.. all.Where(row => !row.Clipped && row.Pair.Xyz.Y > 0).Select(row => row.Pair)];
        if (pairs.Length < LeastRows)
            throw table.Error(
                $"it has {pairs.Length} rows that are neither clipped nor black, and a calibration needs {LeastRows}"
            );
        // The white of a row has the table's mean colour, and would expose as its brightest row does.
        Xyz tint = Xyz.From(Triple.Mean(pairs.Select(pair => pair.Xyz.Vector * pair.Exposure.Factor())));
        double brightest = pairs.Max(pair => pair.Xyz.Y * pair.Exposure.Factor());
        Pairs =
        [
            .. pairs.Select(pair =>
                pair with
                {
                    White = Xyz.From(tint.Vector / tint.Y * (brightest / pair.Exposure.Factor())),
                }
            ),
        ];
        givenCameraToXyz = cameraToXyz?.Invoke(tint.ToChromaticity());
        duration = pairs.Select(pair => pair.Exposure.Duration()).Order().ElementAt(pairs.Length / 2);
        double[] apertures = [.. pairs.Select(pair => pair.Exposure.FNumber).Distinct().Order()];
        quadratic =
            pairs.GroupBy(pair => Math.Round(6 * Math.Log2(pair.Exposure.FNumber))).Count(same => same.Count() >= 3)
            >= 3;
        List<Finding> findings = quadratic
            ? []
            :
            [
                new(
                    "apertures",
                    Severity.Note,
                    "Fewer than three apertures have three rows or more, which is too few for a quadratic; the 1/N² law is used instead.",
                    "Measure at three or more apertures to follow the lens's own transmission."
                ),
            ];
        if (all.Count(row => row.Clipped) is > 0 and var clipped)
            findings.Add(
                new(
                    "clipped",
                    Severity.Warning,
                    $"{clipped} of {all.Length} rows are clipped and were left out.",
                    "Measure those with less exposure."
                )
            );
        ColorimeterModel model = Fit(Pairs);
        int[] shuffled = [.. Enumerable.Range(0, Pairs.Length).Select(i => i % Folds)];
        new Random(1).Shuffle(shuffled);
        ColorimeterModel[] without =
        [
            .. Enumerable
                .Range(0, Math.Min(Folds, Pairs.Length))
                .Select(fold => Fit([.. Pairs.Where((_, i) => shuffled[i] != fold)])),
        ];
        ColorimeterErrors Errors(Func<ColorPair, int, Xyz> estimate) =>
            ColorimeterErrors.Of(Pairs.Select((pair, i) => (pair.Xyz, estimate(pair, i), pair.White)));
        ColorimeterErrors heldOut = Errors((pair, i) => without[shuffled[i]].Measure(pair.Rgb, pair.Exposure));
        if (heldOut.DeltaE2000.Mean > 5 || heldOut.Luminance > 0.1)
        {
            findings.Add(
                new(
                    "poor-fit",
                    Severity.Warning,
                    Invariant(
                        $"Held-out rows miss by {heldOut.DeltaE2000.Mean:0.0} ΔE00 and {100 * heldOut.Luminance:0}% in luminance on average."
                    ),
                    "Check the exposure columns, and that the readings are linear (see --oecf)."
                )
            );
        }
        Calibration = new(
            1,
            model,
            apertures,
            quadratic ? "quadratic" : "1/N²",
            basicProfile,
            source.Black,
            source.FullScale,
            Errors((pair, _) => model.Raw(pair.Rgb, pair.Exposure)),
            Errors((pair, _) => model.Measure(pair.Rgb, pair.Exposure)),
            heldOut,
            findings,
            source.Rows.Select(row => row.Info?.Camera).FirstOrDefault(camera => camera is not null)
        );
    }

    public ColorPair[] Pairs { get; }

    public ColorimeterCalibration Calibration { get; }

    /// <summary>How a small error in XYZ shows in the three parts of ΔE00, with lightness counted more, as befits a luminance meter.</summary>
    private static Matrix3 VisibilityAt(ColorPair pair)
    {
        double step = 1e-6 * pair.White.Y;
        // Chroma and hue have no slope at an exact grey, so it is taken just beside it.
        Lab at =
            pair.Xyz.ToLab(pair.White) is var measured && measured.Chroma < 0.1 ? measured with { A = 0.1 } : measured;
        Triple[] slopes =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(k =>
                    ColorDifference.DeltaE2000Parts(
                        at,
                        Xyz.From(at.ToXyz(pair.White).Vector + Triple.Axis(k) * step).ToLab(pair.White)
                    ) / step
                ),
        ];
        return Matrix3.Of((part, k) => slopes[k][part] * (part == 0 ? LightnessWeight : 1));
    }

    private ColorimeterModel Fit(ColorPair[] pairs)
    {
        ColorimeterModel model = Adapt(
            pairs,
            givenCameraToXyz ?? FitMatrix(pairs, pair => pair.Rgb / pair.Exposure.Factor())
        );
        if (givenCameraToXyz is null && model is var first)
            model = Adapt(
                pairs,
                FitMatrix(pairs, pair => first.ChannelLuminances(pair.Rgb, pair.Exposure) * first.GreyBalance)
            );
        double[][] lines = Solve(pairs, Matrix3.Identity, (pair, k) =>
            [model.Raw(pair.Rgb, pair.Exposure).Vector[k], duration / pair.Exposure.Duration()]
        );
        return model with { Scale = Triple.Of(k => lines[k][0]), Offset = Triple.Of(k => lines[k][1]) };
    }

    private Matrix3 FitMatrix(ColorPair[] pairs, Func<ColorPair, Triple> linear)
    {
        FitSample[] samples =
        [
            .. pairs.Select(pair => new FitSample(linear(pair) / pair.White.Y, pair.Xyz.ToLab(pair.White))),
        ];
        Matrix3 start = ColorFitter.LeastSquares(samples)
            ?? throw table.Error(
                "its colours are too alike to fit a matrix: measure a colour chart, or give --sensitivities or --profile"
            );
        Triple neutral = start.Inverse().RowSums;
        ColorModel best = new ColorFitter().Fit(
            [.. samples.Select(sample => sample with { Balanced = sample.Balanced / neutral })],
            ColorModel.Of(start * Matrix3.Diagonal(neutral))
        );
        return Matrix3.Diagonal(pairs[0].White) * best.Matrix * Matrix3.Diagonal(Triple.One / neutral);
    }

    /// <summary>Turns each channel's level into the luminance that it saw, for a basic profile.</summary>
    private ColorimeterModel Adapt(ColorPair[] pairs, Matrix3 cameraToXyz)
    {
        Triple equalEnergy = cameraToXyz.Inverse().RowSums;
        if (!(equalEnergy.Min > 0))
            throw table.Error(
                "the basic profile gives a channel no response to white; check that the columns are R, G, B and X, Y, Z"
            );
        Triple balance = equalEnergy / equalEnergy.Max;
        Matrix3 matrix = cameraToXyz * Matrix3.Diagonal(equalEnergy);
        double[][] channels = Solve(pairs, matrix, (pair, k) =>
        {
            double n = pair.Exposure.FNumber,
                level = pair.Rgb[k] / balance[k];
            return
            [
                .. (quadratic ? new[] { n * n * level, n * n, n * level, n, level, 1 } : [n * n * level, n * n]).Select(
                    term => term * duration / pair.Exposure.Duration()
                ),
            ];
        });
        Adaptation Channel(double[] terms) =>
            quadratic
                ? new(new(terms[4], terms[2], terms[0]), new(terms[5], terms[3], terms[1]))
                : new(new(0, 0, terms[0]), new(0, 0, terms[1]));
        return new(balance, Array.ConvertAll(channels, Channel), duration, matrix, Triple.One, default);
    }

    /// <summary>Three regressions at once, one a channel, so that it is the colour they give together whose error is least.</summary>
    private double[][] Solve(ColorPair[] pairs, Matrix3 channelsToXyz, Func<ColorPair, int, double[]> terms)
    {
        int count = terms(pairs[0], 0).Length;
        var equations = new NormalEquations(3 * count);
        foreach (ColorPair pair in pairs)
        {
            Matrix3 visibility = VisibilityAt(pair),
                effect = visibility * channelsToXyz;
            double[][] channels = [terms(pair, 0), terms(pair, 1), terms(pair, 2)];
            for (int part = 0; part < 3; part++)
                equations.Add(
                    [.. channels.SelectMany((channel, k) => channel.Select(term => term * effect[part, k]))],
                    (visibility * pair.Xyz)[part],
                    1
                );
        }
        return
        [
            .. (
                equations.Solve(damping: 1e-10)
                ?? throw table.Error(
                    "its rows don't determine the calibration: measure several luminances at each aperture"
                )
            ).Chunk(count),
        ];
    }
}
