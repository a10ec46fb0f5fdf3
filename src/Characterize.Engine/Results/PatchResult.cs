namespace Characterize.Engine.Results;

/// <summary>One patch through the final matrix. Colours are L*a*b* against the light's own white.</summary>
/// <param name="Id">Its number, from 1.</param>
/// <param name="Name">Its name in the reference.</param>
/// <param name="Rgb">Its reading, before the corrections that were fitted from the chart.</param>
/// <param name="Reference">The colour that it should give.</param>
/// <param name="Result">The colour that it gives.</param>
internal sealed record PatchResult(int Id, string Name, CameraRgb Rgb, Lab Reference, Lab Result)
{
    public double DeltaE2000 => ColorDifference.DeltaE2000(Reference, Result);

    /// <summary>Its own index. On a chart, those of the used colours average to the delivered matrix's SMI.</summary>
    public double Smi => SmiResult.IndexOf(ColorDifference.DeltaE76(Reference, Result));

    /// <summary>Its ΔE00 under the preliminary matrix.</summary>
    public double? LeastSquares { get; init; }

    /// <summary>Its ΔE00 under a fit that never saw it; null if it was not used.</summary>
    public double? CrossValidated { get; init; }

    public bool Clipped { get; init; }

    /// <summary>Its say in the fit; 0 if it was left out.</summary>
    public double Weight { get; init; }

    public bool Grey { get; init; }

    /// <summary>The reading after the fitted corrections, as a share of the perfect diffuser's.</summary>
    public Triple? Balanced { get; init; }

    /// <summary>The fitted light on this patch; about 1 on average.</summary>
    public double? Shade { get; init; }

    /// <summary>Its x and y in the capture, in pixels.</summary>
    public double[]? Center { get; init; }
}
