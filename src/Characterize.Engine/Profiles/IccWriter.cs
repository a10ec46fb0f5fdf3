using System.Buffers.Binary;
using System.Text;

namespace Characterize.Engine.Profiles;

/// <summary>Lays out the file of an ICC profile, which is big-endian. Sections are those of ICC.1:2022.</summary>
internal static class IccWriter
{
    private const int Version2Point4 = 0x02400000;
    private const int Version4Point3 = 0x04300000;

    public const string DefaultCopyright = "No copyright; use freely";

    /// <summary>Entries in a curve. A judgement: one for every 16 steps of 16-bit data, in 8 kB.</summary>
    private const int CurvePoints = 4096;

    /// <summary>The PCS's white as s15Fixed16Numbers (7.2): 0.9642, 1, 0.8249, which is not quite DNG's D50.</summary>
    private static readonly Triple FixedD50 = new(63190, 65536, 54061);

    /// <summary>Year to second. It is fixed, so that the same inputs give the same file.</summary>
    private static readonly int[] CreationDate = [2026, 1, 1, 0, 0, 0];

    /// <inheritdoc cref="IccProfile.ToBytes"/>
    /// <remarks>
    /// A <paramref name="lut"/>, from RGB to XYZ under D50, is sampled and written beside the matrix.
    /// </remarks>
    public static byte[] Write(IccProfile profile, int version, Xyz? sourceWhite, Func<Triple, Triple>? lut = null)
    {
        bool isVersion4 = version == 4;
        List<IccTag> tags = ListTags(profile, isVersion4, sourceWhite);
        if (lut is not null)
            tags.Add(TableTag(lut, isVersion4));

        // 7.3: a count and the entries, and then each tag's data, padded to a multiple of four bytes.
        List<byte> table = [.. Word(tags.Count)];
        List<byte> data = [];
        int dataStart = IccProfile.HeaderSize + table.Count + IccProfile.TagEntrySize * tags.Count;
        foreach (IccTag tag in tags)
        {
            table.AddRange([.. Ascii(tag.Signature), .. Word(dataStart + data.Count), .. Word(tag.Data.Length)]);
            data.AddRange(Padded(tag.Data));
        }

        byte[] header = Header(dataStart + data.Count, isVersion4, isCamera: sourceWhite is not null);
        return [.. header, .. table, .. data];
    }

    /// <summary>7.2.</summary>
    private static byte[] Header(int fileSize, bool isVersion4, bool isCamera) =>
        [
            .. Word(fileSize),
            .. new byte[4], // No preferred colour management module.
            .. Word(isVersion4 ? Version4Point3 : Version2Point4),
            .. Ascii(isCamera ? "scnr" : "mntr"), // An input device, or a display.
            .. IccProfile.RgbToXyzSignature,
            .. CreationDate.SelectMany(HalfWord),
            .. IccProfile.FileSignature,
            .. new byte[28], // No platform, flags, maker, model or attributes; perceptual intent.
            .. RoundedWords(FixedD50.ToArray()),
            .. isCamera ? IccProfile.OwnCreator : new byte[4],
            .. new byte[44], // No profile ID, and the reserved bytes.
        ];

    private static List<IccTag> ListTags(IccProfile profile, bool isVersion4, Xyz? sourceWhite)
    {
        byte[] Described(string text) => isVersion4 ? MultiLocalizedUnicodeType(text) : TextDescriptionType(text);

        string copyright = profile.Copyright ?? DefaultCopyright;
        List<IccTag> tags =
        [
            new("desc", Described(profile.Description)),
            new("cprt", isVersion4 ? MultiLocalizedUnicodeType(copyright) : TextType(copyright)),
            new("wtpt", XyzType(FixedD50)),
        ];
        if (profile.Camera is not null)
            tags.Add(new IccTag("dmdd", Described(profile.Camera)));

        Matrix3 colorants = FixedPointColorants(profile.RgbToPcs);
        foreach ((int column, char channel) in IccProfile.Channels.Index())
            tags.Add(new IccTag($"{channel}XYZ", XyzType(colorants.Column(column))));

        byte[] curve = CurveType(profile.Curve);
        foreach (char channel in IccProfile.Channels)
            tags.Add(new IccTag($"{channel}TRC", curve));

        // The colorants are adapted already; this tag only records how.
        if (sourceWhite is Xyz white)
            tags.Add(new IccTag("chad", S15Fixed16ArrayType(AdaptToPcs(white))));

        return tags;
    }

