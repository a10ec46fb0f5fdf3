using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Results;

/// <summary>A light's colour. <paramref name="Uv"/> is in the CIE 1960 diagram.</summary>
internal sealed record LightDescription(
    string Name,
    string Description,
    double? Cct,
    double? Duv,
    Chromaticity Xy,
    double[] Uv,
    Xyz Xyz,
    IReadOnlyList<Finding> Findings
)
{
    public static LightDescription Of(Light light)
    {
        WhitePoint white = WhitePoint.Of(light.White, light.Temperature);
        var (u, v) = white.Xy.ToUv();
        return new LightDescription(
            light.Name,
            light.Description,
            white.Cct,
            white.Duv,
            white.Xy,
            [u, v],
            light.White,
            Remarks.SoFar
        );
    }
}
