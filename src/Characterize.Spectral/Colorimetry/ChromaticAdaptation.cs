namespace Characterize.Spectral.Colorimetry;

/// <summary>A von Kries-type adaptation: a scaling from one white to another in a chosen set of channels.</summary>
public sealed class ChromaticAdaptation
{
    private readonly Matrix3 xyzToCones;

    private ChromaticAdaptation(Triple longCone, Triple middleCone, Triple shortCone) =>
        xyzToCones = new Matrix3(longCone, middleCone, shortCone);

    /// <summary>The linear Bradford transform, as DNG and ICC use it (Rowlands 2020, Eq. 25).</summary>
    public static ChromaticAdaptation Bradford { get; } =
        new(
            longCone: new(0.8951, 0.2664, -0.1614),
            middleCone: new(-0.7502, 1.7135, 0.0367),
            shortCone: new(0.0389, -0.0685, 1.0296)
        );

    /// <summary>CAT02, fully adapted (Academy P-2013-001, 4.3).</summary>
    public static ChromaticAdaptation Cat02 { get; } =
        new(
            longCone: new(0.7328, 0.4296, -0.1624),
            middleCone: new(-0.7036, 1.6975, 0.0061),
            shortCone: new(0.0030, 0.0136, 0.9834)
        );

    /// <summary>Von Kries, on the Hunt-Pointer-Estévez cones.</summary>
    /// <remarks>These are the cones of Rowlands 2020, Eq. 23, each scaled so that D65 reads 1.</remarks>
    public static ChromaticAdaptation VonKries { get; } =
        new(
            longCone: new(0.40024, 0.70760, -0.08081),
            middleCone: new(-0.22630, 1.16532, 0.04570),
            shortCone: new(0, 0, 0.91822)
        );

    /// <summary>The re-illumination matrix of Academy P-2013-001, 4.3.</summary>
    internal static ChromaticAdaptation ReIllumination { get; } =
        new(
            longCone: new(1.6160, -0.3591, -0.2569),
            middleCone: new(-0.9542, 1.8731, 0.0811),
            shortCone: new(0.0170, -0.0333, 1.0163)
        );

    /// <summary>The matrix that takes XYZ seen under one white to XYZ under another.</summary>
    public Matrix3 Between(Xyz source, Xyz destination) => Between(source, destination, double.PositiveInfinity);

    /// <summary>The same, with each gain held within a factor of 1 (Rowlands 2020, Eq. 22 and 24).</summary>
    internal Matrix3 Between(Xyz source, Xyz destination, double largestGain)
    {
        Triple sourceCones = xyzToCones * source;
        Triple destinationCones = xyzToCones * destination;

        Triple gains = destinationCones / sourceCones;
        Triple heldGains = gains.Map(gain => Math.Clamp(gain, 1 / largestGain, largestGain));

        Matrix3 conesToXyz = xyzToCones.Inverse();
        return conesToXyz * Matrix3.Diagonal(heldGains) * xyzToCones;
    }
}
