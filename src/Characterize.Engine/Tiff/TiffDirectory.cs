using System.Text;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tiff;

/// <summary>One entry as stored: <paramref name="Field"/> holds the value if it fits, else its offset.</summary>
internal readonly record struct TiffEntry(TagType Type, long Count, ReadOnlyMemory<byte> Field);

/// <summary>The sizes in bytes of a file's parts: those of TIFF 6.0, section 2, or BigTIFF's wider ones.</summary>
/// <param name="EntryCount">The number that a directory starts with.</param>
/// <param name="Word">An offset, and an entry's count and its field.</param>
internal readonly record struct TiffSizes(int EntryCount, int Word)
{
    /// <summary>A tag and a type of two bytes each, a count and a field.</summary>
    public int Entry => 2 * sizeof(ushort) + 2 * Word;

    /// <summary>One word that marks the format, and one that points at the first directory.</summary>
    public int Header => 2 * Word;

    public static TiffSizes Of(bool bigTiff) => bigTiff ? new(EntryCount: 8, Word: 8) : new(EntryCount: 2, Word: 4);
}

/// <summary>
/// One image file directory (TIFF 6.0, section 2) of a TIFF, BigTIFF, DNG or DCP. Values are read when asked for.
/// </summary>
internal sealed class TiffDirectory
{
    public const int TiffMagic = 42;
    public const int BigTiffMagic = 43;

    /// <summary>A DNG camera profile is a directory of tags behind this number (DNG specification).</summary>
    public const int DcpMagic = 0x4352;

    /// <summary>A judgement: real files have a handful, and a damaged one must not be followed for ever.</summary>
    private const int MostDirectories = 64;

    private readonly Dictionary<Tag, TiffEntry> entries = [];

    private TiffDirectory(InputFile file, bool bigEndian, bool bigTiff)
    {
        File = file;
        BigEndian = bigEndian;
        BigTiff = bigTiff;
    }

    public InputFile File { get; }

    public bool BigEndian { get; }

    public bool BigTiff { get; }

    public long Offset { get; private init; }

    /// <summary>The offset of the next directory in the chain, or 0.</summary>
    public long Next { get; private set; }

    public IReadOnlyDictionary<Tag, TiffEntry> Entries => entries;

    /// <summary>The number after the byte order mark, or 0 if the file has no such mark.</summary>
    public static int MagicOf(InputFile file) =>
        file.Head(4) switch
        {
            [(byte)'I', (byte)'I', byte low, byte high] => (high << 8) | low,
            [(byte)'M', (byte)'M', byte high, byte low] => (high << 8) | low,
            _ => 0,
        };

    public static TiffDirectory First(InputFile file)
    {
        bool bigTiff = MagicOf(file) == BigTiffMagic;
        bool bigEndian = file.Head(1) is [(byte)'M'];

        int word = TiffSizes.Of(bigTiff).Word;
        var secondWord = new ByteReader(file.Path, "the header", file.Read(word, word, "the TIFF header"), bigEndian);
        return Read(file, bigEndian, bigTiff, offset: secondWord.Unsigned(word));
    }

    /// <summary>Null if the file is not a DNG.</summary>
    public static TiffDirectory? FirstOfDng(InputFile file)
    {
        TiffDirectory? first = MagicOf(file) is TiffMagic or BigTiffMagic ? First(file) : null;
        return first is not null && first.Has(Tag.DngVersion) ? first : null;
    }

    /// <summary>The bytes in one value.</summary>
    public static int SizeOf(TagType type) =>
        type switch
        {
            TagType.Short or TagType.SignedShort => 2,
            TagType.Long or TagType.SignedLong or TagType.Float or TagType.Directory => 4,
            TagType.Rational or TagType.SignedRational or TagType.Double => 8,
            TagType.Long8 or TagType.SignedLong8 or TagType.Directory8 => 8,
            _ => 1,
        };

    /// <summary>Another directory of the same file.</summary>
    public TiffDirectory At(long offset) => Read(File, BigEndian, BigTiff, offset);

    /// <summary>This directory and those below it, each once however they point at each other.</summary>
    public List<TiffDirectory> WithSubDirectories()
    {
        List<TiffDirectory> found = [this];
        HashSet<double> seenOffsets = [];
        for (int parent = 0; parent < found.Count && found.Count < MostDirectories; parent++)
        {
            double[] offsets = found[parent].Numbers(Tag.SubIfds) ?? [];
            foreach (double offset in offsets.Take(MostDirectories))
            {
                bool isNew = seenOffsets.Add(offset);
                if (isNew)
                    found.Add(At((long)offset));
            }
        }
        return found;
    }

