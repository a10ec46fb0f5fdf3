using Characterize.Engine.Diagnosis;
using Characterize.Engine.Results;

namespace Characterize.Engine.Checks;

internal static class DeepBlueCheck
{
    /// <summary>Whether a colour that excites little but the blue channel would come out darker than black.</summary>
    public static Finding? Of(Calibration calibration)
    {
        // Y for a unit of balanced blue, white being 1. A judgement: a little below zero is common, and harmless.
        const double LeastBlueLuminance = -0.2;

        double blueLuminance = calibration.ForwardMatrix.Row1.Blue;
        if (blueLuminance is not < LeastBlueLuminance)
            return null;

        return new Finding(
            "deep-blue",
            Severity.Note,
            Invariant($"The ForwardMatrix gives the blue channel a luminance of {blueLuminance:0.00}, ")
                + "so very deep blues, such as LEDs, will clip to black or lose their shading.",
            "No reshoot changes this: it is the camera's. "
                + "For scenes lit by blue LEDs, use the raw converter's gamut compression."
        );
    }
}
