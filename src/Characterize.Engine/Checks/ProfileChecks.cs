using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;

namespace Characterize.Engine.Checks;

/// <summary>Findings about a profile as a whole.</summary>
internal static class ProfileChecks
{
    /// <summary>A judgement: this many mireds move a reader's blend of A and D65 by about 5%.</summary>
    private const double NoticeableMireds = 10;

    /// <summary>What holds for the calibrations whichever route made them.</summary>
    public static IEnumerable<Finding> OfCalibrations(IReadOnlyList<Calibration> calibrations)
    {
        Calibration? bluest = calibrations.MinBy(calibration => calibration.ForwardMatrix[1, 2]);
        if (bluest is null)
            yield break;

        if (FitChecks.DeepBlue(bluest) is { } deepBlue)
            yield return deepBlue.Under(bluest.Light.Name);

        LightSummary[] lights = [.. calibrations.Select(calibration => calibration.Light)];
        foreach (var (light, tagged) in lights.Zip(DngIlluminant.For(lights)))
        {
            if (Mireds.Between(light.Cct, tagged.Kelvin) > NoticeableMireds)
                yield return InexactCode(light, tagged);
        }
    }

    /// <summary>Whether the captures under the different lights belong in one profile.</summary>
    public static IEnumerable<Finding> AcrossLights(IReadOnlyList<ChartFit> fits, bool cameraIsNamed)
    {
        if (RepeatCheck.Of(fits) is { } repeat)
        {
            yield return repeat;
        }
        else if (fits is [ChartFit warm, ChartFit cool])
        {
            if (LightChecks.OfPair(warm, cool) is { } mismatch)
                yield return mismatch;

            if (!cameraIsNamed && TwoCameras(warm.Readings.Info, cool.Readings.Info) is { } twoCameras)
                yield return twoCameras;

            if (warm.Readings.Info.AnalogBalance != cool.Readings.Info.AnalogBalance)
                yield return TwoAnalogBalances();
        }

        if (!cameraIsNamed && fits.Count > 0 && fits.All(fit => fit.Readings.Info.Camera is null))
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
            "illuminant-code",
            Severity.Note,
            Invariant($"DNG has no code for a light of {light.Cct:0} K, ")
                + Invariant($"so its matrices are tagged {tagged.Name} ({tagged.Kelvin:0} K)."),
            "With two lights, readers will blend at a slightly different temperature. "
                + "For one exact light, make a profile for that light alone.",
            light.Name
        );

    private static Finding? TwoCameras(CaptureInfo first, CaptureInfo second)
    {
        if (first.Camera is null || second.Camera is null || first.Camera == second.Camera)
            return null;

        return new Finding(
            "camera",
            Severity.Error,
            $"The captures are from two cameras: {first.Camera} and {second.Camera}.",
            "Give captures of one camera; if they are, name it with --camera."
        );
    }

    private static Finding TwoAnalogBalances() =>
        new(
            "camera",
            Severity.Error,
            "The two captures have different AnalogBalance gains, so their ColorMatrix tags cannot share a profile.",
            "Shoot both with the same white balance setting."
        );

    private static Finding UnnamedCamera() =>
        new(
            "camera",
            Severity.Note,
            "The captures don't name their camera, and Lightroom only offers a profile whose camera name matches.",
            "Give --camera NAME."
        );
}
