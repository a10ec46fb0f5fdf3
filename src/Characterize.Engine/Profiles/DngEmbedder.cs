using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Profiles;

/// <summary>
/// Copies a DNG with another profile. None of the original's data moves, since maker notes may hold absolute offsets:
/// a new first directory is appended, and the header is pointed at it.
/// </summary>
internal static class DngEmbedder
{
    /// <summary>DNG 1.4 brought DefaultBlackRender, which every profile of ours has.</summary>
    private const int UsualMinorVersion = 4;

    /// <summary>DNG 1.6 brought the third calibration and IlluminantData (DNG 1.7, appendix A, issue 17).</summary>
    private const int IlluminantDataMinorVersion = 6;

    /// <summary>DNG 1.7 brought ProfileGainTableMap2 and the profile tags that follow it.</summary>
    private const int NewestMinorVersion = 7;

    /// <summary>Tags that would select the old profile, stand in for it or go with it (DNG 1.7, chapter 4).</summary>
    private static readonly HashSet<Tag> OldCompanions =
    [
        Tag.CameraCalibration1,
        Tag.CameraCalibration2,
        Tag.CameraCalibration3,
        Tag.CameraCalibrationSignature,
        Tag.AsShotWhiteXy,
        Tag.AsShotIccProfile,
        Tag.AsShotPreProfileMatrix,
        Tag.CurrentIccProfile,
        Tag.CurrentPreProfileMatrix,
        Tag.ExtraCameraProfiles,
        Tag.AsShotProfileName,
        Tag.PreviewSettingsDigest,
    ];

    /// <summary>Local tone maps, which were made for the old profile and may lie in any directory.</summary>
    private static readonly Tag[] GainTables = [Tag.ProfileGainTableMap, Tag.ProfileGainTableMap2];

    /// <summary><paramref name="source"/> holds the tags that <paramref name="profile"/> was read from.</summary>
    public static void Write(DngProfile profile, TiffDirectory source, InputFile dng, Stream output)
    {
        TiffDirectory original = TiffDirectory.FirstOfDng(dng)
            ?? throw dng.Error("this is not a DNG; a profile can only be embedded in one");
        RefuseIfDamaged(original);

        TiffWriter replacement = Without(original, tag =>
            ProfileTagCopier.IsOfProfile(tag) || OldCompanions.Contains(tag)
        );
        KeepWhiteBalance(original, replacement);
        UnitCalibration.Keep(profile, original, replacement);
        RaiseVersion(original, replacement, profile, source);
        ProfileTagCopier.Copy(source, original, replacement);

        // The source may only imply its signature.
        if (!source.Has(Tag.ProfileCalibrationSignature))
            replacement.Set(Tag.ProfileCalibrationSignature, profile.Signature);

        CopyWithDirectory(dng, original, replacement, output);
        RemoveGainTables(original, output);
        if (UnitCalibration.IsIn(original) && UnitCalibration.Suits(profile, original))
            Remarks.Assumed(dng.Path, "its CameraCalibration is kept, as its signature is the profile's.");
    }

    /// <summary>Opening the image validates it. One that we cannot decode is copied on trust.</summary>
    private static void RefuseIfDamaged(TiffDirectory first)
    {
        TiffDirectory? raw = first.WithSubDirectories().Find(Photometric.IsRaw);
        if (raw is not null && BlockDecoder.CanDecode(raw))
            _ = DngReader.Read(first);
    }

    /// <summary>The same directory, less some tags. Their data stays where it is.</summary>
    private static TiffWriter Without(TiffDirectory directory, Func<Tag, bool> isDropped)
    {
        var rest = new TiffWriter(directory.BigEndian, directory.BigTiff);
        foreach ((Tag tag, TiffEntry entry) in directory.Entries)
        {
            if (!isDropped(tag))
                rest.Keep(tag, entry);
        }
        return rest;
    }

    /// <summary>A table that loses an entry gets shorter, so it is written over itself.</summary>
    private static void RemoveGainTables(TiffDirectory first, Stream output)
    {
        IEnumerable<TiffDirectory> all = first
            .WithFollowing()
            .SelectMany(top => Attempt.OrNull(top.WithSubDirectories) ?? [top])
            .SelectMany(directory => directory.WithFollowing());
        TiffDirectory[] holders = [.. all.Where(each => GainTables.Any(each.Has)).DistinctBy(each => each.Offset)];
        if (holders.Length > 0)
            Remarks.Assumed(first.File.Path, "its ProfileGainTableMap, the old profile's local tone map, is removed.");

        foreach (TiffDirectory holder in holders.Where(each => each.Offset != first.Offset))
        {
            output.Position = holder.Offset;
            output.Write(Without(holder, GainTables.Contains).ToDirectory(holder.Offset, holder.Next));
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

    private static int MinorVersionOf(Tag tag) =>
        tag switch
        {
            >= Tag.ProfileGainTableMap2 and <= Tag.ProfileGroupName => NewestMinorVersion,
            >= Tag.ProfileGainTableMap and <= Tag.RgbTables => IlluminantDataMinorVersion,
            _ => UsualMinorVersion,
        };

    private static void RaiseVersion(
        TiffDirectory original,
        TiffWriter replacement,
        DngProfile profile,
        TiffDirectory source
    )
    {
        if (original.Numbers(Tag.DngVersion) is not [1, double minor, ..])
            return;

        // An absent DNGBackwardVersion follows DNGVersion, so it is stated, lest older readers be shut out needlessly.
        double[] oldestReader = original.Numbers(Tag.DngBackwardVersion) ?? [1, minor, 0, 0];
        int neededMinor = ProfileTagCopier.TagsOf(source).Max(MinorVersionOf);
        if (minor < neededMinor)
        {
            replacement.Set(Tag.DngVersion, TagType.Byte, 1, neededMinor, 0, 0);
            replacement.Set(Tag.DngBackwardVersion, TagType.Byte, oldestReader);
        }

        bool hasIlluminantData = profile.Calibrations.Any(each => each.Illuminant.Code == DngIlluminant.Other);
        bool shutsOutOlder = hasIlluminantData || profile.Calibrations.Count > 2;
        if (shutsOutOlder && oldestReader is [1, < IlluminantDataMinorVersion, ..])
            replacement.Set(Tag.DngBackwardVersion, TagType.Byte, 1, IlluminantDataMinorVersion, 0, 0);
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
