using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Profiles;

/// <summary>
/// Copies a DNG with another profile. No byte of the original moves, since maker notes may hold absolute offsets:
/// a new first directory is appended, and the header is pointed at it.
/// </summary>
internal static class DngEmbedder
{
    /// <summary>Every tag of a profile, and those that would select or stand in for the old one.</summary>
    private static readonly HashSet<int> Stale =
    [
        .. Enumerable.Range(50721, 6),
        50778,
        50779,
        .. Enumerable.Range(50831, 4),
        .. Enumerable.Range(50931, 12),
        50964,
        50965,
        50969,
        50981,
        50982,
        .. Enumerable.Range(51107, 4),
        .. Enumerable.Range(52529, 7),
        52537,
        52538,
        52543,
        52544,
        52551,
        52552,
    ];

    public static void Write(DngProfile profile, InputFile dng, Stream output)
    {
        TiffDirectory first =
            TiffDirectory.MagicOf(dng) is TiffDirectory.TiffMagic or TiffDirectory.BigTiffMagic
            && TiffDirectory.First(dng) is var found
            && found.Has(Tag.DngVersion)
                ? found
                : throw dng.Error("this is not a DNG; a profile can only be embedded in one");
        if (
            first.WithSubDirectories().Find(image => image.Integer(Tag.Photometric, 0) > 32000) is { } raw
            && BlockDecoder.CanDecode(raw)
        )
            _ = DngReader.Read(first);
        var tags = new TiffWriter(first.BigEndian, first.BigTiff);
        bool whiteAsXy = !first.Has(Tag.AsShotNeutral) && first.Has(Tag.AsShotWhiteXy);
        foreach (
            var (tag, entry) in first.Entries.Where(entry =>
                !Stale.Contains((int)entry.Key) && entry.Key != Tag.AsShotWhiteXy
            )
        )
            tags.Keep(tag, entry);
        // A white given as xy would mean another balance under the new matrices.
        if (whiteAsXy)
            tags.Set(Tag.AsShotNeutral, TagType.Rational, ProfileReader.AsShotNeutral(first)!.Value.Vector.ToArray());
        double[] version = first.Numbers(Tag.DngVersion)!;
        int needed =
            profile.Calibrations.Count > 2
            || profile.Calibrations.Any(calibration => calibration.Illuminant.Code == DngIlluminant.Other)
                ? 6
                : 4;
        if (version is [1, var minor, ..] && minor < needed)
        {
            tags.Set(Tag.DngVersion, TagType.Byte, 1, needed, 0, 0)
                .Set(
                    Tag.DngBackwardVersion,
                    TagType.Byte,
                    needed == 6 ? [1, 6, 0, 0] : first.Numbers(Tag.DngBackwardVersion) ?? [1, minor, 0, 0]
                );
        }
        DngTags.Write(profile, tags);
        long position = dng.Length + dng.Length % 2;
        byte[] directory = tags.ToDirectory(position, first.Next);
        if (!first.BigTiff && position + directory.Length > uint.MaxValue)
            throw dng.Error("with the profile it would pass the 4 GB that its format can hold");
        dng.CopyTo(output);
        output.Write([.. new byte[dng.Length % 2], .. directory]);
        output.Position = first.BigTiff ? 8 : 4;
        output.Write(tags.Encode(position, first.BigTiff ? 8 : 4));
    }
}
