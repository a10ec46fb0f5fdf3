using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Spectral.Tests.Algebra;

public class AlgebraTests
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
                    Matrix3 exact = matrix.Scale(256),
                        rounded = exact.RoundToSums(exact.RowSums.Map(Math.Round));
                    Assert.Equal(exact.RowSums.Map(Math.Round), rounded.RowSums);
                    Expect.Near(exact, rounded, 1);
                },
                threads: 1
            );

    [Fact]
    public void NormalEquationsAgreeWithMathNet()
    {
        Matrix<double> design = Matrix<double>.Build.Random(40, 11, seed: 1);
        Vector<double> values = Vector<double>.Build.Random(40, seed: 2);
        var equations = new NormalEquations(11);
        for (int row = 0; row < 40; row++)
            equations.Add(design.Row(row).ToArray(), values[row]);
        Expect.Near(design.QR().Solve(values), equations.Solve()!, 1e-10);
    }

    [Fact]
    public void DependentEquationsHaveNoSolution()
    {
        var equations = new NormalEquations(2);
        equations.Add([1, 2], 1);
        equations.Add([2, 4], 2);
        Assert.Null(equations.Solve());
    }

    [Theory]
    [InlineData(0.3, 0.3)]
    [InlineData(7, 1)]
    public void AMinimumIsFoundWithinItsRange(double lowest, double expected) =>
        Assert.Equal(expected, Minimum.Of(x => (x - lowest) * (x - lowest), -1, 1), 1e-5);
}
