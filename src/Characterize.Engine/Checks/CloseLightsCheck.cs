using Characterize.Engine.Diagnosis;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;

namespace Characterize.Engine.Checks;

/// <summary>
/// Whether a DNG reader, which knows a light only by its white, gives each light its own calibration.
/// </summary>
internal static class CloseLightsCheck
{
    /// <summary>
    /// In mireds. A judgement: between lights that are nearer, the few percent by which a white balance varies move the
    /// blend from one to the other, however they are tagged.
    /// </summary>
    private const double LeastGap = 10;

    /// <summary>
    /// In mireds. A judgement: RawTherapee cannot blend with IlluminantData, which for lights that are further apart
    /// costs more than an inexact code does.
    /// </summary>
    private const double WidestGapForData = 60;

    /// <summary>Below this share, a light gets more of the others' calibrations than of its own.</summary>
    private const double LeastOwnShare = 0.5;

    /// <summary>Adds what a reader delivers under each light, and the findings on it.</summary>
    public static CameraProfile AddTo(CameraProfile profile, Tolerances tolerances)
    {
        if (profile.AllLights().Length <= 1)
            return profile;

        // Under borrowed ColorMatrices the stored sets are solved to give each light its fit, or else refused.
        if (profile.ColorMatricesFrom is not null)
            return profile;

        CameraProfile blended = Blend(profile);
        if (FallsShort(blended) && CanStateWhites(profile))
        {
            CameraProfile exact = Blend(profile with { ExactWhites = true });
            if (!FallsShort(exact))
                blended = WithNoteOnData(exact);
        }

        IEnumerable<Finding> findings = blended.Calibrations.Select(light => Of(light, blended)).OfType<Finding>();
        return blended with
        {
            Findings = [.. blended.Findings, .. findings],
            Tolerances = FallsShort(blended) ? tolerances.Check(blended.AllLights()) : blended.Tolerances,
        };
    }

    private static CameraProfile Blend(CameraProfile profile)
    {
        DngProfile dcp = DngProfile.From(profile, "the profile");
        Calibration[] all =
        [
            .. profile
                .AllLights()
                .Select((light, index) => light with { InReader = ReaderBlend.Of(dcp, light, index) }),
        ];

        int inDcp = profile.Calibrations.Count;
        return profile with { Calibrations = all[..inDcp], OtherLights = all.Length > inDcp ? all[inDcp..] : null };
    }

    private static bool FallsShort(CameraProfile profile) =>
        profile.Calibrations.Any(light => light.InReader?.FallsShort() == true);

    private static double? GapOf(CameraProfile profile) =>
        profile.Calibrations is [var warm, var cool] ? Mireds.Between(warm.Light.Cct, cool.Light.Cct) : null;

    private static bool CanStateWhites(CameraProfile profile) => GapOf(profile) is >= LeastGap and <= WidestGapForData;

    private static CameraProfile WithNoteOnData(CameraProfile profile)
    {
        var note = new Finding(
            ProfileChecks.IlluminantCode,
            Severity.Note,
            "DNG's codes cannot keep these lights apart, so the DCP states their whites in IlluminantData. "
                + "That needs a reader of DNG 1.6, and RawTherapee blends it wrongly.",
            "For other readers, make a profile for each light alone."
        );
        return profile with { Findings = [.. profile.Findings.Where(other => other.Code != note.Code), note] };
    }

    private static Finding? Of(Calibration light, CameraProfile profile)
    {
        if (light.InReader is not { OwnShare: double share } reader)
            return null;

        bool isMixedUp = reader.FallsShort() || share < LeastOwnShare;
        if (!(isMixedUp || GapOf(profile) < LeastGap))
            return null;

        IEnumerable<Calibration> others = profile.Calibrations.Where(other => !ReferenceEquals(other, light));
        string otherNames = string.Join(" and ", others.Select(other => other.Light.Name));
        ErrorSummary own = light.WithMap?.DeltaE2000 ?? light.DeltaE2000;
        string apart = isMixedUp
            ? $"A DNG reader cannot keep {light.Light.Name} apart from {otherNames}. "
            : $"A small change of white balance can make a DNG reader take {light.Light.Name} for {otherNames}. ";
        string outcome =
            Invariant($"At this light's neutral it reads {reader.Kelvin:0} K and uses {100 * share:0}% of ")
            + Invariant($"the right calibration, so the DCP delivers a mean ΔE00 of {reader.Whole().Mean:0.00} ")
            + Invariant($"where that calibration alone gives {own.Mean:0.00}.");

        // Only shot lights have a verdict, so a predicted one's finding is about the whole profile.
        return new Finding(
            Finding.CloseLightsCode,
            reader.FallsShort() ? Severity.Warning : Severity.Note,
            apart + outcome,
            "Make a profile for each of these lights alone, and choose between them in the converter. "
                + "The ICC profiles are not blended.",
            light.IsPredicted() ? null : light.Light.Name
        );
    }
}
