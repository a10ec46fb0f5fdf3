using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Spectral.Tests.Algebra;

public sealed class CholeskyTests
{
    /// <summary>Every remainder of the vector width, and of the three or six rows that are taken at once.</summary>
    public static TheoryData<int> Sizes => [.. Enumerable.Range(1, 14), 72];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void ItAgreesWithMathNet(int size)
    {
        Matrix<double> design = Matrix<double>.Build.Random(2 * size + 3, size, seed: size);
        Matrix<double> gram = design.TransposeThisAndMultiply(design);
        Vector<double> right = Vector<double>.Build.Random(size, seed: 1);

        Cholesky factored = Cholesky.FactorInPlace(LowerTriangle.GramOf(design.ToColumnArrays(), size))!;

        Expect.Near(gram.Solve(right), factored.Solve(right.ToArray()), 1e-10);
        Expect.Near(gram.Inverse().ToRowMajorArray(), factored.Inverse().SelectMany(row => row), 1e-10);
        Assert.Equal(gram.Cholesky().DeterminantLn, factored.LogDeterminant, 1e-9);
    }
}
