using Characterize.Engine.Captures;
using Characterize.Engine.Checks;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;

namespace Characterize.Engine.Workflows;

/// <summary>Gives a DCP another profile's ColorMatrices, so that a converter's white balance stays as it was.</summary>
internal static class MatrixBorrowing
{
    /// <summary>Of <see cref="BorrowedBlend.Gain"/>. A judgement: more is extrapolated than was measured.</summary>
    private const double NoticeableGain = 2;

    /// <summary>A judgement: about twice what a maker's matrices and a booth's lamp are off together.</summary>
    private const double LargestMisreadingMireds = 50;

    public static BorrowedMatrices Read(string path)
    {
        DngProfile lender = ProfileReader.Read(path);
        DngCalibration[] sets = [.. lender.Calibrations];
        if (sets.Length > 1 && !AreBlended(sets))
        {
            Remarks.Assumed(path, "its illuminants are unknown or alike, so only its first ColorMatrix counts.");
            sets = sets[..1];
        }

        // A reader undoes the white balance that a diagonal CameraCalibration adds, and Adobe's are diagonal. Any other
        // would also change the colours, so it joins the ColorMatrix, and our own signature keeps it from them.
        bool keepsSignature =
            lender.Signature == UnitCalibration.AdobeSignature && sets.All(set => IsDiagonal(set.CameraCalibration));
        bool isCalibrated = sets.Any(set => set.CameraCalibration != Matrix3.Identity);
        if (keepsSignature)
            Remarks.Assumed(path, "its signature is taken too, so Adobe's CameraCalibration of a body still applies.");
        else if (isCalibrated)
            Remarks.Assumed(path, "its CameraCalibration is multiplied into the ColorMatrices that are taken.");

        BorrowedMatrix Borrow(DngCalibration set)
        {
            var taken = new BorrowedMatrix(set.Illuminant.Code, set.Illuminant.White, set.ColorMatrix);
            return keepsSignature
                ? taken with
                {
                    CameraCalibration = set.CameraCalibration,
                }
                : taken with
                {
                    ColorMatrix = set.CameraCalibration * set.ColorMatrix,
                };
        }

        string? signature = keepsSignature ? lender.Signature : null;
        return new BorrowedMatrices(Paths.NameOf(path), [.. sets.Select(Borrow)], lender.Camera, signature);
    }

    public static CameraProfile ApplyTo(CameraProfile profile, BorrowedMatrices? borrowed)
    {
        if (borrowed is null || profile.Calibrations.Count == 0)
            return profile;

        var blend = new BorrowedBlend(DngProfile.From(profile, "the profile"), profile.Calibrations, borrowed);

        // The solved sets make good what our own illuminant codes would miss.
        Finding[] findings =
        [
            .. profile.Findings.Where(finding => finding.Code != ProfileChecks.IlluminantCode),
            WhatWasTaken(profile, borrowed, blend),
            .. Doubts(profile, borrowed, blend),
        ];
        return profile with { ColorMatricesFrom = borrowed, Findings = findings };
    }

    private static bool AreBlended(DngCalibration[] sets)
    {
        DngIlluminant[] lights = [.. sets.Select(set => set.Illuminant)];
        bool differ = lights is [DngIlluminant warm, DngIlluminant cool]
            ? warm.Kelvin != cool.Kelvin
            : lights.DistinctBy(light => light.White).Count() == lights.Length;
        return differ && lights.All(light => light.Kelvin > 0);
    }

    private static bool IsDiagonal(Matrix3 matrix) => matrix == Matrix3.Diagonal(Triple.Of(k => matrix[k, k]));

    private static double KelvinOf(DngColorModel model) => Robertson.Of(model.White).Kelvin;

    private static Finding WhatWasTaken(CameraProfile profile, BorrowedMatrices borrowed, BorrowedBlend blend)
    {
        string lights = Listing.Of([.. blend.Profile().Calibrations.Select(set => set.Illuminant.Name)]);
        string taken =
            borrowed.Sets.Count == 1
                ? $"The one ColorMatrix of {borrowed.File} stands in the DCP for {lights}."
                : $"The DCP's ColorMatrices and their illuminants, {lights}, are those of {borrowed.File}.";
        IEnumerable<string> readings = profile.Calibrations.Zip(blend.AtLights, (light, model) =>
            Invariant($"{light.Label()} as {KelvinOf(model):0} K")
        );
        return new Finding(
            Finding.ColorMatricesCode,
            Severity.Note,
            $"{taken} A reader takes {Listing.Of([.. readings])}, and there its blend gives the fitted colours.",
            "Set the white balance on a grey, or as shot."
        );
    }

    private static IEnumerable<Finding> Doubts(CameraProfile profile, BorrowedMatrices borrowed, BorrowedBlend blend)
    {
        string camera = profile.Camera.UniqueCameraModel;
        bool IsMisread(Calibration light, DngColorModel model) =>
            Mireds.Between(light.Light.Cct, KelvinOf(model)) > LargestMisreadingMireds;

        if (CameraNames.Differ(borrowed.Camera, camera))
        {
            yield return new Finding(
                Finding.ColorMatricesCode,
                Severity.Warning,
                $"The ColorMatrices of {borrowed.File} are for a {borrowed.Camera}, and the profile is for a {camera}.",
                "Take them from this camera's own DNG or DCP, unless these are two names for one camera."
            );
        }
        else if (profile.Calibrations.Zip(blend.AtLights, IsMisread).Contains(true))
        {
            yield return new Finding(
                Finding.ColorMatricesCode,
                Severity.Warning,
                $"By the ColorMatrices of {borrowed.File}, a light is far from its own temperature.",
                "Check that the file is this camera's, and that the lights are named rightly."
            );
        }

        if (blend.Gain > NoticeableGain)
        {
            yield return new Finding(
                Finding.ColorMatricesCode,
                Severity.Warning,
                $"The illuminants of {borrowed.File} lie far beyond the profile's lights, so colours at other whites "
                    + Invariant($"are extrapolated, up to {blend.Gain:0.0} times the difference between the fits."),
                "Use the profile only near its own lights, or make it for lights near those illuminants."
            );
        }
    }
}
