using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Profiles;

/// <summary>Opens anyone's profile, by its content.</summary>
internal static class ProfileReader
{
    /// <summary>A DCP, a DNG or a profile.json.</summary>
    public static DngProfile Read(string path)
    {
        using InputFile file = InputFile.Open(path);
        return Read(file);
    }

    public static DngProfile Read(InputFile file)
    {
        if (IsTiff(file))
            return DngTags.Read(TiffDirectory.First(file));
        if (IccProfile.Recognizes(file))
            throw file.Error("an ICC profile holds no colour temperature model; give a DCP, a DNG or a profile.json");
        if (!TextFile.LooksLikeText(file))
            throw file.Error("this is not a DCP, a DNG or a profile.json");

        CameraProfile stored = ProfileFile.Read(file);
        return DngProfile.From(stored, file.Path) with { Ladder = LightLadder.Of(stored, file.Path) };
    }

    /// <summary>The tags of a DCP or a DNG; null for a profile.json.</summary>
    public static TiffDirectory? TagsOf(InputFile file) => IsTiff(file) ? TiffDirectory.First(file) : null;

    /// <summary>The profile that a capture carries or that LibRaw knows for its camera, if one is usable.</summary>
    public static DngProfile? OwnProfileOf(Capture capture) => Attempt.OrNull(() => ReadOwnProfile(capture));

    public static CameraRgb? AsShotNeutral(Capture capture)
    {
        if (capture.Image.Info.AsShotNeutral is CameraRgb stated)
            return stated;

        using InputFile file = capture.Image.ConvertedDng ?? InputFile.Open(capture.Path);
        return IsTiff(file) ? NeutralOfAsShotWhite(TiffDirectory.First(file)) : null;
    }

    /// <summary>A white that the DNG states as xy, through its own matrices; null if it states none.</summary>
    public static CameraRgb? NeutralOfAsShotWhite(TiffDirectory first)
    {
        double[]? xy = first.Numbers(Tag.AsShotWhiteXy, 2);
        if (xy is null)
            return null;

        var white = new Chromaticity(xy[0], xy[1]);
        if (white.Y is not > 0)
            throw first.File.Error("its AsShotWhiteXY is not a white");

        return new DngColorModel(DngTags.Read(first), white).Neutral;
    }

    private static DngProfile? ReadOwnProfile(Capture capture)
    {
        using InputFile file = capture.Image.ConvertedDng ?? InputFile.Open(capture.Path);
        if (TiffDirectory.FirstOfDng(file) is { } first)
            return DngTags.Read(first);

        if (capture.Image.MakerXyzToCamera is not Matrix3 xyzToCamera)
            return null;

        // LibRaw's table comes from dcraw's, which holds the ColorMatrix for D65 (Rowlands 6.1).
        return new DngProfile(capture.Path, [new DngCalibration(DngIlluminant.D65, xyzToCamera)]).Checked();
    }

    private static bool IsTiff(InputFile file) =>
        TiffDirectory.MagicOf(file) is TiffDirectory.TiffMagic or TiffDirectory.BigTiffMagic or TiffDirectory.DcpMagic;
}
