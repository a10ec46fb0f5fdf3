using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Spectral.Tests.Algebra;

public sealed class NormalEquationsTests
{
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
    public void ThreeObservationsAtOnceAgreeWithMathNet()
    {
        Matrix<double> design = Matrix<double>.Build.Random(39, 7, seed: 1);
        Vector<double> values = Vector<double>.Build.Random(39, seed: 2);
        var equations = new NormalEquations(7);
        for (int row = 0; row < 39; row += 3)
        {
            Triple[] terms = [.. Enumerable.Range(0, 7).Select(column => Triple.Of(k => design[row + k, column]))];
            equations.Add(terms, Triple.Of(k => values[row + k]), weight: 2);
        }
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
}
