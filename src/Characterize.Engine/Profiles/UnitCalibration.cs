using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Profiles;

/// <summary>
/// A DNG's CameraCalibration, which belongs to the file and not to its profile. It counts only under a profile of the
/// same signature, and two absent signatures are the same (DNG 1.7, chapter 6, "Camera Calibration Matrices").
/// </summary>
internal static class UnitCalibration
{
    public const string AdobeSignature = "com.adobe";

    private static readonly Tag[] Tags = [Tag.CameraCalibration1, Tag.CameraCalibration2, Tag.CameraCalibration3];

    public static string? ProfileSignatureOf(TiffDirectory first) =>
        IsEarlyAdobe(first) ? AdobeSignature : first.Text(Tag.ProfileCalibrationSignature);

    public static bool IsIn(TiffDirectory first) => Tags.Any(first.Has);

    public static bool Suits(DngProfile profile, TiffDirectory first) => SignatureOf(first) == profile.Signature;

    /// <summary>The profile as a reader uses it on this capture. Only a DNG has a say.</summary>
    public static DngProfile Apply(DngProfile profile, string capturePath)
    {
        if (!File.Exists(capturePath))
            return profile;

        using InputFile file = InputFile.Open(capturePath);
        if (TiffDirectory.FirstOfDng(file) is not { } first)
            return profile;

        DngProfile applied = Apply(profile, first);
        if (applied.Calibrations.Any(each => each.CameraCalibration != Matrix3.Identity))
            Remarks.Assumed(capturePath, "its CameraCalibration is applied, as its signature is the profile's.");

        return applied.Checked();
    }

    /// <summary>
    /// The DNG SDK (dng_color_spec) pairs the matrices by their tags' numbers, whatever their lights.
    /// </summary>
    public static DngProfile Apply(DngProfile profile, TiffDirectory first)
    {
        bool suits = Suits(profile, first);

        DngCalibration ForUnit(DngCalibration calibration, int index)
        {
            double[]? terms = suits ? first.Numbers(TagOf(calibration, index), 9) : null;
            return calibration with
            {
                CameraCalibration = terms is null ? Matrix3.Identity : Matrix3.FromRowMajor(terms),
            };
        }

        return profile with
        {
            Calibrations = [.. profile.Calibrations.Select(ForUnit)],
        };
    }

    /// <summary>
    /// Carries over what the new profile would use. The rest is left behind, since some readers ignore signatures.
    /// </summary>
    public static void Keep(DngProfile profile, TiffDirectory original, TiffWriter replacement)
    {
        if (!IsIn(original) || !Suits(profile, original))
            return;

        foreach (Tag tag in profile.Calibrations.Select(TagOf).Where(original.Has))
            replacement.Keep(tag, original.Entries[tag]);
        replacement.Set(Tag.CameraCalibrationSignature, profile.Signature);
    }

    private static Tag TagOf(DngCalibration calibration, int index) => Tags[calibration.StoredIndex ?? index];

    private static string? SignatureOf(TiffDirectory first) =>
        IsEarlyAdobe(first) ? AdobeSignature : first.Text(Tag.CameraCalibrationSignature);

    /// <summary>The SDK (dng_shared) signs a file that looks as Adobe's did before there were signatures.</summary>
    private static bool IsEarlyAdobe(TiffDirectory first) =>
        first.Has(Tag.CameraCalibration1)
        && first.Has(Tag.CameraCalibration2)
        && !first.Has(Tag.CameraCalibration3)
        && first.Integer(Tag.CalibrationIlluminant1, 0) == DngIlluminant.A.Code
        && first.Integer(Tag.CalibrationIlluminant2, 0) == DngIlluminant.D65.Code
        && first.Integer(Tag.CalibrationIlluminant3, 0) == 0
        && first.Text(Tag.CameraCalibrationSignature) is null
        && first.Text(Tag.ProfileCalibrationSignature) is null;
}
