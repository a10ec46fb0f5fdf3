namespace Characterize.Spectral.Algebra;

/// <summary>
/// A symmetric or lower-triangular matrix, of which only the rows up to the diagonal are stored. At half the size, the
/// fits' largest stay out of the large-object heap, where they would set off full collections.
/// </summary>
internal readonly struct LowerTriangle
{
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
        for (int row = 0; row < size; row++)
            Sums.DotEach(columns[row], columns, gram.Row(row));
        return gram;
    }

    /// <summary>Up to the diagonal, which is its last entry.</summary>
    public Span<double> Row(int row) => entries.AsSpan(StartOf(row), row + 1);

    public LowerTriangle Copy() => new(Size, [.. entries]);

    private static int StartOf(int row) => (row * (row + 1)) >> 1;
}
