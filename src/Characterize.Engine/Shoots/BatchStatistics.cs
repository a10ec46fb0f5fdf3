using MathNet.Numerics.Statistics;

namespace Characterize.Engine.Shoots;

/// <summary>A unit's figure that is far from its batch's median, by so many robust standard deviations.</summary>
internal sealed record OutlyingFigure(double Distance, string Description);

/// <summary>The figures of a batch under one light, by which its outliers are told.</summary>
/// <param name="Units">How many were shot under it.</param>
/// <param name="Medians">One for each of <see cref="UnitLight.FigureNames"/>.</param>
/// <param name="RobustDeviations">Their standard deviations, in a form that outliers don't inflate.</param>
internal sealed record BatchStatistics(int Units, double[] Medians, double[] RobustDeviations)
{
    /// <summary>
    /// In robust standard deviations. A judgement: high, since a batch has hundreds of units and 13 figures a light.
    /// </summary>
    private const double OutlierDistance = 5;

    /// <summary>A judgement: fewer units don't show what is usual.</summary>
    public const int LeastUnitsForOutliers = 5;

    /// <summary>A normal distribution's standard deviation over its median absolute deviation: 1 / Φ⁻¹(¾).</summary>
    private const double DeviationPerMedianDeviation = NormalDistribution.SigmasPerMedianDeviation;

    /// <summary>
    /// The least deviation of each figure, in its own unit. A judgement: smaller differences are of no consequence,
    /// however tight the batch.
    /// </summary>
    private static readonly double[] NegligibleDeviations =
    [
        0.15, // SMI
        0.03, // mean ΔE00
        0.004, // red multiplier
        0.004, // blue multiplier
        .. Enumerable.Repeat(0.002, UnitLight.MatrixTerms),
    ];

    public static BatchStatistics Of(UnitLight[] units)
    {
        double[][] figuresByUnit = Array.ConvertAll(units, unit => unit.Figures());

        int count = UnitLight.FigureNames.Length;
        var medians = new double[count];
        var robustDeviations = new double[count];
        for (int figure = 0; figure < count; figure++)
        {
            double[] values = Array.ConvertAll(figuresByUnit, figures => figures[figure]);
            double median = values.Median();
            double medianDeviation = values.Select(value => Math.Abs(value - median)).Median();

            medians[figure] = median;
            robustDeviations[figure] = Math.Max(
                NegligibleDeviations[figure],
                DeviationPerMedianDeviation * medianDeviation
            );
        }

        return new BatchStatistics(units.Length, medians, robustDeviations);
    }

    /// <summary>The means and spreads of the units that count.</summary>
    public static BatchLight Summarize(string light, UnitLight[] units)
    {
        if (units.Length == 0)
            return new BatchLight(light, Units: 0, MeanColorMatrix: null, Spreads: []);

        double[][] figuresByUnit = Array.ConvertAll(units, unit => unit.Figures());
        Spread SpreadAt(string name, int figure) =>
            SpreadOf(name, Array.ConvertAll(figuresByUnit, figures => figures[figure]));

        Spread[] spreads = [.. UnitLight.FigureNames.Select(SpreadAt)];
        double[] meanTerms = [.. spreads[^UnitLight.MatrixTerms..].Select(spread => spread.Mean)];
        return new BatchLight(light, units.Length, Matrix3.FromRowMajor(meanTerms), spreads);
    }

    public IEnumerable<OutlyingFigure> FindOutliers(UnitLight unit)
    {
        if (Units < LeastUnitsForOutliers)
            yield break;

        foreach ((int figure, double value) in unit.Figures().Index())
        {
            double median = Medians[figure];
            double distance = Math.Abs(value - median) / RobustDeviations[figure];
            if (distance > OutlierDistance)
            {
                string name = UnitLight.FigureNames[figure];
                yield return new OutlyingFigure(
                    distance,
                    Invariant($"{name} under {unit.Light} is {value:0.000}; the median is {median:0.000}")
                );
            }
        }
    }

    private static Spread SpreadOf(string figure, double[] values)
    {
        double deviation = values.Length > 1 ? values.StandardDeviation() : 0;
        return new Spread(figure, values.Average(), deviation, values.Min(), values.Max());
    }
}
