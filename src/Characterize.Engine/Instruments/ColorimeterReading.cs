namespace Characterize.Engine.Instruments;

/// <summary>Absolute colour, in cd/m². <paramref name="Flags"/> holds those of the constants here that apply.</summary>
internal sealed record ColorimeterReading(
    string Name,
    CameraRgb Rgb,
    Xyz Xyz,
    string[] Flags,
    Chromaticity? Xy,
    double? Cct,
    double? Duv
)
{
    public const string Clipped = "clipped";
    public const string Noisy = "noisy";
    public const string UncalibratedAperture = "aperture";
}
