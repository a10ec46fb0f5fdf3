namespace Characterize.Engine.Fitting;

/// <summary>Tells a chart's greys from its colours, the same way under every light.</summary>
internal static class Greys
{
    /// <summary>In C*ab under D50. A ColorChecker's six greys are under 4, and its other 18 patches above 19.</summary>
    private const double LargestChroma = 6;

    private static Spectrum D50 => field ??= Illuminants.D50;

    public static bool IsGrey(Spectrum reflectance) => UnderD50(reflectance).Chroma < LargestChroma;

    public static Spectrum[] RemovedFrom(IEnumerable<Spectrum> reflectances) =>
        [.. reflectances.Where(reflectance => !IsGrey(reflectance))];

    public static Lab UnderD50(Spectrum reflectance) => Observer.Cie1931.See(reflectance, D50).ToLab(Xyz.D50);
}
