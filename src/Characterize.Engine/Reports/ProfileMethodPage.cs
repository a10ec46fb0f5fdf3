using Characterize.Engine.Results;

namespace Characterize.Engine.Reports;

/// <summary>The last page of a profile's report: how it was made, and from what.</summary>
internal static class ProfileMethodPage
{
    private const string ChartReadingsText =
        "Readings. A block at the centre of each patch is averaged straight from the raw values, "
        + "each colour on its own sites, with black subtracted. "
        + "Clipped and suspect patches stay out of the fit. "
        + "Uneven or mixed light, flicker, flare and a black offset are fitted from the chart and taken out, "
        + "each only where the patches give evidence for it. "
        + "The neutral comes from the middle greys, corrected for their own colour.";

    private const string ComputedReadingsText =
        "Readings. The camera's response to each training reflectance is computed "
        + "from its sensitivities and the light, from 380 to 780 nm by 5. "
        + "Quality factors and basic profiles follow Martínez-Verdú et al.";

    private const string MatrixText =
        "Matrix. From the least-squares solution, Levenberg-Marquardt minimises the sum of squared CIEDE2000 "
        + "differences while the neutral is held exactly to the light's white, with exposure free. "
        + "ColorMatrix is its inverse, scaled as the DNG SDK scales it; ForwardMatrix is adapted to D50 by Bradford.";

    private const string MapText =
        "Map. A regularised, white-preserving root-polynomial of degree 2 is baked into a hue-saturation map "
        + "that fades to the matrix outside the training colours. "
        + "It is kept only if it lowers the cross-validated error.";

    private const string ModelledMapText =
        "Map. The camera's sensitivities are estimated from all the captures together, and hundreds of reflectances "
        + "are seen through them. A smooth, white-preserving function fitted to those is blended with the chart's own "
        + "root-polynomial, as far as the estimate explains the captures, and baked into a hue-saturation map "
        + "that fades to the matrix outside the training colours.";

    private const string ErrorsText =
        "Errors. Every ΔE00 is CIEDE2000 in L*a*b* against the white of its own light, "
        + "after any corrections unless it says otherwise. "
        + "Fitted errors are on the patches that made the fit; cross-validated ones leave each patch out in turn. "
        + "The SMI alone uses ΔE*ab (1976). It follows ISO 17321-1 as others describe it, and claims no conformance.";

    public static Section Of(CameraProfile profile)
    {
        bool isFromChart = profile.Sensor is null;
        string map = profile.AllLights().Any(light => light.ModelShare > 0) ? ModelledMapText : MapText;
        string[] paragraphs = [isFromChart ? ChartReadingsText : ComputedReadingsText, MatrixText, map, ErrorsText];

        List<(string Label, string? Value)> facts =
        [
            ("Profile name", profile.Names?.Dcp),
            ("Copyright", profile.Copyright),
            ("Tone curve", profile.ToneCurve?.Describe()),
            ("The DCP's ColorMatrices", BorrowingOf(profile.ColorMatricesFrom)),
            (isFromChart ? "Reference" : "Training set", profile.Reference?.Description),
            ("Observer", profile.Reference?.Observer),
        ];
        foreach ((int index, Calibration calibration) in profile.AllLights().Index())
            facts.Add(($"Light {index + 1}", $"{calibration.Label()}: {calibration.Light.Description}"));
        foreach ((int index, Calibration calibration) in profile.AllLights().Index())
        {
            if (!calibration.IsPredicted() && calibration.Corrections.Count > 0)
                facts.Add(($"Corrections {index + 1}", string.Join("; ", calibration.Corrections)));
        }

        Section page = Blocks.Method(paragraphs, profile.Provenance, [.. facts]);
        return page with
        {
            Blocks =
            [
                .. page.Blocks.Take(paragraphs.Length),
                .. LabMeasures.Unconstrained(profile.AllLights()),
                .. page.Blocks.Skip(paragraphs.Length),
            ],
        };
    }

    private static string? BorrowingOf(BorrowedMatrices? borrowed) =>
        borrowed is null
            ? null
            : $"from {borrowed.File}, in place of the fitted ones. Its ForwardMatrices and maps are mixed from the "
                + "fits, so that a reader's blend at each light's neutral is that light's fit.";
}
