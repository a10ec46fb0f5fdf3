using System.Text;

namespace Characterize.Engine.Tiff;

/// <summary>Builds one image file directory (TIFF 6.0, section 2), for a TIFF, DNG or DCP.</summary>
internal sealed class TiffWriter(bool bigEndian = false, bool bigTiff = false)
{
    /// <summary>A judgement: six decimals are finer than any matrix is known.</summary>
    private const int FineDenominator = 1_000_000;

    /// <summary>For values that four decimals hold exactly, as a rounded matrix's do.</summary>
    private const int FourDecimalsDenominator = 10_000;

    /// <summary>For values from <see cref="LargeRational"/> on.</summary>
    private const int CoarseDenominator = 100;

    /// <summary>A little above this, a count of millionths overflows a signed numerator.</summary>
    private const double LargeRational = 2000;

    /// <summary>A directory's entries must be in the order of their tags.</summary>
    private readonly SortedDictionary<Tag, Entry> entries = [];

    /// <summary>A directory to be written among this one's data, for its ExifIfd tag to point at.</summary>
    public TiffWriter? Exif { get; init; }

    private TiffSizes Sizes => TiffSizes.Of(bigTiff);

    public TiffWriter Set(Tag tag, TagType type, params double[] values)
    {
        int size = TiffDirectory.SizeOf(type);
        var bytes = new byte[values.Length * size];
        for (int i = 0; i < values.Length; i++)
            PutValue(values[i], type, bytes.AsSpan(i * size, size));

        entries[tag] = new Entry(type, values.Length, bytes);
        return this;
    }

    /// <summary>Sets nothing if the text is null.</summary>
    public TiffWriter Set(Tag tag, string? text) =>
        text is null ? this : SetBytes(tag, TagType.Ascii, Encoding.UTF8.GetBytes(text + '\0'));

    public TiffWriter SetBytes(Tag tag, TagType type, byte[] bytes)
    {
        entries[tag] = new Entry(type, bytes.Length / TiffDirectory.SizeOf(type), bytes);
        return this;
    }

    /// <summary>Carries an entry over from the same file, with its data left where it is.</summary>
    public void Keep(Tag tag, TiffEntry entry) =>
        entries[tag] = new Entry(entry.Type, entry.Count, entry.Field.ToArray());

    /// <summary>Describes uncompressed strips that follow the directory, and returns all that precedes them.</summary>
    public byte[] ImageHeader(int width, int height, int samples, int bits, int rowsPerStrip)
    {
        Set(Tag.ImageWidth, TagType.Long, width);
        Set(Tag.ImageLength, TagType.Long, height);
        Set(Tag.Compression, TagType.Short, (int)TiffCompression.None);
        Set(Tag.BitsPerSample, TagType.Short, [.. Enumerable.Repeat<double>(bits, samples)]);
        Set(Tag.SamplesPerPixel, TagType.Short, samples);
        Set(Tag.PlanarConfiguration, TagType.Short, TagValues.Chunky);
        Set(Tag.RowsPerStrip, TagType.Long, rowsPerStrip);

        long rowBytes = (long)width * samples * bits / 8;
        int strips = (height + rowsPerStrip - 1) / rowsPerStrip;
        int[] tops = [.. Enumerable.Range(0, strips).Select(strip => strip * rowsPerStrip)];
        double[] stripSizes = Array.ConvertAll(tops, top => (double)Math.Min(rowsPerStrip, height - top) * rowBytes);
        TagType offsetType = bigTiff ? TagType.Long8 : TagType.Long;
        Set(Tag.StripByteCounts, offsetType, stripSizes);

        // The offsets depend on the header's length, so it is first laid out with zeros in their place.
        Set(Tag.StripOffsets, offsetType, new double[strips]);
        double pixelsStart = ToFile().Length;
        Set(Tag.StripOffsets, offsetType, Array.ConvertAll(tops, top => pixelsStart + top * rowBytes));
        return ToFile();
    }

    /// <summary>A header with the directory straight after it, where Adobe's DCP reader expects it.</summary>
    public byte[] ToFile(int magic = TiffDirectory.TiffMagic)
    {
        ReadOnlySpan<byte> byteOrder = bigEndian ? "MM"u8 : "II"u8;

        // BigTIFF follows its number with the size of an offset, and two zeros.
        byte[] version = bigTiff
            ? [.. Encode(TiffDirectory.BigTiffMagic, 2), .. Encode(Sizes.Word, 2), 0, 0]
            : Encode(magic, 2);
        return [.. byteOrder, .. version, .. Encode(Sizes.Header, Sizes.Word), .. ToDirectory(Sizes.Header, next: 0)];
    }

    /// <summary>The directory and its data, to be stored at an even <paramref name="position"/>.</summary>
    public byte[] ToDirectory(long position, long next)
    {
        if (Exif is not null)
            Set(Tag.ExifIfd, TagType.Long, 0);

        int word = Sizes.Word;
        long dataStart = position + Sizes.EntryCount + entries.Count * Sizes.Entry + word;
        List<byte> table = [.. Encode(entries.Count, Sizes.EntryCount)];
        List<byte> data = [];
        foreach (var (tag, entry) in entries)
        {
            table.AddRange(Encode((long)tag, sizeof(ushort)));
            table.AddRange(Encode((long)entry.Type, sizeof(ushort)));
            table.AddRange(Encode(entry.Count, word));

            long offset = dataStart + data.Count;
            byte[] bytes = tag == Tag.ExifIfd && Exif is not null ? Exif.ToDirectory(offset, next: 0) : entry.Bytes;
            if (bytes.Length <= word)
            {
                table.AddRange(bytes);
                table.AddRange(new byte[word - bytes.Length]);
                continue;
            }

            // Values too long for the field follow the table, each at an even offset.
            table.AddRange(Encode(offset, word));
            data.AddRange(bytes);
            if (bytes.Length % 2 != 0)
                data.Add(0);
        }
        return [.. table, .. Encode(next, word), .. data];
    }

    /// <summary>An integer of <paramref name="size"/> bytes, in this writer's byte order.</summary>
    public byte[] Encode(long value, int size)
    {
        var bytes = new byte[size];
        Put(value, bytes);
        return bytes;
    }

    private void Put(long value, Span<byte> bytes)
    {
        for (int i = 0; i < bytes.Length; i++)
            bytes[bigEndian ? bytes.Length - 1 - i : i] = (byte)(value >> (8 * i));
    }

    private void PutValue(double value, TagType type, Span<byte> bytes)
    {
        if (type is TagType.Rational or TagType.SignedRational)
            PutRational(value, bytes);
        else
            Put(type == TagType.Float ? BitConverter.SingleToInt32Bits((float)value) : (long)value, bytes);
    }

    private void PutRational(double value, Span<byte> bytes)
    {
        int denominator = DenominatorFor(value);
        Put((long)Math.Round(value * denominator), bytes[..sizeof(int)]);
        Put(denominator, bytes[sizeof(int)..]);
    }

    private static int DenominatorFor(double value)
    {
        if (Math.Abs(value) >= LargeRational)
            return CoarseDenominator;

        return Math.Round(value, 4) == value ? FourDecimalsDenominator : FineDenominator;
    }

    private sealed record Entry(TagType Type, long Count, byte[] Bytes);
}
