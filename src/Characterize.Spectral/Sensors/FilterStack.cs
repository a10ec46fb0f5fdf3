namespace Characterize.Spectral.Sensors;

/// <summary>
/// A camera in a few dozen numbers: each channel's dye, behind two cut filters that all channels share.
/// </summary>
/// <param name="Dyes">For red, green and blue, the lobes whose sum is the dye's transmission.</param>
/// <param name="Ultraviolet">The filter that cuts short wavelengths.</param>
/// <param name="Infrared">The one that cuts long wavelengths.</param>
internal sealed record FilterStack(Lobe[][] Dyes, CutFilter Ultraviolet, CutFilter Infrared)
{
    public Spectrum[] Curves() => [.. Dyes.Select(lobes => BehindCutFilters(nm => lobes.Sum(lobe => lobe.At(nm))))];

    public Spectrum BehindCutFilters(Func<double, double> dye) =>
        Spectrum.Of(nm => dye(nm) / Infrared.Attenuation(nm) / Ultraviolet.Attenuation(nm));
}

/// <summary>A Gaussian with its own standard deviation on each side of its peak, in nm.</summary>
internal sealed record Lobe(double Height, double Peak, double WidthBelow, double WidthAbove)
{
    public double At(double nm) => Height * Math.Exp(-Math.Pow((nm - Peak) / WidthAt(nm), 2) / 2);

    public double WidthAt(double nm) => nm < Peak ? WidthBelow : WidthAbove;
}

/// <summary>A filter with a logistic edge.</summary>
/// <param name="Edge">Where it passes half, in nm.</param>
/// <param name="Width">In nm; positive if it cuts above the edge, and negative if below.</param>
internal sealed record CutFilter(double Edge, double Width)
{
    /// <summary>The factor by which it dims light.</summary>
    public double Attenuation(double nm) => 1 + Math.Exp((nm - Edge) / Width);
}
