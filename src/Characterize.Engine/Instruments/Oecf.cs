using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Rendering;
using Characterize.Engine.Tables;
using MathNet.Numerics;
using MathNet.Numerics.Interpolation;

namespace Characterize.Engine.Instruments;

/// <summary>One channel's response: rising exposures, and the levels that they give.</summary>
/// <param name="Black">The level in the dark.</param>
/// <param name="Exposures">On a relative scale, all above zero.</param>
/// <param name="Levels">Shares of full scale, all above black.</param>
/// <param name="Noise">A dark pixel's standard deviation, where captures gave one.</param>
internal sealed record ResponseCurve(double Black, double[] Exposures, double[] Levels, double? Noise = null)
{
    private const double LinearTolerance = 0.02;

    /// <summary>The slope of log signal against log exposure: 1 for a linear sensor.</summary>
    public double Gamma =>
        Fit.Line(Array.ConvertAll(Exposures, Math.Log), Array.ConvertAll(Levels, level => Math.Log(level - Black))).B;

    /// <summary>The levels at the ends of the widest stretch over which signal follows exposure to within 2%; null if there is none.</summary>
    public double[]? LinearRange
    {
        get
        {
            (int First, int Last) best = (0, 0);
            for (int first = 0, last; first < Levels.Length; first++)
            {
                double least = double.MaxValue,
                    most = 0;
                for (
                    last = first;
                    last < Levels.Length
                        && (Levels[last] - Black) / Exposures[last] is var gain
                        && (most = Math.Max(most, gain)) / (least = Math.Min(least, gain)) < 1 + 2 * LinearTolerance;

                )
                {
                    last++;
                }
                best =
                    Levels[last - 1] - Levels[first] > Levels[best.Last] - Levels[best.First]
                        ? (first, last - 1)
                        : best;
            }
            return best.Last - best.First >= 2 && Exposures[best.Last] > 1.9 * Exposures[best.First]
                ? [Levels[best.First], Levels[best.Last]]
                : null;
        }
    }

    /// <summary>In stops: from the noise to full scale; without a noise figure, the span that was measured.</summary>
    public double DynamicRange =>
        Noise > 0 ? -Math.Log2(Inverse()(Black + Noise.Value)) : Math.Log2(Exposures[^1] / Exposures[0]);

    public bool IsWellFormed() =>
        Levels.Length >= 3
        && Levels.Length == Exposures.Length
        && Exposures[0] > 0
        && Levels[0] > Black
        && Black < 1
        && Enumerable
            .Range(1, Levels.Length - 1)
            .All(i => Levels[i] > Levels[i - 1] + 1e-12 && Exposures[i] > Exposures[i - 1]);

    /// <summary>From level to exposure, 1 at full scale. It is monotone in logarithms, where a power law is a straight line, and goes on straight past the ends.</summary>
    public Func<double, double> Inverse()
    {
        double[] xs = Array.ConvertAll(Levels, level => Math.Log(level - Black)),
            ys = Array.ConvertAll(Exposures, Math.Log);
        CubicSpline spline = CubicSpline.InterpolatePchipSorted(xs, ys);
        double Exposure(double level) =>
            Math.Log(Math.Abs(level - Black)) is var x && level != Black
                ? Math.CopySign(
                    Math.Exp(x > xs[0] && x < xs[^1] ? spline.Interpolate(x) : Polyline.At(xs, ys, x)),
                    level - Black
                )
                : 0;
        double full = Exposure(1);
        return level => Exposure(level) / full;
    }
}

/// <summary>A camera's opto-electronic conversion function: oecf.json.</summary>
internal sealed record Oecf(int FormatVersion, ResponseCurve[] Channels)
{
    private const int LeastSteps = 4;

