using System.Text.RegularExpressions;

namespace Characterize.Engine.Tables;

/// <summary>What a <see cref="Unit"/> measures. Each names its base unit.</summary>
internal enum Dimension
{
    /// <summary>Arbitrary units, or a mark that there is none.</summary>
    Relative,

    /// <summary>Shares of the whole, or of full scale.</summary>
    Share,

    /// <summary>A converter's counts, whose full scale is not stated.</summary>
    Counts,

    /// <summary>Seconds.</summary>
    Time,

    /// <summary>Nanometres.</summary>
    Length,

    /// <summary>Pixels.</summary>
    Pixels,

    /// <summary>cd/m².</summary>
    Luminance,

    /// <summary>Lux, or lux seconds.</summary>
    Illuminance,

    /// <summary>Factors of two.</summary>
    Stops,

    /// <summary>Factors of ten.</summary>
    Decades,

    /// <summary>Watts, over whatever area, angle and bandwidth.</summary>
    Power,

    /// <summary>Moles of photons, over whatever time, area, angle and bandwidth.</summary>
    Photons,
}

/// <summary>A unit as a heading or a cell states it.</summary>
/// <param name="Symbol">As it was written.</param>
/// <param name="Dimension">What it measures.</param>
/// <param name="Factor">One of it, in the dimension's base unit.</param>
/// <param name="IsReciprocal">For 1/s, in which 60 stands for a sixtieth of a second.</param>
internal sealed partial record Unit(string Symbol, Dimension Dimension, double Factor = 1, bool IsReciprocal = false)
{
    public const double Percent = 0.01;

    /// <summary>1/π candela a square foot, in cd/m².</summary>
    private const double FootLambert = 3.4262591;

    /// <summary>Per mole; exact in the SI.</summary>
    private const double Avogadro = 6.02214076e23;

    public bool IsPercent => Dimension == Dimension.Share && Factor == Percent;

    /// <summary>Null if the text is no unit that we know.</summary>
    public static Unit? Parse(string text)
    {
        string symbol = text.Trim();
        string plain = Plain(symbol);
        Unit? unit = Named(plain) ?? FullScale(plain) ?? Radiometric(plain, isMega: symbol.StartsWith('M'));
        return unit is null ? null : unit with { Symbol = symbol };
    }

    /// <summary>A value in the dimension's base unit.</summary>
    public double ToBase(double value) => IsReciprocal ? Factor / value : Factor * value;

    private static string Plain(string symbol) =>
        Spacing()
            .Replace(symbol, "")
            .Replace('µ', 'u')
            .Replace('μ', 'u')
            .Replace('²', '2')
            .Replace('¹', '1')
            .Replace('⁻', '-')
            .Replace('–', '-')
            .ToLowerInvariant();

    private static Unit? Named(string plain) =>
        plain switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" or "sek" => Of(Dimension.Time),
            "ms" or "msec" or "millisecond" or "milliseconds" or "millis" => Of(Dimension.Time, 1e-3),
            "us" or "usec" or "microsecond" or "microseconds" or "micros" => Of(Dimension.Time, 1e-6),
            "ns" or "nsec" or "nanosecond" or "nanoseconds" => Of(Dimension.Time, 1e-9),
            "min" or "minutes" => Of(Dimension.Time, 60),
            "1/s" or "1/sec" or "1/x" or "1/xs" or "s-1" => Of(Dimension.Time) with { IsReciprocal = true },
            "nm" or "nanometer" or "nanometers" or "nanometre" or "nanometres" => Of(Dimension.Length),
            "um" or "micron" or "microns" or "micrometers" or "micrometres" => Of(Dimension.Length, 1e3),
            "å" or "angstrom" or "angstroms" or "ångström" => Of(Dimension.Length, 0.1),
            "m" => Of(Dimension.Length, 1e9),
            "%" or "percent" or "pct" or "%fs" or "%r" or "%t" => Of(Dimension.Share, Percent),
            "fraction" or "factor" or "ratio" => Of(Dimension.Share),
            "dn" or "adu" or "count" or "counts" or "lsb" or "cv" or "dl" => Of(Dimension.Counts),
            "px" or "pixel" or "pixels" => Of(Dimension.Pixels),
            "cd/m2" or "cdm-2" or "cdm2" or "cd/sqm" or "nit" or "nits" => Of(Dimension.Luminance),
            "mcd/m2" => Of(Dimension.Luminance, 1e-3),
            "kcd/m2" => Of(Dimension.Luminance, 1e3),
            "fl" or "ftl" or "ft-l" or "footlamberts" or "foot-lamberts" => Of(Dimension.Luminance, FootLambert),
            "lx" or "lux" or "lxs" or "luxs" or "lux-s" or "luxseconds" => Of(Dimension.Illuminance),
            "ev" or "stop" or "stops" or "log2" => Of(Dimension.Stops),
            "od" or "log" or "log10" => Of(Dimension.Decades),
            "-" or "au" or "arb" or "arbunits" or "rel" or "relative" or "none" or "f/" or "f/#" => Of(
                Dimension.Relative
            ),
            _ => null,
        };

    /// <summary>A range such as 0-255, or a depth such as 12-bit.</summary>
    private static Unit? FullScale(string plain)
    {
        Match match = RangeOrDepth().Match(plain);
        if (!match.Success)
            return null;

        bool isDepth = match.Groups["bits"].Success;
        double number = CellParser.NumberIn(match.Groups[isDepth ? "bits" : "top"].ValueSpan);
        return Of(Dimension.Share, 1 / (isDepth ? Math.Pow(2, number) - 1 : number));
    }

    /// <summary>Watts or photons, over whatever follows: W/(sr·m²·nm), µmol m⁻² s⁻¹.</summary>
    private static Unit? Radiometric(string plain, bool isMega)
    {
        Match match = WattsOrPhotons().Match(plain);
        if (!match.Success)
            return null;

        double prefix = match.Groups["prefix"].Value switch
        {
            "k" => 1e3,
            "m" => isMega ? 1e6 : 1e-3,
            "u" or "micro" => 1e-6,
            "n" => 1e-9,
            "p" => 1e-12,
            _ => 1,
        };
        double perArea = plain.Contains("cm", StringComparison.Ordinal) ? 1e4 : 1;
        return match.Groups["unit"].Value switch
        {
            "w" or "watt" => Of(Dimension.Power, prefix * perArea),
            "mol" => Of(Dimension.Photons, prefix * perArea),
            _ => Of(Dimension.Photons, prefix * perArea / Avogadro),
        };
    }

    private static Unit Of(Dimension dimension, double factor = 1) => new("", dimension, factor);

    [GeneratedRegex(@"[\s.·⋅*^_()\[\]]")]
    private static partial Regex Spacing();

    [GeneratedRegex("^(?:0(?:-|to|…)(?<top>[1-9][0-9]{0,9})|(?<bits>[1-9][0-9]?)-?bits?)$")]
    private static partial Regex RangeOrDepth();

    [GeneratedRegex("^(?<prefix>micro|[kmunp])??(?<unit>watt|w|mol|photon|quanta|ph)(?:sr|[cnu]?m|sec|s|[-/12])*$")]
    private static partial Regex WattsOrPhotons();
}
