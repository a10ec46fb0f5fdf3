using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Characterize.Engine.Tiff;

internal enum SampleKind
{
    /// <summary>Whole words in the file's byte order; other depths as a bit stream, most significant bit first.</summary>
    Unsigned,
    Float,
    Mipi,
}

/// <summary>How samples lie in a row of bytes.</summary>
internal readonly record struct SampleFormat(int Bits, SampleKind Kind = SampleKind.Unsigned, bool BigEndian = false)
{
    /// <summary>Eight samples of any depth fill whole bytes, so unpacking can start at any multiple of it.</summary>
    public const int Group = 8;

    public long BytesFor(long samples) =>
        Kind == SampleKind.Mipi ? (samples + MipiGroup - 1) / MipiGroup * (MipiGroup + 1) : (samples * Bits + 7) / 8;

    private int MipiGroup => 8 / (Bits - 8);

    public void Unpack(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        switch (Kind, Bits)
        {
            case (SampleKind.Mipi, _):
                UnpackMipi(bytes, samples);
                break;
            case (SampleKind.Unsigned, 16):
                UnpackWords(MemoryMarshal.Cast<byte, ushort>(bytes), samples);
                break;
            case (SampleKind.Float, _) or (_, 32):
                for (int i = 0, size = Bits / 8; i < samples.Length; i++)
                    samples[i] = Wide(bytes.Slice(i * size, size));
                break;
            default:
                UnpackBits(bytes, samples);
                break;
        }
    }

    private static float Float24(int bits)
    {
        int exponent = bits >> 16 & 127,
            fraction = bits & 0xFFFF;
        float magnitude =
            exponent == 0 ? MathF.ScaleB(fraction, -62 - 16) : MathF.ScaleB(fraction + 65536, exponent - 63 - 16);
        return bits >> 23 == 0 ? magnitude : -magnitude;
    }

    private float Wide(ReadOnlySpan<byte> sample)
    {
        long bits = 0;
        for (int i = 0; i < sample.Length; i++)
            bits = bits << 8 | sample[BigEndian ? i : sample.Length - 1 - i];
        float value =
            Kind == SampleKind.Unsigned
                ? bits
                : Bits switch
                {
                    16 => (float)BitConverter.Int16BitsToHalf((short)bits),
                    24 => Float24((int)bits),
                    32 => BitConverter.Int32BitsToSingle((int)bits),
                    _ => (float)BitConverter.Int64BitsToDouble(bits),
                };
        // A lost value reads as a dead or a saturated pixel, which robust means reject.
        return float.IsNaN(value) ? 0 : Math.Clamp(value, -1e15f, 1e15f);
    }

    private void UnpackWords(ReadOnlySpan<ushort> words, Span<float> samples)
    {
        int i = 0;
        for (; i <= samples.Length - Vector<ushort>.Count; i += Vector<ushort>.Count)
        {
            var lanes = new Vector<ushort>(words[i..]);
            Vector.Widen(BigEndian ? lanes << 8 | lanes >>> 8 : lanes, out Vector<uint> low, out Vector<uint> high);
            Vector.ConvertToSingle(Vector.AsVectorInt32(low)).CopyTo(samples[i..]);
            Vector.ConvertToSingle(Vector.AsVectorInt32(high)).CopyTo(samples[(i + Vector<float>.Count)..]);
        }
        for (; i < samples.Length; i++)
            samples[i] = BigEndian ? BinaryPrimitives.ReverseEndianness(words[i]) : words[i];
    }

    private void UnpackBits(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        int i = 0,
            bits = Bits,
            drop = 64 - bits;
        for (int position = 0; i < samples.Length && position >> 3 <= bytes.Length - 8; i++, position += bits)
            samples[i] = (int)(
                BinaryPrimitives.ReadUInt64BigEndian(bytes[(position >> 3)..]) << (position & 7) >> drop
            );
        Span<byte> padded = stackalloc byte[8];
        for (; i < samples.Length; i++)
        {
            ReadOnlySpan<byte> rest = bytes[(i * bits >> 3)..];
            rest[..Math.Min(8, rest.Length)].CopyTo(padded);
            samples[i] = (int)(BinaryPrimitives.ReadUInt64BigEndian(padded) << (i * bits & 7) >> drop);
        }
    }

    private void UnpackMipi(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        int group = MipiGroup,
            lowBits = Bits - 8,
            mask = (1 << lowBits) - 1;
        for (int i = 0, start = 0; i < samples.Length; start += group + 1)
        {
            for (int k = 0; k < group && i < samples.Length; k++)
                samples[i++] = bytes[start + k] << lowBits | bytes[start + group] >> (lowBits * k) & mask;
        }
    }
}
