using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>One thing that a table says of its rows' exposures, as a factor for each row.</summary>
/// <param name="Values">In proportion to exposure; NaN where a cell holds no number.</param>
/// <param name="Quantity">What its column holds; null for the camera's settings, taken together.</param>
/// <param name="Column">That column; -1 for the camera's settings.</param>
internal sealed record ExposureFactor(double[] Values, Quantity? Quantity = null, int Column = -1)
{
    /// <summary>
    /// In stops. A judgement: marked times and apertures are up to a sixth of a stop from the true ones.
    /// </summary>
    private const double LargestRounding = 0.35;

    /// <summary>Of a factor's own range. A judgement: what departs from another by more says something else.</summary>
    private const double LargestShareOfRange = 0.1;

    public bool IsCamera => Quantity is null;

    public bool Varies => Values.Where(double.IsFinite).Distinct().Skip(1).Any();

    /// <summary>Whether it is of the subject alone, and so cannot include the camera's settings.</summary>
    public bool IsOfSubject =>
        !IsCamera && Quantity != Quantity.Exposure && Quantity != Quantity.Stops && Quantity != Quantity.LogExposure;

    public static ExposureFactor Read(Columns columns, int column, Quantity quantity)
    {
        double FactorOf(Row row)
        {
            double value = row[column].Number;
            if (quantity == Quantity.Stops)
                return Math.Pow(2, value);
            if (quantity == Quantity.Density)
                return Math.Pow(10, -value);

            return quantity == Quantity.LogExposure ? Math.Pow(10, value) : value;
        }

        return new ExposureFactor([.. columns.Rows.Select(FactorOf)], quantity, column);
    }

    public static double[] Product(IEnumerable<ExposureFactor> factors, int rowCount) =>
        [.. Enumerable.Range(0, rowCount).Select(row => factors.Aggregate(1.0, (all, one) => all * one.Values[row]))];

    /// <summary>How far the levels fall, in all, when the rows are put in the order of these exposures.</summary>
    /// <remarks>Rows of one exposure go from the brightest down, so that levels it cannot explain count too.</remarks>
    public static double Disorder(double[] exposures, double[] levels)
    {
        double[] ordered =
        [
            .. exposures
                .Zip(levels, (exposure, level) => (Exposure: exposure, Level: level))
                .OrderBy(row => row.Exposure)
                .ThenByDescending(row => row.Level)
                .Select(row => row.Level),
        ];
        return ordered.Zip(ordered.Skip(1), (before, after) => Math.Max(0, before - after)).Sum();
    }

    public ExposureFactor Inverse() => this with { Values = Array.ConvertAll(Values, value => 1 / value) };

    /// <summary>Whether it is in proportion to those values, or to their inverse, but for rounding.</summary>
    public bool Repeats(double[] others)
    {
        (double Own, double Other)[] stops =
        [
            .. Values
                .Zip(others, (own, other) => (Own: Math.Log2(own), Other: Math.Log2(other)))
                .Where(row => double.IsFinite(row.Own) && double.IsFinite(row.Other)),
        ];
        if (stops.Length < 2)
            return false;

        double allowed = Math.Min(LargestRounding, LargestShareOfRange * Range(stops.Select(row => row.Own)));
        return Range(stops.Select(row => row.Own - row.Other)) < allowed
            || Range(stops.Select(row => row.Own + row.Other)) < allowed;
    }

    private static double Range(IEnumerable<double> values) => values.Max() - values.Min();
}
