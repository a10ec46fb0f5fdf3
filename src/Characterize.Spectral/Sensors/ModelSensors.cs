namespace Characterize.Spectral.Sensors;

/// <summary>Cameras that need no file.</summary>
internal static class ModelSensors
{
    /// <summary>No real camera: sums of Gaussians shaped like dye filters behind an infrared cut.</summary>
    public static Sensor Typical => field ??= MakeTypical();

    /// <summary>A measured camera, and a poor one (data/README.md).</summary>
    public static Sensor KodakDcs200 => field ??= new(StandardTables.Spectra("kodak-dcs200", Extrapolation.Zero));

    private static Sensor MakeTypical()
    {
        Spectrum red = BehindCutFilters(
            new Lobe(Height: 0.8, Peak: 598, WidthBelow: 17, WidthAbove: 38),
            new Lobe(Height: 0.07, Peak: 525, WidthBelow: 25, WidthAbove: 30),
            new Lobe(Height: 0.05, Peak: 420, WidthBelow: 15, WidthAbove: 30)
        );
        Spectrum green = BehindCutFilters(
            new Lobe(Height: 1.0, Peak: 532, WidthBelow: 42, WidthAbove: 42),
            new Lobe(Height: 0.05, Peak: 440, WidthBelow: 20, WidthAbove: 30)
        );
        Spectrum blue = BehindCutFilters(
            new Lobe(Height: 0.9, Peak: 458, WidthBelow: 30, WidthAbove: 33),
            new Lobe(Height: 0.02, Peak: 620, WidthBelow: 60, WidthAbove: 40)
        );
        return new Sensor([red, green, blue]);
    }

    private static Spectrum BehindCutFilters(params Lobe[] lobes) =>
        Spectrum.Of(nm =>
        {
            double dye = lobes.Sum(lobe => lobe.At(nm));
            double infraredCut = Attenuation(pastEdge: nm - 665, edgeWidth: 9);
            double ultravioletCut = Attenuation(pastEdge: 412 - nm, edgeWidth: 5);
            return dye / infraredCut / ultravioletCut;
        });

    /// <summary>The factor by which a filter with a logistic edge dims light; both arguments are in nm.</summary>
    private static double Attenuation(double pastEdge, double edgeWidth) => 1 + Math.Exp(pastEdge / edgeWidth);

    /// <summary>A Gaussian with its own standard deviation on each side of its peak, in nm.</summary>
    private sealed record Lobe(double Height, double Peak, double WidthBelow, double WidthAbove)
    {
        public double At(double nm)
        {
            double width = nm < Peak ? WidthBelow : WidthAbove;
            return Height * Math.Exp(-Math.Pow((nm - Peak) / width, 2) / 2);
        }
    }
}
