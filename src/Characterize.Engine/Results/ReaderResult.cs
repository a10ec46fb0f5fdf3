namespace Characterize.Engine.Results;

/// <summary>What a DNG reader makes of the whole DCP, blended at one light's neutral.</summary>
/// <param name="Kelvin">The temperature that it reads.</param>
/// <param name="DeltaE2000">The patches' errors through the blended matrices.</param>
/// <param name="WithMap">The same with the blended map; null if the DCP has none.</param>
/// <param name="OwnShare">The weight of the light's own calibration; null if that is not in the DCP.</param>
/// <param name="Loss">The mean ΔE00 that blending adds to that of its own calibration; null likewise.</param>
internal sealed record ReaderResult(
    double Kelvin,
    ErrorSummary DeltaE2000,
    ErrorSummary? WithMap = null,
    double? OwnShare = null,
    double? Loss = null
)
{
    /// <summary>
    /// In mean ΔE00. A judgement: from here on, the light's own figures mislead in their first decimal.
    /// </summary>
    private const double NoticeableLoss = 0.1;

    /// <summary>A method, since a property would be written to the JSON.</summary>
    public bool FallsShort() => Loss > NoticeableLoss;

    /// <summary>The errors of all that the DCP holds.</summary>
    public ErrorSummary Whole() => WithMap ?? DeltaE2000;
}
