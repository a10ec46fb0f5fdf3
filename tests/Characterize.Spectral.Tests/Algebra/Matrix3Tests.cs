using CsCheck;

namespace Characterize.Spectral.Tests.Algebra;

public sealed class Matrix3Tests
{
    private static readonly Gen<Matrix3> Matrices = Gen.Double[-2, 2]
        .Array[9]
        .Select(terms => Matrix3.FromRowMajor(terms));

    [Fact]
    public void TheInverseUndoesTheMatrix() =>
        Matrices
            .Where(matrix => Math.Abs(matrix.Determinant) > 0.05)
            .Seeded()
            .Sample(matrix => Expect.Near(Matrix3.Identity, matrix * matrix.Inverse(), 1e-9), threads: 1);

    [Fact]
    public void RoundedRowsHitTheirSumsExactly() =>
        Matrices
            .Seeded()
            .Sample(
                matrix =>
                {
                    Matrix3 exact = matrix.Scale(256);
                    Matrix3 rounded = exact.RoundToSums(exact.RowSums.Map(Math.Round));
                    Assert.Equal(exact.RowSums.Map(Math.Round), rounded.RowSums);
                    Expect.Near(exact, rounded, 1);
                },
                threads: 1
            );
}
