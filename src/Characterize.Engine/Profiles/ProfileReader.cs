using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Results;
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

    public static DngProfile Read(InputFile file) =>
        IsTiff(file) ? DngTags.Read(TiffDirectory.First(file))
        : IccProfile.Recognizes(file)
            ? throw file.Error("an ICC profile holds no colour temperature model; give a DCP, a DNG or a profile.json")
        : Tables.TextFile.LooksLikeText(file) ? DngProfile.From(ProfileFile.Read(file), file.Path)
        : throw file.Error("this is not a DCP, a DNG or a profile.json");

    /// <summary>The profile that a capture carries or that LibRaw knows for its camera, if there is a usable one.</summary>
    public static DngProfile? OwnProfileOf(Capture capture) =>
        CaptureInfo.IfWhole(() =>
        {
            using InputFile file = InputFile.Open(capture.Path);
            return IsTiff(file) && TiffDirectory.First(file) is var first && first.Has(Tag.DngVersion)
                    ? DngTags.Read(first)
                : capture.Image.MakerXyzToCamera is { } matrix
                    ? new DngProfile(capture.Path, [new(DngIlluminant.Of(21), matrix)]).Checked()
                : null;
        });

    public static CameraRgb? AsShotNeutral(Capture capture)
    {
        using InputFile file = InputFile.Open(capture.Path);
        return capture.Image.Info.AsShotNeutral ?? (IsTiff(file) ? AsShotNeutral(TiffDirectory.First(file)) : null);
    }

    /// <summary>A white that the DNG states as xy, through its own matrices.</summary>
    public static CameraRgb? AsShotNeutral(TiffDirectory first) =>
        first.Numbers(Tag.AsShotWhiteXy, 2) is not { } xy ? null
        : xy[1] > 0 ? new DngColorModel(DngTags.Read(first), new(xy[0], xy[1])).Neutral
        : throw first.File.Error("its AsShotWhiteXY is not a white");

    private static bool IsTiff(InputFile file) =>
        TiffDirectory.MagicOf(file) is TiffDirectory.TiffMagic or TiffDirectory.BigTiffMagic or TiffDirectory.DcpMagic;
}
