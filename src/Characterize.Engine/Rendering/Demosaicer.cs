using System.Numerics;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Rendering;

/// <summary>
/// Reads a capture row by row as three planes. A mosaic is interpolated from each site's 3×3 neighbours of the missing colour,
/// which is bilinear on a Bayer pattern and serves any other too. One instance is for one thread.
/// </summary>
internal sealed class Demosaicer
{
    private static readonly int Lanes = Vector<float>.Count;

    private readonly Capture capture;
    private readonly int phases;
    private readonly float ceiling;
    private readonly float[][] gains;
    private readonly Vector<float>[][] weights;
    private readonly (int Y, float[] Samples)[] window;

    /// <summary>Values are multiplied by <paramref name="multipliers"/> and then held below <paramref name="ceiling"/>, so that clipped highlights stay neutral.</summary>
    public Demosaicer(Capture capture, Triple multipliers, double ceiling)
    {
        (this.capture, this.ceiling) = (capture, (float)ceiling);
        Padded = (capture.Width + Lanes - 1) / Lanes * Lanes;
        ColorPattern? pattern = capture.Pattern;
        if (pattern is not null && (capture.Width < pattern.Columns || capture.Height < pattern.Rows))
            throw new InputException(capture.Path, "the image is smaller than its colour filter pattern");
        phases = pattern?.Columns ?? 1;
        gains =
        [
            .. Enumerable
                .Range(0, pattern?.Rows ?? 1)
                .Select(y =>
                    Enumerable
                        .Range(0, Padded * capture.Planes)
                        .Select(i => (float)multipliers[Math.Min(2, capture.ChannelOf(y, i))])
                        .ToArray()
                ),
        ];
        weights = pattern is null
            ? []
            :
            [
                .. Enumerable
                    .Range(0, pattern.Rows)
                    .Select(y =>
                        Enumerable
                            .Range(0, phases * 27)
                            .Select(i => new Vector<float>([
                                .. Enumerable
                                    .Range(i / 27 * Lanes, Lanes)
                                    .Select(x => Weight(pattern, y, x, channel: i % 3, neighbour: i % 27 / 3)),
                            ]))
                            .ToArray()
                    ),
            ];
        window = [.. Enumerable.Range(0, 3).Select(_ => (int.MinValue, new float[Padded * capture.Planes + 2]))];
        Planes = [new float[Padded], new float[Padded], new float[Padded]];
    }

    /// <summary>The width, rounded up to whole vectors.</summary>
    public int Padded { get; }

    /// <summary>The red, green and blue of the row that was read last.</summary>
    public float[][] Planes { get; }

    public void Read(int y)
    {
        var (red, green, blue) = (Planes[0], Planes[1], Planes[2]);
        if (capture.Pattern is null)
        {
            float[] samples = Row(y);
            for (int x = 0, i = 1; x < capture.Width; x++, i += capture.Planes)
                (red[x], green[x], blue[x]) = (samples[i], samples[i + 1], samples[i + 2]);
            return;
        }
        float[][] rows = [Row(y - 1), Row(y), Row(y + 1)];
        for (int x = 0, phase = 0; x < Padded; x += Lanes, phase = phase + 1 == phases ? 0 : phase + 1)
        {
            Vector<float> r = default,
                g = default,
                b = default;
            for (int row = 0; row < 3; row++)
            {
                ReadOnlySpan<Vector<float>> w = weights[y % weights.Length].AsSpan(phase * 27 + row * 9, 9);
                Vector<float> left = new(rows[row], x),
                    middle = new(rows[row], x + 1),
                    right = new(rows[row], x + 2);
                r += left * w[0] + middle * w[3] + right * w[6];
                g += left * w[1] + middle * w[4] + right * w[7];
                b += left * w[2] + middle * w[5] + right * w[8];
            }
            r.CopyTo(red, x);
            g.CopyTo(green, x);
            b.CopyTo(blue, x);
        }
    }

    private float Weight(ColorPattern pattern, int y, int x, int channel, int neighbour)
    {
        int Tap(int n) =>
            pattern[y + pattern.Rows + n / 3 - 1, x + pattern.Columns + n % 3 - 1] != channel
                ? 0
                : (n / 3 == 1 ? 2 : 1) * (n % 3 == 1 ? 2 : 1);
        return Tap(4) > 0 ? (neighbour == 4 ? 1 : 0)
            : Enumerable.Range(0, 9).Sum(Tap) is > 0 and var total ? (float)Tap(neighbour) / total
            : throw new InputException(
                capture.Path,
                $"its colour filter pattern {pattern} has gaps too wide to develop; it can still be profiled"
            );
    }

    /// <summary>A balanced row with one more sample at each end. Beyond an edge, the nearest site of the same colour stands in.</summary>
    private float[] Row(int y)
    {
        ref var slot = ref window[(y + 3) % 3];
        if (slot.Y == y)
            return slot.Samples;
        int source = y < 0 ? y + gains.Length
            : y >= capture.Height ? y - gains.Length
            : y,
            length = capture.Width * capture.Planes;
        float[] samples = slot.Samples,
            gain = gains[source % gains.Length];
        capture.ReadLevels(source, 0, samples.AsSpan(1, length));
        capture.Linearize(source, 0, samples.AsSpan(1, length));
        for (int i = 0; i < length; i += Lanes)
            Vector
                .MinNative(new Vector<float>(samples, i + 1) * new Vector<float>(gain, i), new Vector<float>(ceiling))
                .CopyTo(samples, i + 1);
        (samples[0], samples[length + 1], slot.Y) = (samples[phases], samples[length + 1 - phases], y);
        return samples;
    }
}
