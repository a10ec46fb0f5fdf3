namespace Characterize.Engine.Results;

/// <summary>A white, with its temperature where it is near enough to the Planckian locus to have one.</summary>
internal sealed record WhitePoint(Chromaticity Xy, double? Cct = null, double? Duv = null)
{
    /// <summary><paramref name="known"/> is the temperature of a light that is defined by one.</summary>
    public static WhitePoint Of(Xyz white, ColorTemperature? known = null)
    {
        Chromaticity xy = white.ToChromaticity();
        ColorTemperature temperature = known ?? ColorTemperature.Of(xy);
        return temperature.IsMeaningful ? new WhitePoint(xy, temperature.Kelvin, temperature.Duv) : new WhitePoint(xy);
    }

    /// <summary>To the digits that an estimate deserves, as in "5010 K, Duv 0.0033".</summary>
    public string Rounded() =>
        Cct is double kelvin
            ? Invariant($"{10 * Math.Round(kelvin / 10):0} K, Duv {Duv:0.0000;-0.0000;0.0000}")
            : "too tinted to have a temperature";

    public override string ToString()
    {
        string temperature = Cct is null
            ? "too far from the Planckian locus for a temperature"
            : Invariant($"{Cct:0} K, Duv {Duv:0.0000}");
        return Invariant($"xy {Xy.X:0.0000}, {Xy.Y:0.0000} ({temperature})");
    }
}
