using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using MathNet.Numerics.Distributions;

namespace Characterize.Engine.Tests.Charts;

public sealed class ReferenceOriginTests : IDisposable
{
    private const double Generic = 0.5;
    private const double Own = 0.2;

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(Chart.Current)]
    [InlineData(Chart.Older)]
    public void TheMakersValuesAreNoMeasurementUnderAnyName(string edition) =>
        Assert.Equal(Generic, ToleranceOf("measured-today.csv", "i1Pro 3, serial 1234", Chart.Load(edition)));

    [Theory]
    [InlineData("ours.csv", "Chart 2 on 5 May", Own)]
    [InlineData("ours.csv", "Average of 3 readings", Own)]
    [InlineData("ours.csv", "Exported by BabelColor PatchTool", Own)]
    [InlineData("ours.csv", "Average of 30 charts", Generic)]
    [InlineData("ours.csv", "Nominal values", Generic)]
    [InlineData("cc24_average.csv", "Colours", Generic)]
    public void OtherValuesAreTheOwnersUnlessTheFileSaysOtherwise(string name, string title, double expected) =>
        Assert.Equal(expected, ToleranceOf(name, title, Chart.Load().Strayed(new Normal(0, 0.5, new Random(2)))));

    [Theory]
    [InlineData(null, "reflectances/ColorChecker24_After_Nov2014.txt", Generic)]
    [InlineData(null, "reflectances/cc24_ref-new.cie", Generic)]
    [InlineData(null, "reflectances/babelcolor_average.csv", Generic)]
    [InlineData("colorchecker-sg", "reflectances/ColorCheckerSG_After_Nov2014.txt", Generic)]
    [InlineData("colorchecker-sg", "reflectances/ccsg_ref-new.cie", Generic)]
    [InlineData(null, "reflectances/SpectraShop_CC4_4.txt", Own)]
    [InlineData(null, "truth/classic-reflectances.csv", Own)]
    public void RealFilesAreToldApart(string? chart, string file, double expected) =>
        Assert.Equal(expected, Chart.Load(chart, Expect.Public(file)).ReferenceTolerance);

    public void Dispose() => scratch.Dispose();

    private double ToleranceOf(string name, string title, Chart chart)
    {
        IEnumerable<string> rows = chart
            .Reflectances.Select(Greys.UnderD50)
            .Select(lab => Invariant($"{lab.L:0.00},{lab.A:0.00},{lab.B:0.00}"));
        string path = scratch.Write(name, $"{title}\nL,a,b\n{string.Join('\n', rows)}\n");
        return Chart.Load(null, path).ReferenceTolerance;
    }
}
