using System.Runtime.InteropServices;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Instruments;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Tiff;
using Characterize.Spectral.Sensors;
using MathNet.Numerics.Distributions;

namespace Characterize.Engine.Rendering;

/// <summary>How a simulated chart is posed, lit and exposed.</summary>
internal sealed record Scene
{
    public int Width { get; init; } = 1200;

    public int Height { get; init; } = 800;

    /// <summary>The chart's width as a share of what would just fit the frame.</summary>
    public double Fill { get; init; } = 0.8;

    public double Degrees { get; init; }

    public bool Mirrored { get; init; }

    /// <summary>How much larger one end of the chart looks than its middle.</summary>
    public double Perspective { get; init; }

    /// <summary>Barrel distortion, as the share by which the frame's corners are pulled in.</summary>
    public double Barrel { get; init; }

    /// <summary>A patch's height over its width.</summary>
    public double Aspect { get; init; } = 1;

    /// <summary>The perfect diffuser's level in its largest channel.</summary>
    public double Exposure { get; init; } = 0.8;

    /// <summary>The standard deviation of a pixel at full scale; photon noise falls from there.</summary>
    public double Noise { get; init; } = 0.005;

    /// <summary>The change in light from the first column of patches to the last.</summary>
    public double Gradient { get; init; }

    /// <summary>The loss of light from the chart's middle to its corner patches.</summary>
    public double Falloff { get; init; }

    public double Flare { get; init; }

    /// <summary>The values are stored to the power of 1 over this.</summary>
    public double Gamma { get; init; } = 1;

    /// <summary>Patches that something covers, counted from 1.</summary>
    public IReadOnlyList<int> Hidden { get; init; } = [];

    public ColorPattern Pattern { get; init; } = ColorPattern.Parse("RGGB");

    public int Seed { get; init; } = 1;

    public CaptureInfo Shot { get; init; } =
        new()
        {
            Camera = "Simulated camera",
            FNumber = 5.6,
            Seconds = 1 / 60.0,
            Iso = 100,
        };
}

/// <summary>Makes a capture of a chart whose right answer is known.</summary>
internal sealed class Simulator
{
    public const int Black = 512,
        White = 16383;
    private const double PatchHalfWidth = 0.425,
        Margin = 0.65,
        FrameReflectance = 0.035,
        SurroundReflectance = 0.12,
        ReadNoiseShare = 0.03;

    private readonly Scene scene;
    private readonly Sensor sensor;
    private readonly Light light;
    private readonly ChartLayout layout;
    private readonly Point middle,
        span;
    private readonly double pitch,
        cos,
        sin;
    private readonly double[] columns,
        rows;

    public Simulator(Sensor sensor, Light light, Chart chart, Scene scene)
    {
        Limits.CheckImageSize("--size", scene.Width, scene.Height);
        (this.scene, this.sensor, this.light, layout) = (scene, sensor, light, chart.Layout);
        Triple neutral = sensor.Neutral(light.Spectrum);
        Neutral = neutral / neutral.Max;
        Patches =
        [
            .. chart.Reflectances.Select(reflectance =>
                sensor.See(reflectance, light.Spectrum).Vector * (scene.Exposure / neutral.Max)
            ),
        ];
        columns = [.. Enumerable.Range(0, layout.Columns).Select(column => layout.PositionOf(column).X)];
        rows = [.. Enumerable.Range(0, layout.Rows).Select(row => layout.PositionOf(row * layout.Columns).Y)];
        (middle, span) = (
            (layout.PositionOf(0) + layout.PositionOf(layout.Count - 1)) * 0.5,
            layout.PositionOf(layout.Count - 1) - layout.PositionOf(0)
        );
        (sin, cos) = Math.SinCos(scene.Degrees * Math.PI / 180);
        double wide = span.X + 2 * Margin,
            high = (span.Y + 2 * Margin) * scene.Aspect;
        pitch =
            scene.Fill
            * Math.Min(
                scene.Width / (Math.Abs(wide * cos) + Math.Abs(high * sin)),
                scene.Height / (Math.Abs(wide * sin) + Math.Abs(high * cos))
            );
    }

    public Triple Neutral { get; }

    /// <summary>What each patch reads under even light, without flare or noise.</summary>
    public Triple[] Patches { get; }

    public Point[] Centers =>
        [
            .. Enumerable
                .Range(0, layout.Count)
                .Select(patch =>
                {
                    // Newton's method on the way back from the picture.
                    Point pixel = new(scene.Width / 2.0, scene.Height / 2.0);
                    for (int step = 0; step < 20 && ToChart(pixel) is var here; step++)
                        pixel += (layout.PositionOf(patch) - here).In(
                            ToChart(pixel + new Point(1, 0)) - here,
                            ToChart(pixel + new Point(0, 1)) - here
                        );
                    return pixel;
                }),
        ];

    /// <summary>What a patch reads in this scene, without noise.</summary>
    public Triple Reading(int patch) =>
        Patches[patch] * Shade(layout.PositionOf(patch)) + Neutral * (scene.Exposure * scene.Flare);

    public void WriteDng(Stream stream, CancellationToken cancel = default)
    {
        const int Band = 64;
        stream.Write(Tags().ImageHeader(scene.Width, scene.Height, 1, 16, scene.Height));
        var samples = new ushort[Band * scene.Width];
        for (int top = 0; top < scene.Height; top += Band)
        {
            int count = Math.Min(Band, scene.Height - top);
            Parallelism.For(count, y => FillRow(top + y, samples.AsSpan(y * scene.Width, scene.Width)), cancel);
            stream.Write(MemoryMarshal.AsBytes(samples.AsSpan(0, count * scene.Width)));
        }
    }

