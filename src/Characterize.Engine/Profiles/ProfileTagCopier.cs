using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Profiles;

/// <summary>
/// Copies a profile's tags from a DCP or a DNG as they are stored, whether or not we understand them.
/// </summary>
internal static class ProfileTagCopier
{
    /// <summary>The tags of a camera profile (DNG 1.7, chapter 4).</summary>
    private static readonly HashSet<Tag> OfProfile =
    [
        .. Between(50721, 50722), // ColorMatrix 1 and 2
        .. Between(50725, 50726), // ReductionMatrix 1 and 2
        .. Between(50778, 50779), // CalibrationIlluminant 1 and 2
        Tag.ProfileCalibrationSignature,
        .. Between(50936, 50942), // ProfileName to ProfileCopyright
        .. Between(50964, 50965), // ForwardMatrix 1 and 2
        .. Between(50981, 50982), // The look table
        .. Between(51107, 51110), // The tables' encodings, BaselineExposureOffset and DefaultBlackRender
        Tag.CalibrationIlluminant3,
        .. Between(52531, 52535), // The third calibration's matrices, and IlluminantData 1 to 3
        .. Between(52537, 52538), // ProfileHueSatMapData3 and ReductionMatrix3
        Tag.ProfileToneMethod,
        Tag.ProfileDynamicRange,
        Tag.ProfileGroupName,
    ];

    /// <summary>Tables that vary over the picture. In a DNG they were made for that picture alone.</summary>
    private static readonly Tag[] LocalTables =
    [
        Tag.ProfileGainTableMap,
        Tag.RgbTablesDraft,
        Tag.RgbTables,
        Tag.ProfileGainTableMap2,
    ];

    public static bool IsOfProfile(Tag tag) => OfProfile.Contains(tag) || LocalTables.Contains(tag);

    /// <summary>The tags of <paramref name="source"/> that go into a DNG with the profile.</summary>
    public static IEnumerable<Tag> TagsOf(TiffDirectory source)
    {
        bool isDcp = TiffDirectory.MagicOf(source.File) == TiffDirectory.DcpMagic;
        bool Travels(Tag tag) => isDcp ? IsOfProfile(tag) || IsUnknown(tag, source) : OfProfile.Contains(tag);

        return source.Entries.Keys.Where(tag => source.Has(tag) && Travels(tag));
    }

    /// <summary>What a user might expect to travel with the profile, and does not.</summary>
    public static IEnumerable<Tag> LeftBehind(TiffDirectory source)
    {
        bool isDcp = TiffDirectory.MagicOf(source.File) == TiffDirectory.DcpMagic;
        IEnumerable<Tag> expected = isDcp
            ? source.Entries.Keys.Where(tag => tag != Tag.UniqueCameraModel)
            : LocalTables.Where(tag => source.WithSubDirectories().Exists(directory => directory.Has(tag)));
        return expected.Except(TagsOf(source));
    }

    public static void Copy(TiffDirectory source, TiffDirectory target, TiffWriter replacement)
    {
        foreach (Tag tag in TagsOf(source))
        {
            TagType type = source.Entries[tag].Type;
            byte[] bytes = source.Bytes(tag).ToArray();
            if (source.BigEndian != target.BigEndian)
                ReverseByteOrder(tag, type, bytes, source.File);

            replacement.SetBytes(tag, type, bytes);
        }
    }

    /// <summary>
    /// A private tag outside the blocks that DNG has given out, so perhaps a later version's. An offset to a directory
    /// would point at nothing in another file.
    /// </summary>
    private static bool IsUnknown(Tag tag, TiffDirectory source)
    {
        bool isOfFile =
            (int)tag
            is <= 50741
                or (>= 50778 and <= 50834)
                or 50879
                or (>= 50931 and <= 50982)
                or (>= 51008 and <= 51182)
                or (>= 52525 and <= 52555);
        return !isOfFile && source.Entries[tag].Type is >= TagType.Byte and <= TagType.Double;
    }

    private static void ReverseByteOrder(Tag tag, TagType type, byte[] bytes, InputFile source)
    {
        if (LocalTables.Contains(tag))
            throw source.Error($"its {tag} cannot be copied into a DNG of the other byte order");

        // IlluminantData and ProfileDynamicRange are stored as bytes, but hold 16-bit numbers and then 32-bit ones.
        int shorts = tag switch
        {
            Tag.IlluminantData1 or Tag.IlluminantData2 or Tag.IlluminantData3 => 1,
            Tag.ProfileDynamicRange => 2,
            _ => 0,
        };
        int head = Math.Min(bytes.Length, shorts * sizeof(short));
        bool isOfInts = shorts > 0 || type is TagType.Rational or TagType.SignedRational;

        ReverseEach(bytes.AsSpan(0, head), sizeof(short));
        ReverseEach(bytes.AsSpan(head), isOfInts ? sizeof(int) : TiffDirectory.SizeOf(type));
    }

    private static void ReverseEach(Span<byte> numbers, int size)
    {
        for (int start = 0; start + size <= numbers.Length; start += size)
            numbers.Slice(start, size).Reverse();
    }

    private static IEnumerable<Tag> Between(int first, int last) =>
        Enumerable.Range(first, last - first + 1).Select(number => (Tag)number);
}
