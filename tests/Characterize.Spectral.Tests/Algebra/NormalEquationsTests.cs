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
    public void ObservationsInLanesAgreeWithMathNet()
    {
        const int Unknowns = 7;
        int rowsAtOnce = 3 * Lanes.Count;
        Matrix<double> design = Matrix<double>.Build.Random(5 * rowsAtOnce, Unknowns, seed: 1);
        Vector<double> values = Vector<double>.Build.Random(design.RowCount, seed: 2);

        static TripleLanes From(Vector<double> column, int first) =>
            TripleLanes.Of([.. column.Skip(first).Chunk(3).Select(three => Triple.Of(k => three[k]))]);

        var equations = new LaneEquations(Unknowns, new Lanes[LaneEquations.SumCount(Unknowns)]);
        for (int row = 0; row < design.RowCount; row += rowsAtOnce)
        {
            TripleLanes[] terms = [.. design.EnumerateColumns().Select(column => From(column, row))];
            equations.Add(terms, From(values, row), weight: 2);
        }

        var total = new NormalEquations(Unknowns);
        equations.TotalInto(total);
        Expect.Near(design.QR().Solve(values), total.Solve()!, 1e-10);
    }

    [Fact]
    public void ObservationsThatAreTakenOutHaveNoSay()
    {
        Matrix<double> design = Matrix<double>.Build.Random(20, 5, seed: 1);
        Vector<double> values = Vector<double>.Build.Random(20, seed: 2);
        var all = new NormalEquations(5);
        var lastFour = new NormalEquations(5);
        for (int row = 0; row < 20; row++)
        {
            all.Add(design.Row(row).ToArray(), values[row]);
            lastFour.Add(design.Row(row).ToArray(), values[row], weight: row < 16 ? 0 : 1);
        }

        Vector<double> expected = design.SubMatrix(0, 16, 0, 5).QR().Solve(values.SubVector(0, 16));
        Expect.Near(expected, all.Without(lastFour).Solve()!, 1e-10);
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
