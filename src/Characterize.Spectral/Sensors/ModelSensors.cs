namespace Characterize.Spectral.Sensors;

/// <summary>Cameras that need no file.</summary>
internal static class ModelSensors
{
    /// <summary>No real camera: sums of Gaussians shaped like dye filters behind an infrared cut.</summary>
    public static Sensor Typical => field ??= new(TypicalFilters.Curves());

    /// <summary>A measured camera, and a poor one (data/README.md).</summary>
    public static Sensor KodakDcs200 => field ??= new(StandardTables.Spectra("kodak-dcs200", Extrapolation.Zero));

    public static FilterStack TypicalFilters
    {
        get
        {
            Lobe[] red =
            [
                new(Height: 0.8, Peak: 598, WidthBelow: 17, WidthAbove: 38),
                new(Height: 0.07, Peak: 525, WidthBelow: 25, WidthAbove: 30),
                new(Height: 0.05, Peak: 420, WidthBelow: 15, WidthAbove: 30),
            ];
            Lobe[] green =
            [
                new(Height: 1.0, Peak: 532, WidthBelow: 42, WidthAbove: 42),
                new(Height: 0.05, Peak: 440, WidthBelow: 20, WidthAbove: 30),
            ];
            Lobe[] blue =
            [
                new(Height: 0.9, Peak: 458, WidthBelow: 30, WidthAbove: 33),
                new(Height: 0.02, Peak: 620, WidthBelow: 60, WidthAbove: 40),
            ];
            return new FilterStack([red, green, blue], new CutFilter(412, Width: -5), new CutFilter(665, Width: 9));
        }
    }
}
