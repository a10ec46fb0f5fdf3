using System.Text;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Profiles;

/// <summary>Reads the matrix and curves of an ICC profile. Sections are those of ICC.1:2022.</summary>
internal sealed class IccReader
{
    /// <summary>The header's offset of the data colour space, which the PCS follows (7.2).</summary>
    private const int ColorSpaceOffset = 16;

    /// <summary>The header's offset of the creator's signature (7.2).</summary>
    private const int CreatorOffset = 80;

    /// <summary>Bytes that begin every tag's data: its type's signature, and four reserved.</summary>
    private const int TypeHeaderSize = 8;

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
        if (!spaces.SequenceEqual(IccProfile.RgbToXyzSignature))
            throw file.Error("this ICC profile is not an RGB matrix profile");

        var reader = new IccReader(file, bytes, ReadTagTable(bytes));
        string? title = Attempt.OrNull(reader.ReadOwnTitle);
        string? camera = title is null ? null : Attempt.OrNull(() => reader.ReadCamera(title));
        return reader.ReadProfile() with { Title = title, Camera = camera };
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

    private IccProfile ReadProfile()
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
        ReadOnlySpan<byte> type = tag.Take(TypeHeaderSize).Span;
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
        {
            throw file.Error(
                $"this ICC profile has no {signature} tag: only matrix profiles can be read, not look-up tables"
            );
        }

        bytes.Position = place.Offset;
        return bytes.Part(place.Size);
    }

    /// <summary>10.31, XYZType.</summary>
    private Triple ReadColorant(char channel)
    {
        ByteReader tag = OpenTag($"{channel}XYZ");
        tag.Take(TypeHeaderSize);

        double[] xyz = ReadFixedPoint(tag, 3);
        return new Triple(xyz[0], xyz[1], xyz[2]);
    }

    private Func<double, double> ReadCurve(char channel)
    {
        ByteReader tag = OpenTag($"{channel}TRC");
        ReadOnlySpan<byte> type = tag.Take(TypeHeaderSize).Span;
        return type.StartsWith("para"u8) ? ReadParametricCurve(tag) : ReadSampledCurve(tag);
    }

    /// <summary>10.6, curveType: no entry is the identity, one is a gamma, and more are evenly spaced.</summary>
    private static Func<double, double> ReadSampledCurve(ByteReader tag)
    {
        // 1 as a u8Fixed8Number.
        const double GammaOne = 256;

        long count = tag.U32();
        double[] entries = tag.Numbers(TagType.Short, count);
        if (count == 0)
            return x => x;

        if (count == 1)
        {
            double gamma = entries[0] / GammaOne;
            return x => Power(x, gamma);
        }

        double[] inputs = [.. entries.Select((_, index) => index / (count - 1.0))];
        return x => Polyline.At(inputs, entries, x) / ushort.MaxValue;
    }

    /// <summary>10.18, parametricCurveType, with the letters of its Table 68.</summary>
    private static Func<double, double> ReadParametricCurve(ByteReader tag)
    {
        int functionType = tag.U16();
        tag.Take(2); // Reserved.
        int count = functionType switch
        {
            0 => 1,
            1 => 3,
            2 => 4,
            3 => 5,
            4 => 7,
            _ => throw tag.Error("is cut short or damaged"),
        };

        // Types 1 and 3 are types 2 and 4 with their last parameters at zero.
        double[] parameters = ReadFixedPoint(tag, count);
        double g = parameters[0];
        double a = parameters.ElementAtOrDefault(1);
        double b = parameters.ElementAtOrDefault(2);
        double c = parameters.ElementAtOrDefault(3);
        double d = parameters.ElementAtOrDefault(4);
        double e = parameters.ElementAtOrDefault(5);
        double f = parameters.ElementAtOrDefault(6);

        return functionType switch
        {
            0 => x => Power(x, g),
            1 or 2 => x => Power(a * x + b, g) + c,
            _ => x => x >= d ? Power(a * x + b, g) + e : c * x + f,
        };
    }

    private static double Power(double value, double gamma) => Math.Pow(Math.Max(value, 0), gamma);

    private static double[] ReadFixedPoint(ByteReader tag, int count) =>
        Array.ConvertAll(tag.Numbers(TagType.SignedLong, count), value => value / IccProfile.FixedOne);

    private readonly record struct TagPlace(int Offset, long Size);
}