    /// <summary>An input profile needs only this table, which readers then use for every intent (8.3.2).</summary>
    private static IccTag TableTag(Func<Triple, Triple> table, bool isVersion4)
    {
        Matrix3 toIccPcs = AdaptToPcs(Xyz.D50);
        Triple ToPcs(Triple rgb) => toIccPcs * table(rgb);

        return new IccTag("A2B0", isVersion4 ? IccLutWriter.LutAToBType(ToPcs) : IccLutWriter.Lut16Type(ToPcs));
    }

    /// <summary>Moved to the ICC's own D50, and rounded so that they sum to it exactly and greys stay grey.</summary>
    private static Matrix3 FixedPointColorants(Matrix3 rgbToPcs)
    {
        Matrix3 rgbToIccPcs = AdaptToPcs(Xyz.From(rgbToPcs.RowSums)) * rgbToPcs;
        return rgbToIccPcs.Scale(IccProfile.FixedOne).RoundToSums(FixedD50);
    }

    private static Matrix3 AdaptToPcs(Xyz white) =>
        ChromaticAdaptation.Bradford.Between(white, Xyz.From(FixedD50 / IccProfile.FixedOne));

    /// <summary>10.6. No entries mean the identity. The first channel's curve is written for all three.</summary>
    private static byte[] CurveType(Func<int, double, double>? curve)
    {
        if (curve is null)
            return Typed("curv", Word(0));

        List<byte> body = [.. Word(CurvePoints)];
        for (int point = 0; point < CurvePoints; point++)
        {
            double linear = curve(0, point / (CurvePoints - 1.0));
            body.AddRange(HalfWord((int)Math.Round(ushort.MaxValue * linear)));
        }
        return Typed("curv", [.. body]);
    }

    /// <summary>10.15, with one record, in American English.</summary>
    private static byte[] MultiLocalizedUnicodeType(string text)
    {
        const int Records = 1;
        const int RecordSize = 12;
        const int TextOffset = 16 + Records * RecordSize;

        byte[] utf16 = Encoding.BigEndianUnicode.GetBytes(text);
        byte[] record = [.. Ascii("enUS"), .. Word(utf16.Length), .. Word(TextOffset)];
        return Typed("mluc", [.. Word(Records), .. Word(RecordSize), .. record, .. utf16]);
    }

    /// <summary>10.22, row by row.</summary>
    private static byte[] S15Fixed16ArrayType(Matrix3 matrix) =>
        Typed("sf32", RoundedWords(matrix.Scale(IccProfile.FixedOne).ToRowMajor()));

    /// <summary>10.24.</summary>
    private static byte[] TextType(string text) => Typed("text", IccText.ToAscii(text));

    /// <summary>Only version 2 has this type, in its section 6.5.17.</summary>
    private static byte[] TextDescriptionType(string text)
    {
        const int NoLanguage = 0;
        const int EmptyScriptCodeSize = 70;

        byte[] ascii = IccText.ToAscii(text);
        string whole = System.Text.Ascii.IsValid(text) ? "" : text + '\0';
        byte[] unicode = [.. Word(NoLanguage), .. Word(whole.Length), .. Encoding.BigEndianUnicode.GetBytes(whole)];
        return Typed("desc", [.. Word(ascii.Length), .. ascii, .. unicode, .. new byte[EmptyScriptCodeSize]]);
    }

    /// <summary>10.31.</summary>
    private static byte[] XyzType(Triple fixedPoint) => Typed("XYZ ", RoundedWords(fixedPoint.ToArray()));

    /// <summary>A tag's data begins with its type's signature and four reserved bytes.</summary>
    public static byte[] Typed(string type, byte[] body) => [.. Ascii(type), .. new byte[4], .. body];

    public static byte[] Padded(byte[] data) => [.. data, .. new byte[-data.Length & 3]];

    private static byte[] Ascii(string text) => Encoding.ASCII.GetBytes(text);

    public static byte[] RoundedWords(double[] values) => [.. values.SelectMany(value => Word((int)Math.Round(value)))];

    public static byte[] Word(int value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }

    public static byte[] HalfWord(int value) => [(byte)(value >> 8), (byte)value];

    private sealed record IccTag(string Signature, byte[] Data);
}
