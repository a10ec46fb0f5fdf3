namespace Characterize.Engine.Results;

/// <summary>A white, with its temperature where it is near enough to the Planckian locus to have one.</summary>
internal sealed record WhitePoint(Chromaticity Xy, double? Cct = null, double? Duv = null)
{
    /// <summary>
    /// The largest Duv at which a temperature is printed. A judgement: over three times ANSI C78.377's 0.006 for white
    /// lamps. Stored results keep theirs up to the CIE's 0.05, where a colour is plainly green or purple.
    /// </summary>
    private const double LargestWhiteDuv = 0.02;

    /// <summary>The same for a surface. A judgement: skin and ochre begin just beyond it.</summary>
    private const double LargestSurfaceDuv = 0.01;

    // In kelvin: from ANSI C78.377's warmest white lamp to, by judgement, open shade.
    private const double WarmestWhite = 2200;
    private const double CoolestWhite = 12000;

    /// <summary>For any colour, not only a lamp's: an orange or a sky blue can lie on the locus too.</summary>
    public static bool LooksWhite(double? cct, double? duv) =>
        duv is >= -LargestSurfaceDuv and <= LargestSurfaceDuv && cct is >= WarmestWhite and <= CoolestWhite;

    /// <summary>Whether a light is near enough to the Planckian locus for its temperature to describe it.</summary>
    public static bool IsNearLocus(double? duv) => duv is >= -LargestWhiteDuv and <= LargestWhiteDuv;

    /// <summary><paramref name="known"/> is the temperature of a light that is defined by one.</summary>
    public static WhitePoint Of(Xyz white, ColorTemperature? known = null)
    {
        Chromaticity xy = white.ToChromaticity();
        ColorTemperature temperature = known ?? ColorTemperature.Of(xy);
        return temperature.IsMeaningful ? new WhitePoint(xy, temperature.Kelvin, temperature.Duv) : new WhitePoint(xy);
    }

    /// <summary>To the digits that an estimate deserves, as in "5010 K, Duv 0.0033".</summary>
    public string Rounded() =>
        Cct is double kelvin && IsNearLocus(Duv)
            ? Invariant($"{10 * Math.Round(kelvin / 10):0} K, Duv {Duv:0.0000;-0.0000;0.0000}")
            : $"too tinted to have a temperature{DuvAlone()}";

    /// <summary>As in "5003 K, Duv 0.0033".</summary>
    public string Exact() =>
        Cct is not null && IsNearLocus(Duv)
            ? Invariant($"{Cct:0} K, Duv {Duv:0.0000}")
            : $"too far from the Planckian locus for a temperature{DuvAlone()}";

    public override string ToString() => Invariant($"xy {Xy.X:0.0000}, {Xy.Y:0.0000} ({Exact()})");

    private string DuvAlone() => Duv is null ? "" : Invariant($", Duv {Duv:0.0000}");
}