    public void FillRow(int y, Span<ushort> row)
    {
        // Neighbouring seeds give related sequences, so the row and the seed are mixed first.
        ulong mixed = ((ulong)scene.Seed << 32 | (uint)y) * 0x9E3779B97F4A7C15;
        var random = new Random((int)((mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9 >> 33));
        Triple white = Neutral * scene.Exposure;
        for (int x = 0; x < row.Length; x++)
        {
            Point at = ToChart(new Point(x, y));
            int channel = scene.Pattern[y, x],
                column = Within(columns, at.X),
                line = column < 0 ? -1 : Within(rows, at.Y),
                patch = line * layout.Columns + column;
            bool onChart =
                Math.Abs(at.X - middle.X) < span.X / 2 + Margin && Math.Abs(at.Y - middle.Y) < span.Y / 2 + Margin;
            double ideal =
                !onChart ? SurroundReflectance * white[channel]
                : line < 0 ? FrameReflectance * white[channel]
                : scene.Hidden.Contains(patch + 1) ? white[channel] * (0.45 - 0.12 * channel)
                : Patches[patch][channel];
            double value = ideal * (onChart ? Shade(at) : 1) + scene.Flare * white[channel];
            value +=
                scene.Noise == 0
                    ? 0
                    : Normal.Sample(random, 0, scene.Noise * Math.Sqrt(value + ReadNoiseShare * ReadNoiseShare));
            value = scene.Gamma == 1 ? value : Math.CopySign(Math.Pow(Math.Abs(value), 1 / scene.Gamma), value);
            row[x] = (ushort)Math.Clamp(Math.Round(Black + value * (White - Black)), 0, White);
        }
    }

    /// <summary>The tags of the DNG, but for those that say how its pixels are stored.</summary>
    public TiffWriter Tags()
    {
        ColorPattern pattern = scene.Pattern;
        // A DNG must carry a matrix. This one is the plain least-squares fit, as a maker might supply.
        FitSample[] samples = SmiCalculator.Samples(
            sensor,
            Chart.Load().Reflectances,
            light.Spectrum,
            Observer.Cie1931
        );
        Matrix3 cameraToXyz =
            (ColorFitter.LeastSquares(samples) ?? Matrix3.Identity).WithRowSums(light.White)
            * Matrix3.Diagonal(Triple.One / Neutral);
        TiffWriter exif = new TiffWriter()
            .Set(Tag.ExposureTime, TagType.Rational, scene.Shot.Seconds ?? 0)
            .Set(Tag.FNumber, TagType.Rational, scene.Shot.FNumber ?? 0)
            .Set(Tag.Iso, TagType.Short, scene.Shot.Iso ?? 0);
        return new TiffWriter { Exif = exif }
            .Set(Tag.NewSubFileType, TagType.Long, 0)
            .Set(Tag.Photometric, TagType.Short, DngReader.Mosaic)
            .Set(Tag.Orientation, TagType.Short, 1)
            .Set(Tag.Make, "Simulated")
            .Set(Tag.Model, scene.Shot.Camera)
            .Set(Tag.UniqueCameraModel, scene.Shot.Camera)
            .Set(Tag.Software, "Characterize")
            .Set(Tag.Description, $"Simulated capture of a {layout.Name} under {light.Name}")
            .Set(Tag.DngVersion, TagType.Byte, 1, 4, 0, 0)
            .Set(Tag.DngBackwardVersion, TagType.Byte, 1, 1, 0, 0)
            .Set(Tag.CfaRepeatPatternDim, TagType.Short, pattern.Rows, pattern.Columns)
            .Set(
                Tag.CfaPattern,
                TagType.Byte,
                [
                    .. Enumerable
                        .Range(0, pattern.Rows * pattern.Columns)
                        .Select(i => (double)pattern[i / pattern.Columns, i % pattern.Columns]),
                ]
            )
            .Set(Tag.BlackLevel, TagType.Short, Black)
            .Set(Tag.WhiteLevel, TagType.Short, White)
            .Set(Tag.AsShotNeutral, TagType.Rational, Neutral.ToArray())
            .Set(Tag.CalibrationIlluminant1, TagType.Short, DngIlluminant.For([LightSummary.Of(light)])[0].Code)
            .Set(
                Tag.ColorMatrix1,
                TagType.SignedRational,
                Calibration.ColorMatrixOf(cameraToXyz).Map(term => Math.Round(term, 4)).ToRowMajor()
            );
    }

    private static int Within(double[] centers, double position)
    {
        for (int i = 0; i < centers.Length; i++)
        {
            if (Math.Abs(position - centers[i]) < PatchHalfWidth)
                return i;
        }
        return -1;
    }

    private double Shade(Point at)
    {
        double x = 2 * (at.X - middle.X) / span.X,
            y = 2 * (at.Y - middle.Y) / span.Y;
        return Math.Max(0, (1 + scene.Gradient * x / 2) * (1 - scene.Falloff * (x * x + y * y) / 2));
    }

    private Point ToChart(Point pixel)
    {
        Point p = pixel - new Point((scene.Width - 1) / 2.0, (scene.Height - 1) / 2.0);
        p *=
            (
                1
                + scene.Barrel
                    * 4
                    * (p.X * p.X + p.Y * p.Y)
                    / ((double)scene.Width * scene.Width + (double)scene.Height * scene.Height)
            ) / pitch;
        p = new Point((p.X * cos + p.Y * sin) * (scene.Mirrored ? -1 : 1), (p.Y * cos - p.X * sin) / scene.Aspect);
        return middle + p * (1 / Math.Max(1e-6, 1 + scene.Perspective * 2 * p.X / span.X));
    }
}
