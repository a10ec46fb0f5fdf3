using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Characterize.Engine.Tiff;

/// <summary>How the bits of a sample are stored.</summary>
internal enum SampleKind
{
    /// <summary>
    /// 16 and 32 bits in the file's byte order; other depths as a bit stream, highest bit first, whatever that order
    /// (DNG specification, BitsPerSample).
    /// </summary>
    Unsigned,

    /// <summary>IEEE floats of 16, 32 or 64 bits, and DNG's own of 24.</summary>
    Float,

    /// <summary>MIPI CSI-2 RAW10 and RAW12: the high bytes of a few samples, then a byte of their low bits.</summary>
    Mipi,
}

/// <summary>How samples lie in a row of bytes.</summary>
internal readonly record struct SampleFormat(int Bits, SampleKind Kind = SampleKind.Unsigned, bool BigEndian = false)
{
    /// <summary>Eight samples of any depth fill whole bytes, so unpacking can start at any multiple of it.</summary>
    public const int Group = 8;

    /// <summary>A judgement: far beyond any real sample, and its square still fits in a float.</summary>
    private const float LargestMagnitude = 1e15f;

    private int MipiLowBits => Bits - 8;

    /// <summary>The samples that share one byte of low bits.</summary>
    private int MipiGroup => 8 / MipiLowBits;

    public long BytesFor(long samples)
    {
        if (Kind != SampleKind.Mipi)
            return (samples * Bits + 7) / 8;

        long groups = (samples + MipiGroup - 1) / MipiGroup;
        return groups * (MipiGroup + 1);
    }

    public void Unpack(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        if (Kind == SampleKind.Mipi)
            UnpackMipi(bytes, samples);
        else if (Kind == SampleKind.Float || Bits == 32)
            UnpackWide(bytes, samples);
        else if (Bits == 16)
            UnpackWords(MemoryMarshal.Cast<byte, ushort>(bytes), samples);
        else
            UnpackBitStream(bytes, samples);
    }

    private void UnpackWide(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        int size = Bits / 8;
        for (int i = 0; i < samples.Length; i++)
            samples[i] = ReadWide(bytes.Slice(i * size, size));
    }

    private float ReadWide(ReadOnlySpan<byte> sample)
    {
        long bits = 0;
        for (int i = 0; i < sample.Length; i++)
            bits = (bits << 8) | sample[BigEndian ? i : sample.Length - 1 - i];
        float value = Kind == SampleKind.Unsigned ? bits : ToFloat(bits);

        // A lost value reads as a dead or a saturated pixel, which robust means reject.
        return float.IsNaN(value) ? 0 : Math.Clamp(value, -LargestMagnitude, LargestMagnitude);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float ToFloat(long bits) =>
        Bits switch
        {
            16 => (float)BitConverter.Int16BitsToHalf((short)bits),
            24 => FromFloat24((int)bits),
            32 => BitConverter.Int32BitsToSingle((int)bits),
            _ => (float)BitConverter.Int64BitsToDouble(bits),
        };

    /// <summary>A sign, 7 bits of exponent with a bias of 63, and 16 of fraction (DNG specification).</summary>
    private static float FromFloat24(int bits)
    {
        const int FractionBits = 16;
        const int ExponentBits = 7;
        const int Bias = 63;
        const int LeadingOne = 1 << FractionBits;

        int fraction = bits & (LeadingOne - 1);
        int exponent = (bits >> FractionBits) & ((1 << ExponentBits) - 1);
        bool isNegative = bits >> (FractionBits + ExponentBits) != 0;

        // An exponent of 0 marks a subnormal number: it counts as 1, and there is no leading one.
        float magnitude =
            exponent == 0
                ? MathF.ScaleB(fraction, 1 - Bias - FractionBits)
                : MathF.ScaleB(LeadingOne + fraction, exponent - Bias - FractionBits);
        return isNegative ? -magnitude : magnitude;
    }

    private void UnpackWords(ReadOnlySpan<ushort> words, Span<float> samples)
    {
        ReadOnlySpan<Vector<ushort>> vectors = MemoryMarshal.Cast<ushort, Vector<ushort>>(words[..samples.Length]);
        Span<Vector<float>> halves = MemoryMarshal.Cast<float, Vector<float>>(samples);
        for (int i = 0; i < vectors.Length; i++)
        {
            Vector<ushort> lanes = BigEndian ? (vectors[i] << 8) | (vectors[i] >>> 8) : vectors[i];
            Vector.Widen(lanes, out Vector<uint> low, out Vector<uint> high);
            halves[2 * i] = Vector.ConvertToSingle(Vector.AsVectorInt32(low));
            halves[2 * i + 1] = Vector.ConvertToSingle(Vector.AsVectorInt32(high));
        }

        for (int i = vectors.Length * Vector<ushort>.Count; i < samples.Length; i++)
            samples[i] = BigEndian ? BinaryPrimitives.ReverseEndianness(words[i]) : words[i];
    }

    /// <summary>Reads the eight bytes in which each sample starts, and shifts out the other bits.</summary>
    private void UnpackBitStream(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        int bits = Bits;
        int bitsAfter = 64 - bits;
        int i = 0;
        int bitPosition = 0;
        while (i < samples.Length && bitPosition >> 3 <= bytes.Length - sizeof(ulong))
        {
            ulong window = BinaryPrimitives.ReadUInt64BigEndian(bytes[(bitPosition >> 3)..]);
            samples[i++] = (int)((window << (bitPosition & 7)) >> bitsAfter);
            bitPosition += bits;
        }

        // Fewer than eight bytes are left for the last samples.
        Span<byte> padded = stackalloc byte[sizeof(ulong)];
        while (i < samples.Length)
        {
            bytes[(bitPosition >> 3)..].CopyTo(padded);
            ulong window = BinaryPrimitives.ReadUInt64BigEndian(padded);
            samples[i++] = (int)((window << (bitPosition & 7)) >> bitsAfter);
            bitPosition += bits;
        }
    }

    /// <summary>A group's first sample has the lowest bits of the shared byte.</summary>
    private void UnpackMipi(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        int group = MipiGroup;
        int lowBits = MipiLowBits;
        int lowMask = (1 << lowBits) - 1;

        int i = 0;
        for (int start = 0; i < samples.Length; start += group + 1)
        {
            for (int member = 0; member < group && i < samples.Length; member++)
            {
                int high = bytes[start + member] << lowBits;
                int low = (bytes[start + group] >> (lowBits * member)) & lowMask;
                samples[i++] = high | low;
            }
        }
    }
}
