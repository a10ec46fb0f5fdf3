namespace Characterize.Spectral.Algebra;

/// <summary>
/// A symmetric or lower-triangular matrix, of which only the rows up to the diagonal are stored. At half the size, the
/// fits' largest stay out of the large-object heap, where they would set off full collections.
/// </summary>
internal readonly struct LowerTriangle
{
    /// <summary>As many as <see cref="Sums.NineDots"/> takes.</summary>
    public const int RowsAtOnce = 3;

    private readonly double[] entries;

    public LowerTriangle(int size)
        : this(size, new double[StartOf(size)]) { }

    private LowerTriangle(int size, double[] entries)
    {
        Size = size;
        this.entries = entries;
    }

    public int Size { get; }

    /// <summary>For a column up to the row's own.</summary>
    public ref double this[int row, int column] => ref Row(row)[column];

    /// <summary>From the lower triangle of a square, row-major matrix.</summary>
    public static LowerTriangle Of(ReadOnlySpan<double> square, int size)
    {
        var triangle = new LowerTriangle(size);
        for (int row = 0; row < size; row++)
            square.Slice(row * size, row + 1).CopyTo(triangle.Row(row));
        return triangle;
    }

    /// <summary>Xᵀ X, from the first <paramref name="size"/> columns of X.</summary>
    public static LowerTriangle GramOf(ReadOnlySpan<double[]> columns, int size)
    {
        var gram = new LowerTriangle(size);
        for (int row = 0; row < size; row += RowsAtOnce)
            gram.SetProducts(row, columns[row..Math.Min(row + RowsAtOnce, size)], columns);
        return gram;
    }

    /// <summary>
    /// Sets a row for each of up to <see cref="RowsAtOnce"/> vectors to its products with the columns. The first row is
    /// a multiple of that number.
    /// </summary>
    public void SetProducts(int firstRow, ReadOnlySpan<double[]> vectors, ReadOnlySpan<double[]> columns)
    {
        if (vectors.Length < RowsAtOnce)
        {
            for (int vector = 0; vector < vectors.Length; vector++)
                Sums.DotEach(vectors[vector], columns, Row(firstRow + vector));
            return;
        }

        Span<double> first = Row(firstRow);
        Span<double> second = Row(firstRow + 1);
        Span<double> third = Row(firstRow + 2);
        for (int column = 0; column < firstRow; column += RowsAtOnce)
        {
            Matrix3 products = Sums.NineDots(vectors, columns[column..]);
            (first[column], first[column + 1], first[column + 2]) = products.Row(0);
            (second[column], second[column + 1], second[column + 2]) = products.Row(1);
            (third[column], third[column + 1], third[column + 2]) = products.Row(2);
        }

        Matrix3 onDiagonal = Sums.NineDots(vectors, columns[firstRow..]);
        (first[^1], _, _) = onDiagonal.Row(0);
        (second[^2], second[^1], _) = onDiagonal.Row(1);
        (third[^3], third[^2], third[^1]) = onDiagonal.Row(2);
    }

    /// <summary>Up to the diagonal, which is its last entry.</summary>
    public Span<double> Row(int row) => entries.AsSpan(StartOf(row), row + 1);

    public LowerTriangle Copy() => new(Size, [.. entries]);

    public void CopyTo(LowerTriangle other) => entries.CopyTo(other.entries, 0);

    private static int StartOf(int row) => (row * (row + 1)) >> 1;
}
