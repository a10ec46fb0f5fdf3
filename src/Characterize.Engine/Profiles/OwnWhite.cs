using Characterize.Engine.Files;
using Characterize.Engine.Results;

namespace Characterize.Engine.Profiles;

/// <summary>The light of a capture, as the maker's matrices read it from a grey.</summary>
internal static class OwnWhite
{
    /// <summary>Null where there are no real matrices.</summary>
    public static WhitePoint? Of(DngProfile? makersProfile, Triple neutral)
    {
        if (makersProfile is null || !makersProfile.Calibrations.All(IsRealCalibration))
            return null;

        DngColorModel? model = Attempt.OrNull(() => DngColorModel.AtNeutral(makersProfile, neutral));
        return model is null ? null : WhitePoint.Of(model.White.ToXyz());
    }

    /// <summary>
    /// A real ColorMatrix names its light and takes X out of green. A placeholder, such as the identity, would give
    /// any temperature.
    /// </summary>
    private static bool IsRealCalibration(DngCalibration calibration) =>
        calibration.Illuminant.Kelvin > 0 && calibration.ColorMatrix[1, 0] < 0;
}
