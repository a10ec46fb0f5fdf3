using Characterize.Engine.CameraModel;
using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Checks;

/// <summary>
/// Whether infrared reaches the sensor. One capture shows a strong leak against measured spectra; the camera model,
/// which has every light and knows what cameras are like, shows a weaker one.
/// </summary>
internal static class InfraredCheck
{
    public const string Code = "infrared";

    /// <summary>Of white in its largest channel. The tuning cameras reach 2.4% without a leak.</summary>
    private const double WarningLeak = 0.03;

    public static Finding? Of(ChartFit fit)
    {
        double leak = fit.Disturbances.Found[Term.Infrared];
        if (leak is not > WarningLeak)
            return null;

        return Describe(Invariant($"it adds about {100 * leak:0}% of white to every channel"));
    }

    /// <summary>Null if the camera has no leak, or if its captures have already told of it.</summary>
    public static Finding? Of(EstimatedCamera? camera)
    {
        if (camera is not { Problem.AllowsLeak: true } || camera.Fits.Any(fit => Of(fit) is not null))
            return null;

        (Light light, double share) = InfraredLeak.WorstOf(camera);
        string bound = camera.Fits[0].Chart.IsMeasured ? "about" : "at least";
        return Describe(Invariant($"it gives {bound} {100 * share:0}% of the response to white under {light.Name}"));
    }

    /// <summary>
    /// Whether a leak accounts for this finding. Some patches reflect infrared unlike their reference, and then seem
    /// stained; an edge in a block is evidence of its own.
    /// </summary>
    public static bool Explains(Finding finding, ChartFit? fit) =>
        finding is { Code: "suspect-patch" or "poor-fit", Severity: < Severity.Error }
        && fit is { Readings.Blemished: [] };

    private static Finding Describe(string figure) =>
        new(
            Code,
            Severity.Warning,
            $"Infrared seems to reach the sensor: {figure}. "
                + "Patches that it throws far off are left out, and the profile holds only for things that reflect "
                + "infrared as the rest do.",
            "Put an infrared-cut filter on the lens, and shoot again."
        );
}
