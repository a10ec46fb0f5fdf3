using System.Text;

namespace Characterize.Engine.Tiff;

/// <summary>Builds one image file directory, for a TIFF, DNG or DCP.</summary>
internal sealed class TiffWriter(bool bigEndian = false, bool bigTiff = false)
{
    private const int Denominator = 1_000_000;

    private readonly SortedDictionary<Tag, (TagType Type, long Count, byte[] Bytes)> entries = [];

    /// <summary>A directory to be written among this one's data, for its ExifIfd tag to point at.</summary>
    public TiffWriter? Exif { get; init; }

    private int Word => bigTiff ? 8 : 4;

    public TiffWriter Set(Tag tag, TagType type, params double[] values)
    {
        var bytes = new List<byte>(values.Length * TiffDirectory.SizeOf(type));
        foreach (double value in values)
        {
            if (type is TagType.Rational or TagType.SignedRational)
            {
                int denominator =
                    Math.Abs(value) >= 2000 ? 100
                    : Math.Round(value, 4) == value ? 10_000
                    : Denominator;
                bytes.AddRange([.. Encode((long)Math.Round(value * denominator), 4), .. Encode(denominator, 4)]);
            }
            else
            {
                bytes.AddRange(
                    Encode(
                        type == TagType.Float ? BitConverter.SingleToInt32Bits((float)value) : (long)value,
                        TiffDirectory.SizeOf(type)
                    )
                );
            }
        }
        entries[tag] = (type, values.Length, [.. bytes]);
        return this;
    }

    public TiffWriter Set(Tag tag, string? text) =>
        text is null ? this : SetBytes(tag, TagType.Ascii, Encoding.UTF8.GetBytes(text + '\0'));

    public TiffWriter SetBytes(Tag tag, TagType type, byte[] bytes)
    {
        entries[tag] = (type, bytes.Length, bytes);
        return this;
    }

    /// <summary>Carries an entry over from the same file, with its data left where it is.</summary>
    public void Keep(Tag tag, TiffEntry entry) => entries[tag] = (entry.Type, entry.Count, entry.Field.ToArray());

    /// <summary>Describes uncompressed pixels in strips that follow the directory, and returns all that precedes them.</summary>
    public byte[] ImageHeader(int width, int height, int samples, int bits, int rowsPerStrip)
    {
        long rowBytes = (long)width * samples * bits / 8;
        int[] tops =
        [
            .. Enumerable.Range(0, (height + rowsPerStrip - 1) / rowsPerStrip).Select(strip => strip * rowsPerStrip),
        ];
        TagType offsetType = bigTiff ? TagType.Long8 : TagType.Long;
        Set(Tag.ImageWidth, TagType.Long, width)
            .Set(Tag.ImageLength, TagType.Long, height)
            .Set(Tag.Compression, TagType.Short, 1)
            .Set(Tag.BitsPerSample, TagType.Short, [.. Enumerable.Repeat<double>(bits, samples)])
            .Set(Tag.SamplesPerPixel, TagType.Short, samples)
            .Set(Tag.PlanarConfiguration, TagType.Short, 1)
            .Set(Tag.RowsPerStrip, TagType.Long, rowsPerStrip)
            .Set(
                Tag.StripByteCounts,
                offsetType,
                [.. tops.Select(top => (double)Math.Min(rowsPerStrip, height - top) * rowBytes)]
            )
            .Set(Tag.StripOffsets, offsetType, new double[tops.Length]);
        double start = ToFile().Length;
        return Set(Tag.StripOffsets, offsetType, [.. tops.Select(top => start + top * rowBytes)]).ToFile();
    }

    /// <summary>A header with the directory straight after it, where Adobe's DCP reader expects it.</summary>
    public byte[] ToFile(int magic = TiffDirectory.TiffMagic)
    {
        byte[] mark = bigEndian ? [.. "MM"u8] : [.. "II"u8];
        byte[] version = bigTiff ? [.. Encode(TiffDirectory.BigTiffMagic, 2), .. Encode(8, 2), 0, 0] : Encode(magic, 2);
        return [.. mark, .. version, .. Encode(2 * Word, Word), .. ToDirectory(2 * Word, next: 0)];
    }

    /// <summary>The directory and its data, to be stored at an even <paramref name="position"/>.</summary>
    public byte[] ToDirectory(long position, long next)
    {
        if (Exif is not null)
            Set(Tag.ExifIfd, TagType.Long, 0);
        List<byte> table = [.. Encode(entries.Count, bigTiff ? 8 : 2)],
            data = [];
        long dataStart = position + table.Count + entries.Count * (4 + 2 * Word) + Word;
        foreach (var (tag, (type, count, value)) in entries)
        {
            table.AddRange([.. Encode((long)tag, 2), .. Encode((long)type, 2), .. Encode(count, Word)]);
            byte[] bytes =
                tag == Tag.ExifIfd && Exif is not null ? Exif.ToDirectory(dataStart + data.Count, next: 0) : value;
            table.AddRange(
                bytes.Length <= Word
                    ? [.. bytes, .. new byte[Word - bytes.Length]]
                    : Encode(dataStart + data.Count, Word)
            );
            if (bytes.Length > Word)
                data.AddRange([.. bytes, .. new byte[bytes.Length % 2]]);
        }
        return [.. table, .. Encode(next, Word), .. data];
    }

    public byte[] Encode(long value, int size)
    {
        var bytes = new byte[size];
        for (int i = 0; i < size; i++)
            bytes[bigEndian ? size - 1 - i : i] = (byte)(value >> (8 * i));
        return bytes;
    }
}
