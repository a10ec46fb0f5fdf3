using System.Text;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tiff;

/// <summary>One entry as stored: <paramref name="Field"/> holds the value if it fits, else its offset.</summary>
internal readonly record struct TiffEntry(TagType Type, long Count, ReadOnlyMemory<byte> Field);

/// <summary>One image file directory of a TIFF, BigTIFF, DNG or DCP. Values are read when asked for.</summary>
internal sealed class TiffDirectory
{
    public const int TiffMagic = 42,
        BigTiffMagic = 43,
        DcpMagic = 0x4352;
    private const int MostDirectories = 64;

    private readonly Dictionary<Tag, TiffEntry> entries = [];

    private TiffDirectory(InputFile file, bool bigEndian, bool bigTiff, long offset)
    {
        (File, BigEndian, BigTiff) = (file, bigEndian, bigTiff);
        int countSize = bigTiff ? 8 : 2,
            word = bigTiff ? 8 : 4;
        long count = Reader(file.Read(offset, countSize, "a TIFF directory")).Unsigned(countSize);
        if (count is < 1 or > ushort.MaxValue)
            throw file.Error($"the TIFF directory at byte {offset} is damaged");
        ByteReader table = Reader(file.Read(offset + countSize, count * (4 + 2 * word), "a TIFF directory"));
        while (table.Remaining > 0)
            entries.TryAdd(
                (Tag)table.U16(),
                new TiffEntry((TagType)table.U16(), table.Unsigned(word), table.Take(word))
            );
        long end = offset + countSize + table.Position;
        Next = end + word <= file.Length ? Reader(file.Read(end, word)).Unsigned(word) : 0;
    }

    public InputFile File { get; }

    public bool BigEndian { get; }

    public bool BigTiff { get; }

    public long Next { get; }

    public IReadOnlyDictionary<Tag, TiffEntry> Entries => entries;

    /// <summary>The number after the byte order mark, or 0 if the file has no such mark.</summary>
    public static int MagicOf(InputFile file) =>
        file.Head(4) switch
        {
            [(byte)'I', (byte)'I', var low, var high] => high << 8 | low,
            [(byte)'M', (byte)'M', var high, var low] => high << 8 | low,
            _ => 0,
        };

    public static TiffDirectory First(InputFile file)
    {
        bool bigTiff = MagicOf(file) == BigTiffMagic,
            bigEndian = file.Head(1) is [(byte)'M'];
        int word = bigTiff ? 8 : 4;
        return new(
            file,
            bigEndian,
            bigTiff,
            new ByteReader(file.Path, "the header", file.Read(word, word, "the TIFF header"), bigEndian).Unsigned(word)
        );
    }

    public static int SizeOf(TagType type) =>
        type switch
        {
            TagType.Short or TagType.SignedShort => 2,
            TagType.Long or TagType.SignedLong or TagType.Float or TagType.Directory => 4,
            TagType.Rational
            or TagType.SignedRational
            or TagType.Double
            or TagType.Long8
            or TagType.SignedLong8
            or TagType.Directory8 => 8,
            _ => 1,
        };

    /// <summary>This directory and those below it, each once however they point at each other.</summary>
    public List<TiffDirectory> WithSubDirectories()
    {
        List<TiffDirectory> found = [this];
        HashSet<double> seen = [];
        for (int i = 0; i < found.Count && found.Count < MostDirectories; i++)
            found.AddRange(
                (found[i].Numbers(Tag.SubIfds) ?? [])
                    .Take(MostDirectories)
                    .Where(seen.Add)
                    .Select(offset => At((long)offset))
            );
        return found;
    }

    public TiffDirectory At(long offset) => new(File, BigEndian, BigTiff, offset);

    public bool Has(Tag tag) => entries.TryGetValue(tag, out TiffEntry entry) && entry.Count != 0;

    public ReadOnlyMemory<byte> Bytes(Tag tag)
    {
        if (!entries.TryGetValue(tag, out TiffEntry entry))
            return default;
        if (entry.Count < 0 || entry.Count > Limits.TagBytes / SizeOf(entry.Type))
            throw File.Error($"the {tag} tag is damaged: it claims {entry.Count} values");
        long size = entry.Count * SizeOf(entry.Type);
        return size <= entry.Field.Length
            ? entry.Field[..(int)size]
            : File.Read(Reader(entry.Field).Unsigned(entry.Field.Length), size, $"the {tag} tag");
    }

    public double[]? Numbers(Tag tag)
    {
        if (!Has(tag))
            return null;
        if (entries[tag].Count > Limits.TagBytes / sizeof(double))
            throw File.Error($"the {tag} tag is damaged: it claims {entries[tag].Count} values");
        double[] values = Reader(Bytes(tag)).Numbers(entries[tag].Type, entries[tag].Count);
        return Array.TrueForAll(values, double.IsFinite)
            ? values
            : throw File.Error($"the {tag} tag holds a value that is not a number");
    }

    public double[]? Numbers(Tag tag, long count) =>
        Numbers(tag) is not { } values ? null
        : values.Length == count ? values
        : throw File.Error($"the {tag} tag has {values.Length} values where {count} are needed");

    public int Integer(Tag tag, int? fallback = null) =>
        Numbers(tag) is { } values ? (int)values[0] : fallback ?? throw File.Error($"the {tag} tag is missing");

    public string? Text(Tag tag) =>
        Encoding.UTF8.GetString(Bytes(tag).Span).Split('\0', 2)[0].Trim() is { Length: > 0 } text ? text : null;

    public ByteReader Reader(ReadOnlyMemory<byte> bytes) => new(File.Path, "a TIFF tag", bytes, BigEndian);
}
