using Characterize.Engine.Files;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Profiles;

/// <summary>Raw values to XYZ D50 at one white balance, by any kind of profile: what a raw converter does before it renders.</summary>
internal sealed record CameraTransform(CameraRgb Neutral, Matrix3 CameraToPcs)
{
    public HueSatMap? Map { get; init; }

    public DngProfile? Profile { get; init; }

    /// <summary>An ICC profile's curves, which come after the white balance.</summary>
    public Func<int, double, double>? Curve { get; init; }

    /// <summary>Scaled so that the neutral, whose largest entry is 1, gives Y = 1.</summary>
    public static CameraTransform Of(DngProfile profile, DngColorModel model) =>
        new(model.Neutral, model.CameraToPcs.Scale(1 / (model.CameraToPcs * model.Neutral).Second))
        {
            Map = model.Map,
            Profile = profile,
        };

    /// <summary><paramref name="analogBalance"/> is the capture's, which a DCP knows nothing of.</summary>
    public static CameraTransform Open(string path, CameraRgb neutral, Triple? analogBalance)
    {
        using InputFile file = InputFile.Open(path);
        if (IccProfile.Recognizes(file) && IccProfile.Read(file) is var icc)
            return new(neutral.Normalized, icc.RgbToPcs * Matrix3.Diagonal(Triple.One / neutral.Normalized))
            {
                Curve = icc.Curve,
            };
        DngProfile profile = ProfileReader.Read(file);
        profile = profile with { AnalogBalance = analogBalance ?? profile.AnalogBalance };
        return Of(profile, DngColorModel.AtNeutral(profile, neutral));
    }

    public Xyz ToPcs(Triple raw)
    {
        Triple pcs =
            CameraToPcs * (Curve is null ? raw : Triple.Of(k => Curve(k, raw[k] / Neutral.Vector[k])) * Neutral);
        return Xyz.From(
            Map is null ? pcs : RgbSpace.ProPhoto.RgbToXyz * Map.Apply(RgbSpace.ProPhoto.RgbToXyz.Inverse() * pcs)
        );
    }
}
