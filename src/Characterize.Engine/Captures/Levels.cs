using System.Numerics;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Captures;

/// <summary>What takes stored values to 0 at black and 1 at white (DNG, chapter 5). Negative results are kept.</summary>
/// <param name="White">One level, or one a plane.</param>
internal sealed record Levels(double[] White)
{
    public double[]? Table { get; init; }

    /// <summary>One level, or a pattern by row, column and plane.</summary>
    public double[] Black { get; init; } = [0];

    public int BlackRows { get; init; } = 1;

    public int BlackColumns { get; init; } = 1;

    public double[]? BlackByColumn { get; init; }

    public double[]? BlackByRow { get; init; }

    /// <summary>Replaces the file's levels with those that the user gave.</summary>
    public Levels With(CaptureOptions options) =>
        (options.Black is { } black ? new Levels(White) { Table = Table, Black = [black] } : this) with
        {
            White = options.White is { } white ? [white] : White,
        };
}

/// <summary>Levels spread over an image's width, so that a row is scaled in one vector pass.</summary>
internal sealed class RowScaler
{
    private readonly float[]? table;
    private readonly float[][] blackRows;
    private readonly float[] scales;
    private readonly double[]? blackByRow;

    public RowScaler(string path, Levels levels, int width, int planes)
    {
        table = levels.Table?.Select(value => (float)value).ToArray();
        blackByRow = levels.BlackByRow;
        blackRows = new float[levels.BlackRows][];
        double[] largestBlack = [.. Enumerable.Repeat(double.MinValue, planes)];
        for (int row = 0; row < blackRows.Length; row++)
        {
            blackRows[row] = new float[width * planes];
            for (int i = 0; i < width * planes; i++)
            {
                int x = i / planes,
                    plane = i % planes;
                double black =
                    levels.Black[
                        ((row * levels.BlackColumns + x % levels.BlackColumns) * planes + plane) % levels.Black.Length
                    ] + (levels.BlackByColumn?[x] ?? 0);
                blackRows[row][i] = (float)black;
                largestBlack[plane] = Math.Max(largestBlack[plane], black);
            }
        }
        double[] ranges =
        [
            .. largestBlack.Select(
                (black, plane) => levels.White[plane % levels.White.Length] - black - (blackByRow?.Max() ?? 0)
            ),
        ];
        if (!(ranges.Min() > 1e-9))
            throw new InputException(
                path,
                Invariant($"the white level {levels.White.Min()} is not above the black level {largestBlack.Max()}")
            );
        scales = [.. Enumerable.Range(0, width * planes).Select(i => (float)(1 / ranges[i % planes]))];
        Range = ranges.Min();
        Saturation = (float)(table is null ? 1 : Math.Min(1, (table.Max() - largestBlack.Max()) / Range));
    }

    /// <summary>White less black, in stored units.</summary>
    public double Range { get; }

    /// <summary>The highest scaled value that the file can hold, where a table ends below the white level.</summary>
    public float Saturation { get; }

    public void Apply(int y, int first, Span<float> samples)
    {
        for (int k = 0; table is not null && k < samples.Length; k++)
            samples[k] = table[Math.Clamp((int)samples[k], 0, table.Length - 1)];
        ReadOnlySpan<float> black = blackRows[y % blackRows.Length].AsSpan(first),
            scale = scales.AsSpan(first);
        float rowBlack = (float)(blackByRow?[y] ?? 0);
        int i = 0;
        for (; i <= samples.Length - Vector<float>.Count; i += Vector<float>.Count)
            (
                (new Vector<float>(samples[i..]) - new Vector<float>(black[i..]) - new Vector<float>(rowBlack))
                * new Vector<float>(scale[i..])
            ).CopyTo(samples[i..]);
        for (; i < samples.Length; i++)
            samples[i] = (samples[i] - black[i] - rowBlack) * scale[i];
    }
}
