using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;

namespace Characterize.Engine.Checks;

/// <summary>A capture, and what is known of the lamp that lit it.</summary>
/// <param name="Fit">The chart under the light that the user named.</param>
/// <param name="Own">The lamp as the maker's matrices read it; null if there are none.</param>
internal sealed record ShotLight(ChartFit Fit, OwnWhite? Own)
{
    public Light Light => Fit.Light;

    /// <summary>How far the maker's matrices put the lamp from the named light; null if they give no figure.</summary>
    public WhiteOffset? ByMatrices =>
        Own?.White is { Cct: double kelvin, Duv: double duv }
            ? new WhiteOffset(Mireds.Of(kelvin) - Mireds.Of(Light.Temperature.Kelvin), duv - Light.Temperature.Duv)
            : null;
}

/// <summary>From one white to another.</summary>
/// <param name="Mireds">Positive for a warmer one.</param>
/// <param name="Duv">Positive for a greener one.</param>
internal readonly record struct WhiteOffset(double Mireds, double Duv)
{
    /// <summary>Less the median of others, which takes out the error that they all share.</summary>
    public WhiteOffset Against(IReadOnlyCollection<WhiteOffset> others)
    {
        if (others.Count == 0)
            return this;

        double Median(Func<WhiteOffset, double> part) =>
            MathNet.Numerics.Statistics.Statistics.Median(others.Select(part));

        return new WhiteOffset(Mireds - Median(other => other.Mireds), Duv - Median(other => other.Duv));
    }
}
