using Characterize.Engine.Files;

namespace Characterize.Engine.Tiff;

/// <summary>A bounded, endian-aware cursor over bytes from a file.</summary>
/// <param name="path">The file, for messages.</param>
/// <param name="what">What the bytes are, as the subject of a message: "a TIFF tag".</param>
/// <param name="bytes">All that can be read.</param>
/// <param name="bigEndian">Numbers have their highest byte first.</param>
internal sealed class ByteReader(string path, string what, ReadOnlyMemory<byte> bytes, bool bigEndian)
{
    public int Position { get; set; }

    public int Remaining => bytes.Length - Position;

    public ReadOnlyMemory<byte> Take(long count)
    {
        if (Position < 0 || count < 0 || count > Remaining)
            throw CutShort();

        ReadOnlyMemory<byte> taken = bytes.Slice(Position, (int)count);
        Position += taken.Length;
        return taken;
    }

    /// <summary>Takes the next bytes as a reader of their own, which cannot run past them.</summary>
    public ByteReader Part(long count) => new(path, what, Take(count), bigEndian);

    public InputException Error(string cause) => new(path, $"{what} {cause}");

    /// <summary>An integer of <paramref name="size"/> bytes. One of eight bytes may come out negative.</summary>
    public long Unsigned(int size)
    {
        ReadOnlySpan<byte> field = Take(size).Span;
        long value = 0;
        for (int i = 0; i < size; i++)
            value = (value << 8) | field[bigEndian ? i : size - 1 - i];
        return value;
    }

    public int U8() => (int)Unsigned(1);

    public int U16() => (int)Unsigned(2);

    public long U32() => Unsigned(4);

    public int I32() => (int)Unsigned(4);

    public float F32() => BitConverter.Int32BitsToSingle(I32());

    public double F64() => BitConverter.Int64BitsToDouble(Unsigned(8));

    /// <summary>One value of a tag. A rational is its numerator and then its denominator.</summary>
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
        // A wild count could overflow when it is multiplied.
        if (count > Remaining)
            throw CutShort();

        ByteReader part = Part(count * TiffDirectory.SizeOf(type));
        var values = new double[count];
        for (int i = 0; i < values.Length; i++)
            values[i] = part.Number(type);
        return values;
    }

    private InputException CutShort() => Error("is cut short or damaged");
}
