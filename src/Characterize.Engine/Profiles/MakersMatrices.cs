using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Results;

namespace Characterize.Engine.Profiles;

/// <summary>Those matrices of a capture that can tell what light it was under.</summary>
internal sealed record MakersMatrices(DngProfile Profile, bool IsFromTable)
{
    /// <summary>In uv. A judgement: rounding to four decimals moves a white by less than this.</summary>
    private const double SameWhite = 0.0005;

    /// <summary>Null where there are no real matrices.</summary>
    public static MakersMatrices? Of(Capture capture)
    {
        DngProfile? profile = ProfileReader.OwnProfileOf(capture);
        if (capture.Image.IsUnlisted || profile is null || !profile.Calibrations.All(IsRealCalibration))
            return null;

        var matrices = new MakersMatrices(
            profile with
            {
                AnalogBalance = Triple.One,
            },
            IsFromTable: capture.Image.MakerXyzToCamera is not null
        );
        return matrices.EchoTheBalanceOf(capture.Image) ? null : matrices;
    }

    /// <summary><paramref name="neutral"/> has any AnalogBalance divided out. Null if no light gives it.</summary>
    public OwnWhite? Read(Triple neutral)
    {
        DngColorModel? model = Attempt.OrNull(() => DngColorModel.AtNeutral(Profile, neutral));
        if (model is null)
            return null;

        WhitePoint white = WhitePoint.Of(model.White.ToXyz());
        double[] calibrated = [.. Profile.Calibrations.Select(each => Mireds.Of(each.Illuminant.Kelvin))];
        double mireds = white.Cct is double kelvin ? Mireds.Of(kelvin) : calibrated[0];
        double beyond = Math.Abs(mireds - Math.Clamp(mireds, calibrated.Min(), calibrated.Max()));
        return new OwnWhite(white, beyond, IsFromTable);
    }

    /// <summary>
    /// A real ColorMatrix names its light and takes X out of green. A placeholder, such as the identity, would give
    /// any temperature.
    /// </summary>
    private static bool IsRealCalibration(DngCalibration calibration) =>
        calibration.Illuminant.Kelvin > 0 && calibration.ColorMatrix[1, 0] < 0;

    /// <summary>
    /// libcamera and its like make a lone "D65" matrix from each shot's white balance and sRGB matrix, so it reads
    /// every light as D65. A simulated capture's is truly for its light.
    /// </summary>
    private bool EchoTheBalanceOf(StoredImage image)
    {
        if (image.IsSimulated || image.Info.AsShotNeutral is not CameraRgb asShot)
            return false;
        if (Profile.Calibrations is not [DngCalibration only] || only.Illuminant.Code != DngIlluminant.D65.Code)
            return false;

        OwnWhite? own = Read(asShot.Vector / (image.Info.AnalogBalance ?? Triple.One));
        return own is not null
            && (own.White.Xy.ToUv() - RgbSpace.Srgb.White.ToChromaticity().ToUv()).Length < SameWhite;
    }
}
