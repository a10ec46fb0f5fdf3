using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;

namespace Characterize.Engine.Checks;

/// <summary>Findings about a profile as a whole.</summary>
internal static class ProfileChecks
{
    public const string IlluminantCode = "illuminant-code";

    /// <summary>A judgement: this many mireds move a reader's blend of A and D65 by about 5%.</summary>
    private const double NoticeableMireds = 10;

    /// <summary>What holds for the DCP's calibrations, whichever route made them.</summary>
    public static IEnumerable<Finding> OfCalibrations(IReadOnlyList<Calibration> calibrations)
    {
        if (calibrations.Count == 0)
            yield break;

        DngIlluminant[] codes = DngIlluminant.For([.. calibrations.Select(calibration => calibration.Light)]);
        foreach (var (calibration, tagged) in calibrations.Zip(codes))
        {
            if (Mireds.Between(calibration.Light.Cct, tagged.Kelvin) > NoticeableMireds)
                yield return InexactCode(calibration.Light, tagged).Under(calibration.Label());
        }

        if (codes.Length == CameraProfile.MostCalibrations)
            yield return ThreeIlluminants(codes);
    }

    /// <summary>That a light's calibration rests on no capture of its own.</summary>
    public static Finding OfPrediction(Light light)
    {
        string lines = light.HasLines() ? " The lamp has spectral lines, so its predicted neutral is less sure." : "";
        return new Finding(
            "predicted",
            Severity.Note,
            $"{light.Name} was not shot: its matrices and figures are predicted by the camera model.{lines}",
            "Set the white balance on a grey. To test the profile, shoot the chart under that light and run verify."
        );
    }

    /// <summary>The gravest doubts that the captures, warmest first, differ as their lights should.</summary>
    public static Finding[] OfLabels(IReadOnlyList<ChartFit> fits)
    {
        if (RepeatCheck.Of(fits) is { } repeat)
            return [repeat];

        Finding[] doubts =
        [
            .. Pairs.Of(fits).Select(pair => LightChecks.OfPair(pair.First, pair.Second)).OfType<Finding>(),
        ];
        return [.. doubts.Where(doubt => doubt.Severity == doubts.Worst())];
    }

    /// <summary>Whether the captures under the different lights belong in one profile.</summary>
    public static IEnumerable<Finding> AcrossLights(IReadOnlyList<ChartFit> fits, bool cameraIsNamed)
    {
        CaptureInfo[] captures = [.. fits.Select(fit => fit.Readings.Info)];
        string[] cameras = [.. captures.Select(capture => capture.Camera).OfType<string>().Distinct()];
        if (!cameraIsNamed && cameras.Length > 1)
            yield return SeveralCameras(cameras);

        if (!cameraIsNamed && fits.Count > 0 && cameras.Length == 0)
            yield return UnnamedCamera();
    }

    public static IEnumerable<Finding> OfObserver(Observer observer)
    {
        if (observer == Observer.Cie1931)
            return [];

        return [Finding.Note("The matrices are for the 10° observer, while DNG and ICC readers assume the 2° one.")];
    }

    private static Finding InexactCode(LightSummary light, DngIlluminant tagged) =>
        new(
            IlluminantCode,
            Severity.Note,
            Invariant($"DNG has no code for a light of {light.Cct:0} K, ")
                + Invariant($"so its matrices are tagged {tagged.Name} ({tagged.Kelvin:0} K)."),
            "With two lights, readers will blend at a slightly different temperature. "
                + "For one exact light, make a profile for that light alone."
        );

    private static Finding ThreeIlluminants(DngIlluminant[] codes)
    {
        bool pairHasCodes = codes[0].Code != DngIlluminant.Other && codes[1].Code != DngIlluminant.Other;
        string older = pairHasCodes
            ? $"RawTherapee uses only the matrices for {codes[0].Name} and {codes[1].Name}."
            : "RawTherapee blends this one wrongly.";
        return new Finding(
            "three-illuminants",
            Severity.Note,
            "A DCP for three lights needs a reader of DNG 1.6, such as a current Lightroom or Camera Raw. " + older,
            "For other readers, make a profile for two lights."
        );
    }

    private static Finding SeveralCameras(string[] cameras) =>
        new(
            "camera",
            Severity.Error,
            $"The captures are from {(cameras.Length == 2 ? "two" : "several")} cameras: "
                + $"{string.Join(" and ", cameras)}.",
            "Give captures of one camera; if they are, name it with --camera."
        );

    private static Finding UnnamedCamera() =>
        new(
            "camera",
            Severity.Note,
            "The captures don't name their camera, and Lightroom only offers a profile whose camera name matches.",
            "Give --camera NAME."
        );
}
