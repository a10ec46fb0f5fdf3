using System.Numerics;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;

namespace Characterize.Engine.Rendering;

/// <summary>Reads a capture row by row as three white-balanced planes. One instance is for one thread.</summary>
internal sealed class Demosaicer
{
    /// <summary>Samples beyond each end of a stored row, for the outermost sites' neighbours.</summary>
    private const int Border = 1;

    private readonly Capture capture;
    private readonly float ceiling;

    /// <summary>For each row of the pattern, the white balance multiplier of every sample.</summary>
    private readonly float[][] gains;

    /// <summary>As <see cref="DemosaicWeights.For"/> lays them out; empty where there is no mosaic.</summary>
    private readonly Vector<float>[][] weights;

    /// <summary>The last three rows read, so that going down the picture reads each only once.</summary>
    private readonly StoredRow[] window;

    private Demosaicer(Capture capture, float ceiling, float[][] gains, Vector<float>[][] weights)
    {
        this.capture = capture;
        this.ceiling = ceiling;
        this.gains = gains;
        this.weights = weights;

        int width = PaddedWidth(capture);
        int samples = width * capture.Planes + 2 * Border;
        window = [new StoredRow(samples), new StoredRow(samples), new StoredRow(samples)];
        Red = new float[width];
        Green = new float[width];
        Blue = new float[width];
    }

    /// <summary>A plane of the row that was read last, padded to whole vectors.</summary>
    public float[] Red { get; }

    /// <inheritdoc cref="Red"/>
    public float[] Green { get; }

    /// <inheritdoc cref="Red"/>
    public float[] Blue { get; }

    private static int Lanes => Vector<float>.Count;

    /// <summary>
    /// Values are multiplied by <paramref name="multipliers"/> and then held below <paramref name="ceiling"/>, so that
    /// clipped highlights stay neutral.
    /// </summary>
    public static Demosaicer For(Capture capture, Triple multipliers, double ceiling)
    {
        ColorPattern? pattern = capture.Pattern;
        if (pattern is not null && (capture.Width < pattern.Columns || capture.Height < pattern.Rows))
            throw new InputException(capture.Path, "the image is smaller than its colour filter pattern");

        float[][] gains = [.. Enumerable.Range(0, pattern?.Rows ?? 1).Select(y => GainsOfRow(capture, y, multipliers))];
        Vector<float>[][] weights = pattern is null ? [] : DemosaicWeights.For(pattern, capture.Path);
        return new Demosaicer(capture, (float)ceiling, gains, weights);
    }

    public void Read(int y)
    {
        if (capture.Pattern is null)
            SeparatePlanes(y);
        else
            Interpolate(y);
    }

    private static int PaddedWidth(Capture capture) => (capture.Width + Lanes - 1) / Lanes * Lanes;

    private static float[] GainsOfRow(Capture capture, int y, Triple multipliers)
    {
        var gains = new float[PaddedWidth(capture) * capture.Planes];
        for (int sample = 0; sample < gains.Length; sample++)
        {
            // A plane after the third, such as alpha, is never used, so any gain will do.
            int channel = Math.Min(2, capture.ChannelOf(y, sample));
            gains[sample] = (float)multipliers[channel];
        }
        return gains;
    }

    private void SeparatePlanes(int y)
    {
        float[] samples = BalancedRow(y);
        int width = capture.Width;
        int samplesPerPixel = capture.Planes;
        for (int x = 0; x < width; x++)
        {
            int first = Border + x * samplesPerPixel;
            Red[x] = samples[first];
            Green[x] = samples[first + 1];
            Blue[x] = samples[first + 2];
        }
    }

    private void Interpolate(int y)
    {
        const int PerRow = DemosaicWeights.PerNeighbourRow;

        ReadOnlySpan<float[]> rows = [BalancedRow(y - 1), BalancedRow(y), BalancedRow(y + 1)];
        Vector<float>[] cycle = weights[y % weights.Length];
        int placeInCycle = 0;

        for (int x = 0; x < Red.Length; x += Lanes)
        {
            Vector<float> red = Vector<float>.Zero;
            Vector<float> green = Vector<float>.Zero;
            Vector<float> blue = Vector<float>.Zero;
            foreach (float[] row in rows)
            {
                var left = new Vector<float>(row, Border + x - 1);
                var middle = new Vector<float>(row, Border + x);
                var right = new Vector<float>(row, Border + x + 1);

                ReadOnlySpan<Vector<float>> weight = cycle.AsSpan(placeInCycle, PerRow);
                red += left * weight[0] + middle * weight[3] + right * weight[6];
                green += left * weight[1] + middle * weight[4] + right * weight[7];
                blue += left * weight[2] + middle * weight[5] + right * weight[8];
                placeInCycle += PerRow;
            }

            red.CopyTo(Red, x);
            green.CopyTo(Green, x);
            blue.CopyTo(Blue, x);
            if (placeInCycle == cycle.Length)
                placeInCycle = 0;
        }
    }

    /// <summary>A row with its border; <paramref name="y"/> may be one beyond the top or bottom.</summary>
    private float[] BalancedRow(int y)
    {
        StoredRow row = window[(y + window.Length) % window.Length];
        if (row.Y != y)
        {
            Load(NearestLikeRow(y), row.Samples);
            row.Y = y;
        }
        return row.Samples;
    }

    /// <summary>Beyond an edge, the nearest row of the same colours stands in.</summary>
    private int NearestLikeRow(int y)
    {
        int patternRows = gains.Length;
        if (y < 0)
            return y + patternRows;

        return y >= capture.Height ? y - patternRows : y;
    }

    private void Load(int y, float[] samples)
    {
        int length = capture.Width * capture.Planes;
        capture.ReadLevels(y, 0, samples.AsSpan(Border, length));
        capture.Linearize(y, 0, samples.AsSpan(Border, length));

        float[] gain = gains[y % gains.Length];
        var highest = new Vector<float>(ceiling);
        for (int i = 0; i < length; i += Lanes)
        {
            Vector<float> balanced = new Vector<float>(samples, Border + i) * new Vector<float>(gain, i);
            Vector.MinNative(balanced, highest).CopyTo(samples, Border + i);
        }

        // Beyond each end, the nearest site of the same colour stands in.
        int patternColumns = capture.Pattern?.Columns ?? 1;
        samples[0] = samples[patternColumns];
        samples[Border + length] = samples[Border + length - patternColumns];
    }

    private sealed class StoredRow(int length)
    {
        public int? Y { get; set; }

        public float[] Samples { get; } = new float[length];
    }
}
