namespace Characterize.Spectral.Algebra;

/// <summary>A 3×3 matrix that multiplies column vectors.</summary>
/// <param name="Row0">The top row.</param>
/// <param name="Row1">The middle row.</param>
/// <param name="Row2">The bottom row.</param>
public readonly record struct Matrix3(Triple Row0, Triple Row1, Triple Row2)
{
    internal static Matrix3 Identity => Diagonal(Triple.One);

    internal double Determinant => Row0.Dot(Row1.Cross(Row2));

    internal Triple RowSums => this * Triple.One;

    /// <summary>True when the rows are dependent to within what four stored decimals can tell, at any scale.</summary>
    internal bool IsSingular => !(Math.Abs(Determinant) > 1e-4 * Row0.Length * Row1.Length * Row2.Length);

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
    public Matrix3 Inverse() =>
        new Matrix3(Row1.Cross(Row2), Row2.Cross(Row0), Row0.Cross(Row1)).Transpose().Scale(1 / Determinant);

    internal static Matrix3 FromRowMajor(params ReadOnlySpan<double> v) =>
        new(new(v[0], v[1], v[2]), new(v[3], v[4], v[5]), new(v[6], v[7], v[8]));

    internal static Matrix3 Of(Func<int, int, double> entry) =>
        new(
            Triple.Of(column => entry(0, column)),
            Triple.Of(column => entry(1, column)),
            Triple.Of(column => entry(2, column))
        );

    internal static Matrix3 Diagonal(Triple entries) =>
        new(new(entries.First, 0, 0), new(0, entries.Second, 0), new(0, 0, entries.Third));

    internal static Matrix3 Outer(Triple column, Triple row) =>
        new(row * column.First, row * column.Second, row * column.Third);

    /// <summary>weight × first + (1 − weight) × second.</summary>
    internal static Matrix3 Blend(Matrix3 first, Matrix3 second, double weight) =>
        first.Scale(weight).Plus(second.Scale(1 - weight));

    internal Triple Row(int row) =>
        row == 0 ? Row0
        : row == 1 ? Row1
        : Row2;

    internal Triple Column(int column) => new(Row0[column], Row1[column], Row2[column]);

    internal Matrix3 Transpose() => new(Column(0), Column(1), Column(2));

    internal Matrix3 Scale(double factor) => new(Row0 * factor, Row1 * factor, Row2 * factor);

    internal Matrix3 Plus(Matrix3 other) => new(Row0 + other.Row0, Row1 + other.Row1, Row2 + other.Row2);

    internal Matrix3 Map(Func<double, double> function) =>
        new(Row0.Map(function), Row1.Map(function), Row2.Map(function));

    /// <summary>Scales each row so that (1, 1, 1) goes to <paramref name="sums"/>.</summary>
    internal Matrix3 WithRowSums(Triple sums) => Diagonal(sums / RowSums) * this;

    /// <summary>Rounds to whole numbers, moving the entries that were nearest a tie so that each row has exactly its sum.</summary>
    internal Matrix3 RoundToSums(Triple sums)
    {
        return new(RoundRow(Row0, sums.First), RoundRow(Row1, sums.Second), RoundRow(Row2, sums.Third));

        static Triple RoundRow(Triple row, double sum)
        {
            Triple exact = row + Triple.One * ((sum - row.Sum) / 3);
            Triple rounded = exact.Map(Math.Round);
            double missing = sum - rounded.Sum;
            return rounded
                + Triple.Axis(Enumerable.Range(0, 3).MaxBy(k => (exact[k] - rounded[k]) * missing)) * missing;
        }
    }

    internal double[] ToRowMajor() => [.. Row0.ToArray(), .. Row1.ToArray(), .. Row2.ToArray()];
}
