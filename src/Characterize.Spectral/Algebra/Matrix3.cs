namespace Characterize.Spectral.Algebra;

/// <summary>A 3×3 matrix that multiplies column vectors.</summary>
/// <param name="Row0">The top row.</param>
/// <param name="Row1">The middle row.</param>
/// <param name="Row2">The bottom row.</param>
public readonly record struct Matrix3(Triple Row0, Triple Row1, Triple Row2)
{
    /// <summary>
    /// The least volume that three independent rows span, once each is scaled to a length of 1. A judgement: profiles
    /// store matrices to four decimals, which cannot tell less from none.
    /// </summary>
    private const double SmallestRelativeVolume = 1e-4;

    internal static Matrix3 Identity => Diagonal(Triple.One);

    internal double Determinant => Row0.Dot(Row1.Cross(Row2));

    internal Triple RowSums => this * Triple.One;

    /// <summary>True when the rows are as good as dependent, at any scale, or an entry is not a number.</summary>
    internal bool IsSingular =>
        !(Math.Abs(Determinant) > SmallestRelativeVolume * Row0.Length * Row1.Length * Row2.Length);

    /// <summary>The entry in a row and column, both counted from 0.</summary>
    public double this[int row, int column] => Row(row)[column];

    /// <summary>Applies the matrix to a vector.</summary>
    public static Triple operator *(Matrix3 matrix, Triple vector) =>
        new(matrix.Row0.Dot(vector), matrix.Row1.Dot(vector), matrix.Row2.Dot(vector));

    /// <summary>The matrix that applies <paramref name="right"/> and then <paramref name="left"/>.</summary>
    public static Matrix3 operator *(Matrix3 left, Matrix3 right)
    {
        Matrix3 columns = right.Transpose();
        return new(columns * left.Row0, columns * left.Row1, columns * left.Row2);
    }

    /// <summary>The inverse; its entries are not finite if the matrix is singular.</summary>
    public Matrix3 Inverse()
    {
        var cofactors = new Matrix3(Row1.Cross(Row2), Row2.Cross(Row0), Row0.Cross(Row1));
        return cofactors.Transpose().Scale(1 / Determinant);
    }

    internal static Matrix3 FromRowMajor(params ReadOnlySpan<double> entries) =>
        new(
            new Triple(entries[0], entries[1], entries[2]),
            new Triple(entries[3], entries[4], entries[5]),
            new Triple(entries[6], entries[7], entries[8])
        );

    /// <summary>From the entry at each row and column.</summary>
    internal static Matrix3 Of(Func<int, int, double> entry) =>
        new(
            Triple.Of(column => entry(0, column)),
            Triple.Of(column => entry(1, column)),
            Triple.Of(column => entry(2, column))
        );

    internal static Matrix3 Diagonal(Triple entries) =>
        new(new(entries.First, 0, 0), new(0, entries.Second, 0), new(0, 0, entries.Third));

    /// <summary>The outer product, column × rowᵀ.</summary>
    internal static Matrix3 Outer(Triple column, Triple row) =>
        new(row * column.First, row * column.Second, row * column.Third);

    /// <summary>weight × first + (1 − weight) × second.</summary>
    internal static Matrix3 Blend(Matrix3 first, Matrix3 second, double weight) =>
        first.Scale(weight).Plus(second.Scale(1 - weight));

    internal Triple Row(int row) =>
        row switch
        {
            0 => Row0,
            1 => Row1,
            _ => Row2,
        };

    internal Triple Column(int column) => new(Row0[column], Row1[column], Row2[column]);

    internal Matrix3 Transpose() => new(Column(0), Column(1), Column(2));

    internal Matrix3 Scale(double factor) => new(Row0 * factor, Row1 * factor, Row2 * factor);

    internal Matrix3 Plus(Matrix3 other) => new(Row0 + other.Row0, Row1 + other.Row1, Row2 + other.Row2);

    internal Matrix3 Map(Func<double, double> function) =>
        new(Row0.Map(function), Row1.Map(function), Row2.Map(function));

    /// <summary>Scales each row so that (1, 1, 1) goes to <paramref name="sums"/>.</summary>
    internal Matrix3 WithRowSums(Triple sums) => Diagonal(sums / RowSums) * this;

    /// <summary>Rounds to whole numbers in such a way that each row has exactly its sum.</summary>
    internal Matrix3 RoundToSums(Triple sums) =>
        new(RoundToSum(Row0, sums[0]), RoundToSum(Row1, sums[1]), RoundToSum(Row2, sums[2]));

    internal double[] ToRowMajor() => [.. Row0.ToArray(), .. Row1.ToArray(), .. Row2.ToArray()];

    private static Triple RoundToSum(Triple row, double sum)
    {
        Triple exact = row + Triple.One * ((sum - row.Sum) / 3);
        Triple rounded = exact.Map(Math.Round);

        // What rounding lost or gained goes to the entry that came nearest to rounding the other way.
        double missing = sum - rounded.Sum;
        int nearestToTie = Enumerable.Range(0, 3).MaxBy(k => (exact[k] - rounded[k]) * missing);
        return rounded + Triple.Axis(nearestToTie) * missing;
    }
}
