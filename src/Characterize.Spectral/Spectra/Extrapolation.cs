namespace Characterize.Spectral.Spectra;

/// <summary>What a spectrum is taken to be outside the wavelengths that were measured.</summary>
public enum Extrapolation
{
    /// <summary>Zero: for lights and sensitivities.</summary>
    Zero,

    /// <summary>The nearest measured value: for reflectances.</summary>
    Hold,
}
