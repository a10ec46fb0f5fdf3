namespace Characterize.Engine.Lighting;

/// <summary>
/// How far a maker's matrices may put a lamp from a light, and the lamp still be taken for that light.
/// </summary>
internal static class LampAllowance
{
    /// <summary>Halfway between A and D65 in mireds, to the nearest hundred kelvin.</summary>
    public const double WarmBelowKelvin = 4000;

    /// <summary>
    /// A judgement: more than a maker's matrices miss by, and less than a tinted lamp or a filter gives.
    /// </summary>
    public const double Duv = 0.012;

    /// <summary>A judgement: 2700 K to 3030 K about A, which keeps out studio lamps of 3200 K.</summary>
    private const double WarmMireds = 20;

    /// <summary>A judgement: 5930 K to 7200 K about D65, which keeps out D55, flash and D75.</summary>
    private const double CoolMireds = 15;

    public static double MiredsFrom(Light light) =>
        light.Temperature.Kelvin < WarmBelowKelvin ? WarmMireds : CoolMireds;
}
