using System.Numerics;
using System.Runtime.InteropServices;

namespace Characterize.Engine.Rendering;

/// <summary>Turns planes of linear values into a file's interleaved samples, in this machine's byte order.</summary>
internal sealed class SampleEncoder
{
    /// <summary>The sample size that stands for floats.</summary>
    public const int FloatBits = 32;

    /// <summary>The table's last index. Any 16-bit number is then within it, whatever a NaN was turned into.</summary>
    private const int TableSteps = ushort.MaxValue;

    private readonly int bits;

    /// <summary>The space whose curve is applied; null to stay linear.</summary>
    private readonly RgbSpace? curveOf;

    /// <summary>Whole-number samples by the value's square root, which is fine where the curves are steep.</summary>
    private readonly ushort[] table;

    private SampleEncoder(int bits, RgbSpace? curveOf, ushort[] table)
    {
        this.bits = bits;
        this.curveOf = curveOf;
        this.table = table;
    }

    public static SampleEncoder For(int bits, RgbSpace space, bool linear)
    {
        RgbSpace? curveOf = linear ? null : space;
        return new SampleEncoder(bits, curveOf, bits == FloatBits ? [] : Tabulate(bits, curveOf));
    }

    public int BytesPerRow(int width) => 3 * width * bits / 8;

    /// <summary>Fills one channel's samples of <paramref name="row"/>. The plane is used up as scratch space.</summary>
    public void Encode(float[] plane, int channel, Span<byte> row)
    {
        if (bits == FloatBits)
            WriteFloats(plane, channel, MemoryMarshal.Cast<byte, float>(row));
        else if (bits == 16)
            WriteWords(ToTableIndices(plane), channel, MemoryMarshal.Cast<byte, ushort>(row));
        else
            WriteBytes(ToTableIndices(plane), channel, row);
    }

    private static ushort[] Tabulate(int bits, RgbSpace? curveOf)
    {
        int fullScale = (1 << bits) - 1;
        var table = new ushort[TableSteps + 1];
        for (int step = 0; step < table.Length; step++)
        {
            double linear = Math.Pow((double)step / TableSteps, 2);
            table[step] = (ushort)Math.Round(fullScale * (curveOf?.Encode(linear) ?? linear));
        }
        return table;
    }

    /// <summary>The indices take the values' place in memory.</summary>
    private static Span<int> ToTableIndices(float[] plane)
    {
        Span<int> indices = MemoryMarshal.Cast<float, int>(plane.AsSpan());
        var half = new Vector<float>(0.5f);
        for (int x = 0; x < plane.Length; x += Vector<float>.Count)
        {
            var value = new Vector<float>(plane, x);
            Vector<float> root = Vector.SquareRoot(Vector.ClampNative(value, Vector<float>.Zero, Vector<float>.One));
            Vector.ConvertToInt32Native(root * TableSteps + half).CopyTo(indices[x..]);
        }
        return indices;
    }

    /// <summary>Floats are not clipped: the curve goes on past 1, and is mirrored below 0.</summary>
    private void WriteFloats(float[] plane, int channel, Span<float> samples)
    {
        int width = samples.Length / 3;
        for (int x = 0; x < width; x++)
        {
            float value = plane[x];
            samples[3 * x + channel] = curveOf is null
                ? value
                : (float)Math.CopySign(curveOf.Encode(Math.Abs(value)), value);
        }
    }

    private void WriteWords(ReadOnlySpan<int> indices, int channel, Span<ushort> samples)
    {
        ushort[] encoded = table;
        indices = indices[..(samples.Length / 3)];
        for (int x = 0; x < indices.Length; x++)
            samples[3 * x + channel] = encoded[(ushort)indices[x]];
    }

    private void WriteBytes(ReadOnlySpan<int> indices, int channel, Span<byte> samples)
    {
        ushort[] encoded = table;
        indices = indices[..(samples.Length / 3)];
        for (int x = 0; x < indices.Length; x++)
            samples[3 * x + channel] = (byte)encoded[(ushort)indices[x]];
    }
}
