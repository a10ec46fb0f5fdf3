namespace Characterize.Spectral.Colorimetry;

/// <summary>A von Kries-type adaptation: a scaling from one white to another in a chosen set of channels.</summary>
public sealed class ChromaticAdaptation
{
    private readonly Matrix3 xyzToCones;

    private ChromaticAdaptation(params ReadOnlySpan<double> xyzToCones) =>
        this.xyzToCones = Matrix3.FromRowMajor(xyzToCones);

    /// <summary>The linear Bradford transform, as DNG and ICC use it.</summary>
    public static ChromaticAdaptation Bradford { get; } =
        new(0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296);

    /// <summary>CAT02, fully adapted.</summary>
    public static ChromaticAdaptation Cat02 { get; } =
        new(0.7328, 0.4296, -0.1624, -0.7036, 1.6975, 0.0061, 0.0030, 0.0136, 0.9834);

    /// <summary>Von Kries, on the Hunt-Pointer-Estévez cones.</summary>
    public static ChromaticAdaptation VonKries { get; } =
        new(0.40024, 0.70760, -0.08081, -0.22630, 1.16532, 0.04570, 0, 0, 0.91822);

    /// <summary>The re-illumination matrix of Academy P-2013-001, 4.3.</summary>
    internal static ChromaticAdaptation ReIllumination { get; } =
        new(1.6160, -0.3591, -0.2569, -0.9542, 1.8731, 0.0811, 0.0170, -0.0333, 1.0163);

    /// <summary>The matrix that takes XYZ seen under one white to XYZ under another.</summary>
    public Matrix3 Between(Xyz source, Xyz destination) => Between(source, destination, double.PositiveInfinity);

    /// <summary>The same, with each gain held within a factor of 1.</summary>
    internal Matrix3 Between(Xyz source, Xyz destination, double largestGain)
    {
        Triple gains = xyzToCones * destination / (xyzToCones * source);
        return xyzToCones.Inverse()
            * Matrix3.Diagonal(gains.Map(gain => Math.Clamp(gain, 1 / largestGain, largestGain)))
            * xyzToCones;
    }
}
