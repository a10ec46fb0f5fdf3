namespace Characterize.Spectral.Sensors;

/// <summary>Cameras that need no file.</summary>
internal static class ModelSensors
{
    /// <summary>No real camera: sums of Gaussians shaped like dye filters behind an infrared cut.</summary>
    public static Sensor Typical =>
        field ??= new([
            Lobes((0.8, 598, 17, 38), (0.07, 525, 25, 30), (0.05, 420, 15, 30)),
            Lobes((1.0, 532, 42, 42), (0.05, 440, 20, 30)),
            Lobes((0.9, 458, 30, 33), (0.02, 620, 60, 40)),
        ]);

    public static Sensor KodakDcs200 => field ??= new(StandardTables.Spectra("kodak-dcs200", Extrapolation.Zero));

    private static Spectrum Lobes(params (double Height, double Peak, double WidthBelow, double WidthAbove)[] lobes) =>
        Spectrum.Of(nm =>
            lobes.Sum(lobe =>
                lobe.Height
                * Math.Exp(-Math.Pow((nm - lobe.Peak) / (nm < lobe.Peak ? lobe.WidthBelow : lobe.WidthAbove), 2) / 2)
            )
            / (1 + Math.Exp((nm - 665) / 9))
            / (1 + Math.Exp((412 - nm) / 5))
        );
}
