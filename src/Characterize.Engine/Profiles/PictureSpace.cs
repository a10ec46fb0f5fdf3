using Characterize.Engine.Captures;
using Characterize.Engine.Files;

namespace Characterize.Engine.Profiles;

/// <summary>What a finished picture's values mean.</summary>
/// <param name="Name">In words for the user, with where that comes from.</param>
/// <param name="Transfer">Makes the values linear, for averaging; null if they are.</param>
/// <param name="ToPcs">From such a mean to XYZ under D50.</param>
internal sealed record PictureSpace(string Name, Transfer? Transfer, Func<Triple, Triple> ToPcs)
{
    /// <summary>A judgement: a profile's rounding and its choice of D50 stay well within this.</summary>
    private const double SamePrimaries = 0.002;

    private static readonly RgbSpace[] Known =
    [
        RgbSpace.Srgb,
        RgbSpace.AdobeRgb,
        RgbSpace.DisplayP3,
        RgbSpace.ProPhoto,
        RgbSpace.Rec2020,
    ];

    /// <summary>By its ICC profile, else by the space that it names, else as sRGB, which the run is told.</summary>
    public static PictureSpace Of(string path, SpaceTags tags)
    {
        if (tags.ReadIcc() is { } icc)
            return Of(ReadEmbedded(path, icc));
        if (tags.ReadNamed() is { } named)
            return Of(named, "by its tag");

        if (tags.HasUnreadTag)
        {
            Remarks.Doubtful(
                path,
                "its tags for primaries or gamma are not read, so it is taken as sRGB.",
                "If it is in another space, save it with its ICC profile."
            );
        }
        else
        {
            Remarks.Assumed(path, "it names no colour space, so it is taken as sRGB.");
        }
        return Of(RgbSpace.Srgb, "assumed");
    }

    private static IccProfile ReadEmbedded(string path, byte[] icc)
    {
        using var file = new InputFile(path, icc);
        if (!IccProfile.Recognizes(file))
            throw file.Error("its embedded ICC profile is damaged; remove that to have it taken as sRGB");

        return IccProfile.Read(file);
    }

    private static PictureSpace Of(RgbSpace space, string origin)
    {
        Matrix3 rgbToPcs = space.PcsToRgb.Inverse();
        return new PictureSpace($"{space.Name}, {origin}", CurveOf(space), rgb => rgbToPcs * rgb);
    }

    private static PictureSpace Of(IccProfile profile)
    {
        // A table takes stored values. Any likely curve will do for averaging them, if it is put back afterwards.
        if (profile.Table is { } table)
        {
            return new PictureSpace("its ICC profile's look-up table", CurveOf(RgbSpace.Srgb), rgb =>
                table.ToPcs(rgb.Map(RgbSpace.Srgb.Encode))
            );
        }

        bool HasPrimariesOf(RgbSpace space) =>
            space.PcsToRgb.Inverse().Plus(profile.RgbToPcs.Scale(-1)).ToRowMajor().Max(Math.Abs) < SamePrimaries;

        string primaries = Array.Find(Known, HasPrimariesOf) is { } known ? $", with {known.Name} primaries" : "";
        Transfer? curves = profile.Curve is null ? null : new Transfer("its ICC profile", profile.Curve);
        return new PictureSpace($"its ICC profile{primaries}", curves, rgb => profile.RgbToPcs * rgb);
    }

    private static Transfer CurveOf(RgbSpace space) => new(space.Name, (_, level) => space.Decode(level));
}