    public static Oecf Of(MeasurementTable table)
    {
        int linear = table.Columns.IndexOf("exposure", "luminance", "reflectance", "radiance", "transmittance", "Y"),
            stops = table.Columns.IndexOf("stops", "ev"),
            density = table.Columns.IndexOf("density");
        // A region's y is not a luminance.
        linear = linear == table.Columns.IndexOf("width") - 1 && linear == table.Columns.IndexOf("y") ? -1 : linear;
        double Scene(Row row) =>
            (linear < 0 ? 1 : table.Columns.Number(row, linear))
            * (stops < 0 ? 1 : Math.Pow(2, table.Columns.Number(row, stops)))
            * (density < 0 ? 1 : Math.Pow(10, -table.Columns.Number(row, density)));
        var steps = table
            .Rows.Zip(table.RelativeExposures(table.Rows), (row, settings) =>
                (Exposure: Scene(row.Row) * settings, Row: row)
            )
            .OrderBy(step => step.Exposure)
            .ToArray();
        if (steps[0].Exposure < 0 || !(steps[^1].Exposure > steps[0].Exposure && steps[^1].Exposure < 1e100))
            throw table.Table.Error(
                "the exposures don't vary, or are negative: give a column exposure, seconds, fNumber, luminance, reflectance, stops or density"
            );
        return new(
            1,
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(k =>
                    {
                        // A row that clips in one channel is still good in those that are well below it.
                        var usable = steps
                            .Where(step => !step.Row.Clipped || step.Row.Rgb[k] < 0.9 * step.Row.Rgb.Max)
                            .Select(step => (step.Exposure, Level: step.Row.Rgb[k]))
                            .ToArray();
                        var lit = Rising(usable.Where(step => step.Exposure > 0));
                        if (lit.Count < LeastSteps)
                            throw table.Table.Error(
                                $"channel {"RGB"[k]} has {lit.Count} unclipped steps that rise with exposure, and a curve needs {LeastSteps}"
                            );
                        double black =
                            usable[0].Exposure == 0
                                ? usable.Where(step => step.Exposure == 0).Average(step => step.Level)
                                : BlackBelow(lit);
                        lit.RemoveAll(step => step.Level <= black + 1e-7);
                        var curve = new ResponseCurve(
                            black,
                            [.. lit.Select(step => step.Exposure / steps[^1].Exposure)],
                            [.. lit.Select(step => step.Level)],
                            steps[0].Row.Noise?[k]
                        );
                        return curve.IsWellFormed()
                            ? curve
                            : throw table.Table.Error($"channel {"RGB"[k]} hardly rises above its black level");
                    }),
            ]
        );
    }

    public static Oecf Read(InputFile file) =>
        StoredJson.Read(file, "response curve", newestVersion: 1, InstrumentJson.Styled.Oecf)
            is { Channels.Length: 3 } oecf
        && oecf.Channels.All(curve => curve.IsWellFormed())
            ? oecf
            : throw file.Error("it needs three channels whose exposures and levels rise");

    public static Transfer Load(string path)
    {
        using InputFile file = InputFile.Open(path);
        return Read(file).ToTransfer($"the curve in {Path.GetFileName(path)}");
    }

    public Transfer ToTransfer(string name) =>
        Array.ConvertAll(Channels, curve => curve.Inverse()) is var inverses
            ? new(name, (channel, level) => inverses[channel](level))
            : null!;

    /// <summary>Pools neighbours until both exposure and level rise, which averages repeats and noise; a plateau at the top is saturation, and goes.</summary>
    private static List<(double Exposure, double Level)> Rising(IEnumerable<(double Exposure, double Level)> steps)
    {
        List<(double Exposure, double Level, int Count)> pools = [];
        var all = steps.ToList();
        double top = all.Select(step => step.Level).DefaultIfEmpty().Max();
        if (
            all.Where(step => step.Level > 0.999 * top).ToArray() is [var first, .., var last]
            && last.Exposure > 1.1 * first.Exposure
        )
            all.RemoveAll(step => step.Level > 0.999 * top);
        foreach (var (exposure, level) in all)
        {
            pools.Add((exposure, level, 1));
            while (pools is [.., var a, var b] && (b.Level <= a.Level + 1e-9 || b.Exposure <= a.Exposure * 1.01))
            {
                double share = (double)b.Count / (a.Count + b.Count);
                pools.RemoveAt(pools.Count - 1);
                pools[^1] = (
                    double.Lerp(a.Exposure, b.Exposure, share),
                    double.Lerp(a.Level, b.Level, share),
                    a.Count + b.Count
                );
            }
        }
        return [.. pools.Select(pool => (pool.Exposure, pool.Level))];
    }

    /// <summary>Without a dark row, black is where a power law through the darkest steps ends.</summary>
    private static double BlackBelow(List<(double Exposure, double Level)> steps)
    {
        var darkest = steps.Take(Math.Max(LeastSteps, steps.Count / 3)).ToArray();
        double[] levels = [.. darkest.Select(step => step.Level)];
        (double Black, double Miss) Law(double power)
        {
            double[] xs = [.. darkest.Select(step => Math.Pow(step.Exposure / darkest[^1].Exposure, power))];
            var (black, gain) = Fit.Line(xs, levels);
            return (black, xs.Zip(levels, (x, level) => Math.Pow(black + gain * x - level, 2)).Sum());
        }
        // An encoding such as sRGB's is only a power law above its toe, and that law ends below zero.
        return Math.Clamp(
            Law(Minimum.Of(power => Law(power).Miss, 0.25, 1.5)).Black,
            Math.Min(0, levels[0]),
            levels[0]
        );
    }
}
