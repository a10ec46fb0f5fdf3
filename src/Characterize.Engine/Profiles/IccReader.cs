using System.Text;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Profiles;

/// <summary>Reads the matrix, curves and look-up table of an ICC profile. Sections are those of ICC.1:2022.</summary>
internal sealed class IccReader
{
    /// <summary>The header's offset of the data colour space, which the PCS follows (7.2).</summary>
    private const int ColorSpaceOffset = 16;

    /// <summary>The header's offset of the creator's signature (7.2).</summary>
    private const int CreatorOffset = 80;

    /// <summary>A share of full scale at which to try a curve: low enough for any gamma to show plainly.</summary>
    private const double ProbeLevel = 0.25;

    /// <summary>How far a straight curve may move that level. A judgement: a few steps of a 16-bit table.</summary>
    private const double StraightTolerance = 1e-4;

    private readonly InputFile file;
    private readonly ByteReader bytes;
    private readonly Dictionary<string, TagPlace> tags;

    private IccReader(InputFile file, ByteReader bytes, Dictionary<string, TagPlace> tags)
    {
        this.file = file;
        this.bytes = bytes;
        this.tags = tags;
    }

    public static IccProfile Read(InputFile file)
    {
        var bytes = new ByteReader(file.Path, "the ICC profile", file.Head(Limits.TagBytes), bigEndian: true)
        {
            Position = ColorSpaceOffset,
        };
        ReadOnlySpan<byte> spaces = bytes.Take(IccProfile.RgbToXyzSignature.Length).Span;
        bool isLab = spaces.SequenceEqual("RGB Lab "u8);
        if (!isLab && !spaces.SequenceEqual(IccProfile.RgbToXyzSignature))
            throw file.Error("this ICC profile is not from RGB to XYZ or Lab");

        var reader = new IccReader(file, bytes, ReadTagTable(bytes));
        string? title = Attempt.OrNull(reader.ReadOwnTitle);
        string? camera = title is null ? null : Attempt.OrNull(() => reader.ReadCamera(title));
        return reader.ReadProfile(isLab) with { Title = title, Camera = camera };
    }

    public static double[] ReadFixedPoint(ByteReader tag, int count) =>
        Array.ConvertAll(tag.Numbers(TagType.SignedLong, count), value => value / IccProfile.FixedOne);

    public static Triple ReadTriple(ByteReader tag)
    {
        double[] numbers = ReadFixedPoint(tag, 3);
        return new Triple(numbers[0], numbers[1], numbers[2]);
    }

    /// <summary>7.3: a count, and then the entries.</summary>
    private static Dictionary<string, TagPlace> ReadTagTable(ByteReader bytes)
    {
        bytes.Position = IccProfile.HeaderSize;
        long count = bytes.U32();
        ByteReader table = bytes.Part(IccProfile.TagEntrySize * count);

        Dictionary<string, TagPlace> tags = [];
        while (table.Remaining > 0)
        {
            string signature = Encoding.ASCII.GetString(table.Take(4).Span);
            int offset = table.I32();
            long size = table.U32();
            tags.TryAdd(signature, new TagPlace(offset, size));
        }
        return tags;
    }

    /// <summary>A table comes before a matrix (8.10), and the colorimetric one before the perceptual.</summary>
    private IccProfile ReadProfile(bool isLab)
    {
        string? signature = Array.Find(["A2B1", "A2B0"], tags.ContainsKey);
        if (signature is null)
            return isLab ? throw file.Error("this ICC profile leads to Lab, but has no look-up table") : ReadMatrix();

        IccLut table = IccLutReader.Read(OpenTag(signature), isLab);
        if (!(table.ToPcs(Triple.One * ProbeLevel).Y > 0 && table.ToPcs(Triple.One).Y > 0))
            throw file.Error("its look-up table turns grey or white to black");

        IccProfile? matrix = isLab ? null : Attempt.OrNull(ReadMatrix);
        matrix ??= new IccProfile(Path.GetFileName(file.Path), Matrix3.Identity) { HasMatrix = false };
        return matrix with { Table = table };
    }

    private IccProfile ReadMatrix()
    {
        Func<double, double>[] curves = [.. IccProfile.Channels.Select(ReadCurve)];

        // The colorants are the matrix's columns.
        Triple[] colorants = [.. IccProfile.Channels.Select(ReadColorant)];
        Matrix3 rgbToPcs = new Matrix3(colorants[0], colorants[1], colorants[2]).Transpose();
        if (rgbToPcs.IsSingular)
            throw file.Error("its matrix is singular");

        string name = Path.GetFileName(file.Path);
        if (curves.All(curve => Math.Abs(curve(ProbeLevel) - ProbeLevel) < StraightTolerance))
            return new IccProfile(name, rgbToPcs);

        return new IccProfile(name, rgbToPcs, (channel, value) => curves[channel](value));
    }

    /// <summary>
    /// Our camera profiles are known by their creator. Earlier ones are known by their copyright, and by a tag that our
    /// colour spaces lack.
    /// </summary>
    private string? ReadOwnTitle()
    {
        bytes.Position = CreatorOffset;
        bool isOwn =
            bytes.Take(IccProfile.OwnCreator.Length).Span.SequenceEqual(IccProfile.OwnCreator)
            || (tags.ContainsKey("chad") && ReadText("cprt") == IccWriter.DefaultCopyright);
        return isOwn ? ReadText("desc") : null;
    }

    /// <summary>Earlier profiles have it only in their title, where version 2 may have lost letters.</summary>
    private string? ReadCamera(string title)
    {
        if (tags.ContainsKey("dmdd"))
            return ReadText("dmdd");

        int end = title.LastIndexOf(", ", StringComparison.Ordinal);
        return end > 0 && !title.AsSpan(0, end).Contains('?') ? title[..end] : null;
    }

    /// <summary>Any of the three types of text that <see cref="IccWriter"/> writes.</summary>
    private string ReadText(string signature)
    {
        const int LanguageSize = 4;
        const int OneRecordSize = 20;

        ByteReader tag = OpenTag(signature);
        ReadOnlySpan<byte> type = tag.Take(IccProfile.TypeHeaderSize).Span;
        if (type.StartsWith("mluc"u8))
        {
            tag.Take(OneRecordSize);
            return Encoding.BigEndianUnicode.GetString(tag.Take(tag.Remaining).Span);
        }

        if (!type.StartsWith("desc"u8))
            return Encoding.ASCII.GetString(tag.Take(tag.Remaining).Span).TrimEnd('\0');

        string ascii = Encoding.ASCII.GetString(tag.Take(tag.I32()).Span);
        tag.Take(LanguageSize);
        string unicode = Encoding.BigEndianUnicode.GetString(tag.Take(sizeof(char) * tag.I32()).Span);
        return (unicode.Length > 0 ? unicode : ascii).TrimEnd('\0');
    }

    private ByteReader OpenTag(string signature)
    {
        if (!tags.TryGetValue(signature, out TagPlace place))
            throw file.Error($"this ICC profile has no look-up table, and no {signature} tag");

        bytes.Position = place.Offset;
        return bytes.Part(place.Size);
    }

    /// <summary>10.31, XYZType.</summary>
    private Triple ReadColorant(char channel)
    {
        ByteReader tag = OpenTag($"{channel}XYZ");
        tag.Take(IccProfile.TypeHeaderSize);
        return ReadTriple(tag);
    }

    private Func<double, double> ReadCurve(char channel) => IccCurves.Read(OpenTag($"{channel}TRC"));

    private readonly record struct TagPlace(int Offset, long Size);
}
