using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>
/// What a picture says of being in an output colour space, as words that follow "it has". Null where it says nothing,
/// or the tag is damaged.
/// </summary>
internal static class ColorTags
{
    /// <summary>ICC.1, 7.2: the profile's class is at this byte of the header, and its data's space follows.</summary>
    private const int IccClassOffset = 12;

    /// <summary>The header's bytes up to the end of those two.</summary>
    private const int IccHeadBytes = 20;

    /// <summary>EXIF's ColorSpace for sRGB.</summary>
    public const int ExifSrgb = 1;

    /// <summary>The start of a JPEG's APP2 segment that holds the first part of a profile (ICC.1, B.4).</summary>
    private static ReadOnlySpan<byte> FirstIccSegment => "ICC_PROFILE\0\u0001"u8;

    /// <summary>Of a TIFF, or of a PNG's or JPEG's EXIF block.</summary>
    public static string? InTiff(TiffDirectory first) => Attempt.OrNull(() => ReadTiff(first));

    public static string? InJpegSegment(ReadOnlySpan<byte> app2)
    {
        // The number of parts comes between the mark and the profile.
        int start = FirstIccSegment.Length + 1;
        return app2.Length > start && app2.StartsWith(FirstIccSegment) ? OfIcc(app2[start..]) : null;
    }

    public static string? InPngChunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        if (type.SequenceEqual("sRGB"u8))
            return "an sRGB tag";
        if (type.SequenceEqual("cHRM"u8) || type.SequenceEqual("cICP"u8))
            return "a tag for its primaries";

        return type.SequenceEqual("iCCP"u8) ? OfIcc(SpaceTags.UnpackPngProfile(data, IccHeadBytes)) : null;
    }

    private static string? ReadTiff(TiffDirectory first)
    {
        if (first.Has(Tag.IccProfile))
            return OfIcc(first.Bytes(Tag.IccProfile).Span);
        if (first.Has(Tag.PrimaryChromaticities))
            return "a tag for its primaries";

        return DescriptiveTags.FindExif(first)?.Integer(Tag.ColorSpace, 0) == ExifSrgb ? "an sRGB tag" : null;
    }

    /// <summary>An input profile, such as ours for a camera, describes raw data and does not count.</summary>
    private static string? OfIcc(ReadOnlySpan<byte> profile)
    {
        if (profile.Length < IccHeadBytes)
            return null;

        ReadOnlySpan<byte> kind = profile[IccClassOffset..IccHeadBytes];
        bool isSpace = kind.SequenceEqual("mntrRGB "u8) || kind.StartsWith("spac"u8);
        return isSpace ? "the ICC profile of a colour space" : null;
    }
}
