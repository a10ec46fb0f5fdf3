using Characterize.Engine.Lighting;

namespace Characterize.Engine.Results;

/// <summary>A light as a result stores it, without its spectrum. <paramref name="Cct"/> is in kelvin.</summary>
internal sealed record LightSummary(string Name, double Cct, double Duv, Chromaticity Xy, string Description)
{
    public static LightSummary Of(Light light) =>
        new(
            light.Name,
            light.Temperature.Kelvin,
            light.Temperature.Duv,
            light.White.ToChromaticity(),
            light.Description
        );

    /// <summary>As in "A (2856 K)". A light that is far from white has its name alone.</summary>
    public string WithTemperature() => WhitePoint.IsNearLocus(Duv) ? Invariant($"{Name} ({Cct:0} K)") : Name;
}
