using Characterize.Engine.Files;

namespace Characterize.Engine.Tiff;

/// <summary>A bounded, endian-aware cursor over bytes from a file.</summary>
internal sealed class ByteReader(string path, string what, ReadOnlyMemory<byte> bytes, bool bigEndian)
{
    public int Position { get; set; }

    public int Remaining => bytes.Length - Position;

    public ReadOnlyMemory<byte> Take(long count)
    {
        if (Position < 0 || count < 0 || count > Remaining)
            throw Error("is cut short or damaged");
        Position += (int)count;
        return bytes.Slice(Position - (int)count, (int)count);
    }

    public ByteReader Part(long count) => new(path, what, Take(count), bigEndian);

    public InputException Error(string cause) => new(path, $"{what} {cause}");

    public long Unsigned(int size)
    {
        ReadOnlySpan<byte> field = Take(size).Span;
        long value = 0;
        for (int i = 0; i < size; i++)
            value = value << 8 | field[bigEndian ? i : size - 1 - i];
        return value;
    }

    public int U8() => (int)Unsigned(1);

    public int U16() => (int)Unsigned(2);

    public long U32() => Unsigned(4);

    public int I32() => (int)Unsigned(4);

    public float F32() => BitConverter.Int32BitsToSingle(I32());

    public double F64() => BitConverter.Int64BitsToDouble(Unsigned(8));

    public double Number(TagType type) =>
        type switch
        {
            TagType.Rational => (double)U32() / U32(),
            TagType.SignedRational => (double)I32() / I32(),
            TagType.SignedByte => (sbyte)U8(),
            TagType.SignedShort => (short)U16(),
            TagType.SignedLong => I32(),
            TagType.Float => F32(),
            TagType.Double => F64(),
            _ => Unsigned(TiffDirectory.SizeOf(type)),
        };

    /// <summary>Checks that the values are there before making room for them.</summary>
    public double[] Numbers(TagType type, long count)
    {
        ByteReader part = Part(count > Remaining ? -1 : count * TiffDirectory.SizeOf(type));
        var values = new double[count];
        for (int i = 0; i < values.Length; i++)
            values[i] = part.Number(type);
        return values;
    }
}
