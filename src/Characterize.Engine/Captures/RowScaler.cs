using System.Numerics;
using System.Runtime.InteropServices;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>
/// DNG chapter 5, "Mapping Raw Values to Linear Reference Values", without its clipping:
/// <code>
/// linear = LinearizationTable[stored]                          "Linearization"
/// black  = BlackLevel + BlackLevelDeltaH + BlackLevelDeltaV    "Black Subtraction"
/// level  = (linear − black) / (WhiteLevel − largest black)     "Rescaling"
/// </code>
/// Blacks and scales are laid out over the image's width beforehand, so that a row takes one vector pass.
/// </summary>
internal sealed class RowScaler
{
    /// <summary>Stored units by which white must pass black. A judgement: more than rounding, and no more.</summary>
    private const double LeastRange = 1e-9;

    private readonly float[]? table;

    /// <summary>For each row of the black pattern, the black of every sample across the image.</summary>
    private readonly float[][] blackRows;

    private readonly double[]? blackByRow;

    /// <summary>The factor for every sample across the image.</summary>
    private readonly float[] scales;

    private RowScaler(float[]? table, float[][] blackRows, double[]? blackByRow, float[] scales)
    {
        this.table = table;
        this.blackRows = blackRows;
        this.blackByRow = blackByRow;
        this.scales = scales;
    }

    /// <summary>White less black in stored units, for the plane where that is least.</summary>
    public required double Range { get; init; }

    /// <summary>The highest level that the file can hold: 1, unless its table ends below the white level.</summary>
    public required float Saturation { get; init; }

    public static RowScaler For(string path, Levels levels, int width, int planes)
    {
        (float[][] blackRows, double[] largestBlackOfPlane) = LayOutBlack(levels, width, planes);
        double largestBlack = largestBlackOfPlane.Max();
        double largestRowDelta = levels.BlackByRow?.Max() ?? 0;

        // A mosaic is one plane, so its three colours share one range.
        var ranges = new double[planes];
        for (int plane = 0; plane < planes; plane++)
            ranges[plane] = levels.WhiteOf(plane) - largestBlackOfPlane[plane] - largestRowDelta;

        double range = ranges.Min();
        if (range is not > LeastRange)
        {
            throw new InputException(
                path,
                Invariant($"the white level {levels.White.Min()} is not above the black level {largestBlack}")
            );
        }

        float[]? table = levels.Table is null ? null : Array.ConvertAll(levels.Table, value => (float)value);
        double saturation = table is null ? 1 : Math.Min(1, (table.Max() - largestBlack) / range);
        return new RowScaler(table, blackRows, levels.BlackByRow, LayOutScales(ranges, width))
        {
            Range = range,
            Saturation = (float)saturation,
        };
    }

    /// <summary>Turns stored values into levels in place, for a piece of row y of the visible area.</summary>
    public void Apply(int y, int firstSample, Span<float> samples)
    {
        if (table is not null)
            LookUp(table, samples);

        ReadOnlySpan<float> black = blackRows[y % blackRows.Length].AsSpan(firstSample);
        ReadOnlySpan<float> scale = scales.AsSpan(firstSample);
        float rowDelta = (float)(blackByRow?[y] ?? 0);

        Span<Vector<float>> vectors = MemoryMarshal.Cast<float, Vector<float>>(samples);
        ReadOnlySpan<Vector<float>> blacks = MemoryMarshal.Cast<float, Vector<float>>(black)[..vectors.Length];
        ReadOnlySpan<Vector<float>> factors = MemoryMarshal.Cast<float, Vector<float>>(scale)[..vectors.Length];
        for (int i = 0; i < vectors.Length; i++)
            vectors[i] = (vectors[i] - blacks[i] - new Vector<float>(rowDelta)) * factors[i];

        for (int i = vectors.Length * Vector<float>.Count; i < samples.Length; i++)
            samples[i] = (samples[i] - black[i] - rowDelta) * scale[i];
    }

    /// <summary>A value past the end of the table takes its last entry.</summary>
    private static void LookUp(float[] table, Span<float> samples)
    {
        for (int i = 0; i < samples.Length; i++)
            samples[i] = table[Math.Clamp((int)samples[i], 0, table.Length - 1)];
    }

    private static (float[][] Rows, double[] LargestOfPlane) LayOutBlack(Levels levels, int width, int planes)
    {
        var rows = new float[levels.BlackRows][];
        var largestOfPlane = new double[planes];
        Array.Fill(largestOfPlane, double.MinValue);

        for (int patternRow = 0; patternRow < rows.Length; patternRow++)
        {
            var row = new float[width * planes];
            for (int x = 0; x < width; x++)
            {
                for (int plane = 0; plane < planes; plane++)
                {
                    double black = levels.BlackAt(patternRow, x, plane, planes);
                    row[x * planes + plane] = (float)black;
                    largestOfPlane[plane] = Math.Max(largestOfPlane[plane], black);
                }
            }
            rows[patternRow] = row;
        }
        return (rows, largestOfPlane);
    }

    private static float[] LayOutScales(double[] rangeOfPlane, int width)
    {
        int planes = rangeOfPlane.Length;
        var scales = new float[width * planes];
        for (int i = 0; i < scales.Length; i++)
            scales[i] = (float)(1 / rangeOfPlane[i % planes]);
        return scales;
    }
}
