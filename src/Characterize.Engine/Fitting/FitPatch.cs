using Characterize.Engine.Corrections;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Fitting;

/// <summary>A reflectance, what the camera read for it, and the colour that it should give.</summary>
/// <param name="Index">Its place in the chart or training set, from 0.</param>
/// <param name="Reading">The camera's values: a column of Rowlands' B (Eq. 12).</param>
/// <param name="Target">The colour under the capture's light: a column of Rowlands' A (Eq. 11), as L*a*b*.</param>
/// <param name="Weight">Its say in the fit; 0 if it is clipped, suspect or excluded.</param>
/// <param name="Site">Where it is on the chart and on the sensor.</param>
/// <param name="IsGrey">Greys give the neutral, and stay out of the SMI.</param>
/// <param name="TypicalBalanced">What a typical camera reads for it, as a share of that camera's neutral.</param>
internal sealed record FitPatch(
    int Index,
    PatchReading Reading,
    Lab Target,
    double Weight,
    Site Site,
    bool IsGrey,
    Triple TypicalBalanced
)
{
    /// <summary>The same patch with another reading, of the same noise.</summary>
    public FitPatch Reads(Triple rgb) => this with { Reading = Reading with { Rgb = CameraRgb.From(rgb) } };

    public Triple CorrectedFor(Disturbance disturbance) => disturbance.Correct(Reading.Rgb, Site);
}
