namespace Characterize.Spectral.Colorimetry;

/// <summary>A camera's linear response, in its own channels.</summary>
/// <param name="R">The red channel.</param>
/// <param name="G">The green channel.</param>
/// <param name="B">The blue channel.</param>
public readonly record struct CameraRgb(double R, double G, double B)
{
    internal Triple Vector => this;

    /// <summary>The same colour with its largest channel at 1.</summary>
    internal CameraRgb Normalized => From(Vector / Vector.Max);

    /// <summary>The gains, green's being 1, that make this colour neutral (Rowlands 2020, Eq. 27).</summary>
    internal Triple Multipliers => new(G / R, 1, G / B);

    /// <summary>The values as a vector.</summary>
    public static implicit operator Triple(CameraRgb rgb) => new(rgb.R, rgb.G, rgb.B);

    /// <summary>A vector as a camera's response.</summary>
    public static implicit operator CameraRgb(Triple vector) => From(vector);

    /// <summary>Says that a vector holds a camera's red, green and blue.</summary>
    internal static CameraRgb From(Triple vector) => new(vector.Red, vector.Green, vector.Blue);
}
