using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Results;

/// <summary>A finished picture scored against its chart: verification.json where no profile is given.</summary>
internal sealed record PictureVerification
{
    public required string Picture { get; init; }

    public string? Camera { get; init; }

    /// <summary>What its values were taken to be, and why.</summary>
    public required string ColorSpace { get; init; }

    public required LightSummary Light { get; init; }

    /// <summary>As the picture stands.</summary>
    public required ErrorSummary DeltaE2000 { get; init; }

    /// <summary>With the exposure error taken out.</summary>
    public required ErrorSummary ExposureCorrected { get; init; }

    /// <summary>With the mean chroma brought to 100% as well.</summary>
    public required ErrorSummary ChromaCorrected { get; init; }

    /// <summary>The coloured patches' mean C* over the reference's, without the exposure error.</summary>
    public required double ChromaPercent { get; init; }

    public required WhiteBalanceError WhiteBalance { get; init; }

    /// <summary>Of the middle greys; above zero is too light.</summary>
    public required double ExposureStops { get; init; }

    /// <summary>As the picture stands, in L*a*b* under D50.</summary>
    public required PatchResult[] Patches { get; init; }

    public IReadOnlyList<ToleranceCheck> Tolerances { get; init; } = [];

    public IReadOnlyList<Finding> Findings { get; init; } = [];
}

/// <summary>The cast of the middle greys.</summary>
/// <param name="A">Their mean Δa*, without the exposure error.</param>
/// <param name="B">Their mean Δb*, likewise.</param>
/// <param name="Mireds">Above zero is too warm. Null for a cast too far from any colour temperature.</param>
internal sealed record WhiteBalanceError(double A, double B, double? Mireds)
{
    public double Distance => double.Hypot(A, B);
}

/// <summary>verification.json for several pictures, with the tolerances and findings of all.</summary>
internal sealed record PictureVerifications(
    IReadOnlyList<PictureVerification> Pictures,
    IReadOnlyList<ToleranceCheck> Tolerances,
    IReadOnlyList<Finding> Findings
);
