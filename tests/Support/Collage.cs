using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Rendering;
using Characterize.Engine.Tiff;

namespace Characterize.Support;

/// <summary>A Bayer mosaic of a backdrop, on which simulated charts are set.</summary>
internal sealed class Collage(int width, int height, ushort[] samples)
{
    /// <summary>From the least to the largest noise on a backdrop, as a share of its level.</summary>
    private const double NoiseRange = 0.06;

    public static Collage Of(int width, int height, Func<int, int, Triple> backdrop)
    {
        var samples = new ushort[width * height];
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                double noise = NoiseRange * (Backdrops.Chance(x, y, salt: 9) - 0.5);
                double level = backdrop(x, y)[x % 2 + y % 2] * (1 + noise);
                samples[y * width + x] = (ushort)(Simulator.Black + level * (Simulator.White - Simulator.Black));
            }
        }
        return new Collage(width, height, samples);
    }

    /// <summary>Sets a chart with its scene's top left corner at an even x and y, and gives its centres.</summary>
    public Point[] Add(Simulator chart, int left, int top)
    {
        var row = new ushort[chart.Scene.Width];
        for (int y = 0; y < chart.Scene.Height; y++)
        {
            chart.FillRow(y, row);
            for (int x = 0; x < row.Length; x++)
            {
                if (chart.Pose.IsOnChart(chart.Pose.ToChart(new Point(x, y))))
                    samples[(top + y) * width + left + x] = row[x];
            }
        }
        return Array.ConvertAll(chart.Centers, center => center + new Point(left, top));
    }

    public byte[] Dng() =>
        new DngBuilder(width, height, samples)
        {
            More = tags =>
                tags.Set(Tag.BlackLevel, TagType.Short, Simulator.Black)
                    .Set(Tag.WhiteLevel, TagType.Short, Simulator.White),
        }.Build();

    public Capture Open() => CaptureReader.Open(new InputFile("collage.dng", Dng()), new());
}
