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
    /// <summary>DNG 1.4 brought DefaultBlackRender, which every profile of ours has.</summary>
    private const int UsualMinorVersion = 4;

    /// <summary>DNG 1.6 brought the third calibration and IlluminantData (DNG 1.7, appendix A, issue 17).</summary>
    private const int IlluminantDataMinorVersion = 6;

    /// <summary>A profile's tags, and those that would select or stand in for it (DNG 1.7, chapter 4).</summary>
    private static readonly HashSet<int> OldProfileTags =
    [
        .. Between(50721, 50726), // ColorMatrix, CameraCalibration and ReductionMatrix, 1 and 2
        .. Between(50778, 50779), // CalibrationIlluminant 1 and 2
        .. Between(50831, 50834), // The as-shot and current ICC profiles, and their matrices
        .. Between(50931, 50942), // CameraCalibrationSignature to ProfileCopyright
        .. Between(50964, 50965), // ForwardMatrix 1 and 2
        50969, // PreviewSettingsDigest
        .. Between(50981, 50982), // The look table
        .. Between(51107, 51110), // The tables' encodings, BaselineExposureOffset and DefaultBlackRender
        .. Between(52529, 52535), // The third calibration's light and matrices, and IlluminantData 1 to 3
        .. Between(52537, 52538), // ProfileHueSatMapData3 and ReductionMatrix3
        .. Between(52543, 52544), // RGBTables and ProfileGainTableMap2
        .. Between(52551, 52552), // ProfileDynamicRange and ProfileGroupName
    ];

    public static void Write(DngProfile profile, InputFile dng, Stream output)
    {
        TiffDirectory original = ReadFirstDirectory(dng);
        RefuseIfDamaged(original);

        var replacement = new TiffWriter(original.BigEndian, original.BigTiff);
        KeepOtherTags(original, replacement);
        KeepWhiteBalance(original, replacement);
        RaiseVersion(original, replacement, MinorVersionFor(profile));
        DngTags.Write(profile, replacement);

        CopyWithDirectory(dng, original, replacement, output);
    }

    private static IEnumerable<int> Between(int first, int last) => Enumerable.Range(first, last - first + 1);

    private static TiffDirectory ReadFirstDirectory(InputFile dng)
    {
        bool isTiff = TiffDirectory.MagicOf(dng) is TiffDirectory.TiffMagic or TiffDirectory.BigTiffMagic;
        TiffDirectory? first = isTiff ? TiffDirectory.First(dng) : null;
        if (first is null || !first.Has(Tag.DngVersion))
            throw dng.Error("this is not a DNG; a profile can only be embedded in one");

        return first;
    }

    /// <summary>Opening the image validates it. One that we cannot decode is copied on trust.</summary>
    private static void RefuseIfDamaged(TiffDirectory first)
    {
        TiffDirectory? raw = first.WithSubDirectories().Find(Photometric.IsRaw);
        if (raw is not null && BlockDecoder.CanDecode(raw))
            _ = DngReader.Read(first);
    }

    private static void KeepOtherTags(TiffDirectory original, TiffWriter replacement)
    {
        foreach ((Tag tag, TiffEntry entry) in original.Entries)
        {
            if (!OldProfileTags.Contains((int)tag) && tag != Tag.AsShotWhiteXy)
                replacement.Keep(tag, entry);
        }
    }

    /// <summary>A white given as xy would mean another balance under the new matrices; a neutral does not.</summary>
    private static void KeepWhiteBalance(TiffDirectory original, TiffWriter replacement)
    {
        if (original.Has(Tag.AsShotNeutral) || !original.Has(Tag.AsShotWhiteXy))
            return;

        CameraRgb neutral = ProfileReader.NeutralOfAsShotWhite(original)!.Value;
        replacement.Set(Tag.AsShotNeutral, TagType.Rational, neutral.Vector.ToArray());
    }

    private static int MinorVersionFor(DngProfile profile)
    {
        bool hasIlluminantData = profile.Calibrations.Any(each => each.Illuminant.Code == DngIlluminant.Other);
        return hasIlluminantData || profile.Calibrations.Count > 2 ? IlluminantDataMinorVersion : UsualMinorVersion;
    }

    private static void RaiseVersion(TiffDirectory original, TiffWriter replacement, int neededMinor)
    {
        if (original.Numbers(Tag.DngVersion) is not [1, double minor, ..] || !(minor < neededMinor))
            return;

        // An absent DNGBackwardVersion follows DNGVersion, so it is stated, lest older readers be shut out needlessly.
        double[] oldestReader =
            neededMinor == IlluminantDataMinorVersion
                ? [1, neededMinor, 0, 0]
                : original.Numbers(Tag.DngBackwardVersion) ?? [1, minor, 0, 0];

        replacement.Set(Tag.DngVersion, TagType.Byte, 1, neededMinor, 0, 0);
        replacement.Set(Tag.DngBackwardVersion, TagType.Byte, oldestReader);
    }

    private static void CopyWithDirectory(InputFile dng, TiffDirectory original, TiffWriter replacement, Stream output)
    {
        // A directory starts at an even offset.
        var padding = new byte[dng.Length % 2];
        long position = dng.Length + padding.Length;
        byte[] directory = replacement.ToDirectory(position, original.Next);
        if (!original.BigTiff && position + directory.Length > uint.MaxValue)
            throw dng.Error("with the profile it would pass the 4 GB that its format can hold");

        dng.CopyTo(output);
        output.Write(padding);
        output.Write(directory);

        // The header is two words long, and the second is the first directory's offset.
        int wordSize = original.BigTiff ? 8 : 4;
        output.Position = wordSize;
        output.Write(replacement.Encode(position, wordSize));
    }
}
