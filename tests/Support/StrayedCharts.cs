using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using MathNet.Numerics.Distributions;

namespace Characterize.Support;

/// <summary>Real charts, which are never quite their reference.</summary>
internal static class StrayedCharts
{
    /// <summary>A chart whose patches are off their reference by a draw in each of L*, a* and b*.</summary>
    public static Chart Strayed(this Chart chart, Normal error)
    {
        Spectrum Stray(Spectrum shape)
        {
            Lab lab = Greys.UnderD50(shape);
            var strayed = new Lab(lab.L + error.Sample(), lab.A + error.Sample(), lab.B + error.Sample());
            return ColorSet.UnderD50.FromShape(strayed.ToXyz(Xyz.D50), shape);
        }

        return chart with
        {
            Reflectances = [.. chart.Reflectances.Select(Stray)],
        };
    }
}
