using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Checks;

/// <summary>Whether a profile or a calibration is used on the camera that it was made for.</summary>
internal static class CameraCheck
{
    /// <summary>Nothing if either camera is not named. <paramref name="what"/> is "profile" or "calibration".</summary>
    public static Finding[] Of(string capturePath, string? shotWith, string what, string? madeFor)
    {
        if (!CameraNames.Differ(shotWith, madeFor))
            return [];

        string message = $"{Path.GetFileName(capturePath)} is from a {shotWith}, and the {what} is for a {madeFor}.";
        string remedy = $"Use that camera's own {what}, unless these are two names for one camera.";
        return [new Finding("camera", Severity.Warning, message, remedy)];
    }
}
