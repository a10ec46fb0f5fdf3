using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>
/// Reads a spectroradiometer's colours in cd/m²: from X, Y and Z, or from a luminance with x, y or u′, v′. Programs
/// change the case of headings, so the values tell x from X.
/// </summary>
internal static class TristimulusColumns
{
    /// <summary>How far x + y + z may be from 1. A judgement: each may be rounded to two decimals.</summary>
    private const double LargestRounding = 0.016;

    private static readonly Quantity[] Quantities = [Quantity.X, Quantity.Y, Quantity.Z];

    /// <summary>A colour for each row.</summary>
    public static Xyz[] Read(ColumnAccount account)
    {
        Xyz[] colors = ReadColors(account);

        // An instrument's export gives each colour in several forms.
        Columns columns = account.Columns;
        IEnumerable<int> forms = Quantities.Append(Quantity.Luminance).SelectMany(quantity => columns.AllOf(quantity));
        account.Pass(forms.Where(column => Repeats(columns, column, colors)));
        account.Pass(Quantity.ChromaticityU, Quantity.ChromaticityV);
        return colors;
    }

    private static bool Repeats(Columns columns, int column, Xyz[] colors)
    {
        bool Holds(Func<Triple, double> form) =>
            columns
                .Rows.Zip(colors, (row, color) => (Written: row[column].Number, Expected: form(color.Vector)))
                .Select(one =>
                    Math.Abs(columns.ToBase(one.Written, column, Quantity.Luminance) - one.Expected)
                    / Math.Max(1, one.Expected)
                )
                .All(miss => miss is not > LargestRounding);

        return Holds(xyz => xyz[1])
            || Enumerable.Range(0, 3).Any(k => Holds(xyz => xyz[k] / (xyz[0] + xyz[1] + xyz[2])));
    }

    private static Xyz[] ReadColors(ColumnAccount account)
    {
        Columns columns = account.Columns;

        // A region's x and y are taken already.
        int[] Free(Quantity quantity) => [.. columns.AllOf(quantity).Where(column => !account.IsUsed(column))];

        int x = FindCoordinate(columns, Free(Quantity.ChromaticityX));
        int y = FindCoordinate(columns, Free(Quantity.ChromaticityY));
        int z = columns.AllOf(Quantity.Z).FirstOrDefault(column => SumToOne(columns, x, y, column), -1);

        // Without a z, two columns of small numbers are X and Y where a Z stands by and nothing else could be.
        bool mayBeDim = z < 0 && Free(Quantity.Y).Length == 1;
        int Other(Quantity quantity) =>
            Free(quantity).FirstOrDefault(one => mayBeDim || (one != x && one != y && one != z), -1);

        int[] tristimulus = Array.ConvertAll(Quantities, Other);
        if (!tristimulus.Contains(-1))
            return FromXyz(account, tristimulus);

        int capitalY = Free(Quantity.Y).FirstOrDefault(column => column != y, -1);
        int luminance = columns.AllOf(Quantity.Luminance).FirstOrDefault(capitalY);
        if (x >= 0 && y >= 0)
            return FromXy(account, luminance, x, y);
        if (columns.IndexOf(Quantity.ChromaticityU) >= 0 && columns.IndexOf(Quantity.ChromaticityV) >= 0)
            return FromUv(account, luminance);
        if (tristimulus is [>= 0, < 0, >= 0] && luminance >= 0)
            return FromXyz(account, [tristimulus[0], luminance, tristimulus[2]]);

        throw columns.Missing(Quantities[Array.IndexOf(tristimulus, -1)].Name);
    }

    private static int FindCoordinate(Columns columns, int[] candidates) =>
        candidates.FirstOrDefault(column => columns.Rows.All(row => row[column].Number is not > 1), -1);

    /// <summary>A black row may have zeros for all three.</summary>
    private static bool SumToOne(Columns columns, int x, int y, int z) =>
        columns
            .Rows.Select(row => row[x].Number + row[y].Number + row[z].Number)
            .All(sum => sum == 0 || Math.Abs(sum - 1) < LargestRounding);

    private static Xyz[] FromXyz(ColumnAccount account, int[] found)
    {
        Columns columns = account.Columns;

        // A unit that only one of the three states holds for all.
        bool StatesUnit(int column) => columns.HeadingOf(column).Unit?.Dimension == Dimension.Luminance;
        int[] unitColumns = Array.ConvertAll(found, column => found.Prepend(column).FirstOrDefault(StatesUnit, column));
        Triple units = Triple.Of(k => columns.ToBase(1, unitColumns[k], Quantity.Luminance));

        foreach ((int column, Quantity quantity) in found.Zip(Quantities))
            account.Use(column, quantity);
        SayUnit(account, unitColumns[1]);

        return [.. columns.Rows.Select(row => Xyz.From(columns.Triple(row, found) * units))];
    }

    private static Xyz[] FromXy(ColumnAccount account, int luminance, int x, int y)
    {
        Columns columns = account.Columns;
        account.Use(x, Quantity.ChromaticityX, "chromaticity x");
        account.Use(y, Quantity.ChromaticityY, "chromaticity y");
        return WithLuminance(account, luminance, row => new Chromaticity(
            columns.Number(row, x),
            columns.Number(row, y)
        ));
    }

    /// <summary>CIE 15:2004, 8.1, turned round.</summary>
    private static Xyz[] FromUv(ColumnAccount account, int luminance)
    {
        Columns columns = account.Columns;
        int uColumn = account.Use(Quantity.ChromaticityU);
        int vColumn = account.Use(Quantity.ChromaticityV);

        Chromaticity XyOf(Row row)
        {
            double u = columns.Number(row, uColumn);
            double v = columns.Number(row, vColumn);
            double denominator = 6 * u - 16 * v + 12;
            return new Chromaticity(9 * u / denominator, 4 * v / denominator);
        }

        return WithLuminance(account, luminance, XyOf);
    }

    private static Xyz[] WithLuminance(ColumnAccount account, int column, Func<Row, Chromaticity> xyOf)
    {
        Columns columns = account.Columns;
        if (column < 0)
            throw columns.Missing(Quantity.Luminance.Name, ", which x and y need to give X, Y and Z");

        account.Use(column, Quantity.Luminance);
        SayUnit(account, column);

        Xyz ColorOf(Row row)
        {
            double luminance = columns.ToBase(columns.Number(row, column), column, Quantity.Luminance);
            if (luminance == 0)
                return default;

            Chromaticity xy = xyOf(row);
            if (!(xy.X >= 0 && xy.Y > 0 && xy.X + xy.Y <= 1 + LargestRounding))
                throw columns.Table.Error(row.Line, Invariant($"no colour has x, y = {xy.X:G4}, {xy.Y:G4}"));

            return Xyz.From(xy.ToXyz().Vector.Map(value => Math.Max(0, value)) * luminance);
        }

        return [.. columns.Rows.Select(ColorOf)];
    }

    private static void SayUnit(ColumnAccount account, int luminanceColumn)
    {
        ColumnHeading heading = account.Columns.HeadingOf(luminanceColumn);
        if (heading.Unit is null)
            account.Add("Luminance is taken to be in cd/m².");

        bool isRelative = heading.Unit?.Dimension is Dimension.Share or Dimension.Relative;
        if (isRelative || heading.ObserverDegrees == 10)
        {
            Remarks.Doubtful(
                account.Columns.Table.Path,
                $"The column '{heading.Text}' is not in cd/m² for the 2° observer, though results are labelled so.",
                "Export absolute values for the CIE 1931 observer."
            );
        }
    }
}