    /// <summary>This directory and those that follow it, as far as the chain is whole.</summary>
    public List<TiffDirectory> WithFollowing()
    {
        List<TiffDirectory> chain = [this];
        while (chain.Count < MostDirectories && chain[^1].Next != 0)
        {
            if (Attempt.OrNull(() => At(chain[^1].Next)) is not { } next)
                break;

            chain.Add(next);
        }
        return chain;
    }

    public bool Has(Tag tag) => entries.TryGetValue(tag, out TiffEntry entry) && entry.Count != 0;

    /// <summary>A tag's values as they are stored; empty if it is missing.</summary>
    public ReadOnlyMemory<byte> Bytes(Tag tag)
    {
        if (!entries.TryGetValue(tag, out TiffEntry entry))
            return default;
        if (entry.Count < 0 || entry.Count > Limits.TagBytes / SizeOf(entry.Type))
            throw ImpossibleCount(tag);

        long size = entry.Count * SizeOf(entry.Type);
        if (size <= entry.Field.Length)
            return entry.Field[..(int)size];

        long offset = Reader(entry.Field).Unsigned(entry.Field.Length);
        return File.Read(offset, size, $"the {tag} tag");
    }

    /// <summary>A tag's values, whichever type they are stored in; null if it is missing.</summary>
    public double[]? Numbers(Tag tag)
    {
        if (!Has(tag))
            return null;

        TiffEntry entry = entries[tag];
        if (entry.Count > Limits.TagBytes / sizeof(double))
            throw ImpossibleCount(tag);

        double[] values = Reader(Bytes(tag)).Numbers(entry.Type, entry.Count);
        if (!Array.TrueForAll(values, double.IsFinite))
            throw File.Error($"the {tag} tag holds a value that is not a number");

        return values;
    }

    /// <summary>The values of a tag that must have exactly so many, if it is there.</summary>
    public double[]? Numbers(Tag tag, long count)
    {
        double[]? values = Numbers(tag);
        if (values is not null && values.Length != count)
            throw File.Error($"the {tag} tag has {values.Length} values where {count} are needed");

        return values;
    }

    /// <summary>A tag's first value. Without a fallback, the tag must be there.</summary>
    public int Integer(Tag tag, int? fallback = null)
    {
        double[]? values = Numbers(tag);
        if (values is not null)
            return (int)values[0];

        return fallback ?? throw File.Error($"the {tag} tag is missing");
    }

    /// <summary>A tag's first string; null if it is missing or blank.</summary>
    public string? Text(Tag tag)
    {
        string stored = Encoding.UTF8.GetString(Bytes(tag).Span);
        string text = stored.Split('\0', 2)[0].Trim();
        return text.Length > 0 ? text : null;
    }

    /// <summary>Reads bytes in this file's byte order.</summary>
    public ByteReader Reader(ReadOnlyMemory<byte> bytes) => new(File.Path, "a TIFF tag", bytes, BigEndian);

    private static TiffDirectory Read(InputFile file, bool bigEndian, bool bigTiff, long offset)
    {
        var directory = new TiffDirectory(file, bigEndian, bigTiff) { Offset = offset };
        directory.ReadTable(offset, TiffSizes.Of(bigTiff));
        return directory;
    }

    /// <summary>A directory is a count, that many entries, and the offset of the next directory.</summary>
    private void ReadTable(long offset, TiffSizes sizes)
    {
        long count = Reader(File.Read(offset, sizes.EntryCount, "a TIFF directory")).Unsigned(sizes.EntryCount);
        if (count is < 1 or > ushort.MaxValue)
            throw File.Error($"the TIFF directory at byte {offset} is damaged");

        long tableStart = offset + sizes.EntryCount;
        ByteReader table = Reader(File.Read(tableStart, count * sizes.Entry, "a TIFF directory"));
        while (table.Remaining > 0)
        {
            var tag = (Tag)table.U16();
            var type = (TagType)table.U16();
            long valueCount = table.Unsigned(sizes.Word);
            ReadOnlyMemory<byte> field = table.Take(sizes.Word);
            entries.TryAdd(tag, new TiffEntry(type, valueCount, field));
        }

        // A file that ends without the last offset is still read.
        long tableEnd = tableStart + table.Position;
        if (tableEnd + sizes.Word <= File.Length)
            Next = Reader(File.Read(tableEnd, sizes.Word)).Unsigned(sizes.Word);
    }

    private InputException ImpossibleCount(Tag tag) =>
        File.Error($"the {tag} tag is damaged: it claims {entries[tag].Count} values");
}
