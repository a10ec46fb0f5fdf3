using Characterize.Engine.Tables;

namespace Characterize.Engine.Results;

/// <summary>How close a camera can come to the eye, from its spectral sensitivities (docs/spectral.md).</summary>
internal sealed record SensorAnalysis
{
    /// <summary>The mean of <see cref="NeugebauerByChannel"/>.</summary>
    public required double Neugebauer { get; init; }

    /// <summary>The share of each channel that lies in the observer's span.</summary>
    public required double[] NeugebauerByChannel { get; init; }

    /// <summary>How far the camera's span and the observer's overlap, from 0 to 1.</summary>
    public required double Vora { get; init; }

    /// <summary>The least of <see cref="CqfParts"/>.</summary>
    public required double Cqf { get; init; }

    /// <summary>The share of each of x̄, ȳ and z̄ that lies in the camera's span.</summary>
    public required double[] CqfParts { get; init; }

    /// <summary>Under D55. Null beyond three channels, where no 3×3 matrix applies.</summary>
    public SmiSet? Smi { get; init; }

    public required IReadOnlyList<LightAnalysis> Lights { get; init; }

    public required BasicProfiles BasicProfiles { get; init; }

    public required string[] ChannelNames { get; init; }

    /// <summary>From 380 to 780 nm by 5.</summary>
    public required double[][] Sensitivities { get; init; }

    public SensitivityCheck[]? Checks { get; init; }

    /// <summary>Only where the sensitivities were estimated from chart captures.</summary>
    public EstimateMark? Estimated { get; init; }
}

/// <summary>A sensor's SMI on each set of reflectances; null where they don't determine a matrix.</summary>
/// <param name="Light">The light's name.</param>
/// <param name="ColorChecker18">On the chart's coloured patches.</param>
/// <param name="Cie8">On CIE 13.3's samples 1 to 8.</param>
/// <param name="Own">On the user's reflectances, if any were given.</param>
internal sealed record SmiSet(string Light, double? ColorChecker18 = null, double? Cie8 = null, double? Own = null);

/// <summary>A sensor with its matrix for one light.</summary>
/// <param name="Light">The light's name.</param>
/// <param name="Smi">The indices under it.</param>
/// <param name="ReferenceWhite">The colour that reads equal in all three channels.</param>
/// <param name="Gamut">The spectral locus through the matrix.</param>
internal sealed record LightAnalysis(string Light, SmiSet Smi, WhitePoint ReferenceWhite, Chromaticity[] Gamut);

/// <summary>The four basic profiles of Martínez-Verdú et al.</summary>
internal sealed record BasicProfiles(
    BasicProfileResult MaximumIgnorance,
    BasicProfileResult WhitePreserving,
    BasicProfileResult APriori,
    BasicProfileResult PrincipalComponents
)
{
    public (string Name, BasicProfileResult Result)[] Named() =>
        [
            ("maximum ignorance", MaximumIgnorance),
            ("white-preserving", WhitePreserving),
            ("a priori", APriori),
            ("principal components", PrincipalComponents),
        ];
}

/// <summary>One basic profile, and how well it does.</summary>
/// <param name="Matrix">From grey-balanced values, where equal energy reads 1, to XYZ: a column a channel.</param>
/// <param name="Offset">Added to the XYZ; only principal components have one.</param>
/// <param name="Merit">How near <paramref name="EstimatedObserver"/> is to the observer.</param>
/// <param name="DeltaE2000">On the bundled reflectances under equal energy.</param>
/// <param name="NoiseGain">How much equal noise in the balanced channels grows in each of linear sRGB's.</param>
/// <param name="EstimatedObserver">The sensitivities through the matrix: the camera's x̄, ȳ and z̄.</param>
internal sealed record BasicProfileResult(
    double[][] Matrix,
    Triple Offset,
    Merits Merit,
    ErrorSummary DeltaE2000,
    Triple NoiseGain,
    double[][] EstimatedObserver
)
{
    /// <summary>Only in a <see cref="CameraEstimate"/>.</summary>
    public BasicProfileUncertainty? Uncertainty { get; init; }
}

/// <summary>A figure of merit, 1 at best, in XYZ, in an orthonormal space and in L*a*b* at white.</summary>
internal sealed record Merits(double Xyz, double Orthonormal, double Lab);
