using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Tests.Tables;

namespace Characterize.Engine.Tests.Charts;

public sealed class PatchWeightsTests
{
    private static readonly double[] Expected = [1, 1, 2.5, 4, .. Enumerable.Repeat(1.0, 20)];

    [Theory]
    [InlineData("3=2.5,4=4")]
    [InlineData("3=2.5; 4=4;")]
    [InlineData("blue sky=2,5;foliage:4")]
    public void AListMayHaveCommasOrSemicolons(string text) =>
        Assert.Equal(Expected, PatchWeights.Parse(Samples.Chart.Names, exclude: null, text));

    [Theory]
    [InlineData("3=2.5 4=4")]
    [InlineData("3=1,000;4=4")]
    public void AListThatCouldLoseAWeightIsRefused(string text) =>
        Assert.Throws<InputException>(() => PatchWeights.Parse(Samples.Chart.Names, exclude: null, text));

    [Theory]
    [InlineData("id,Weight,why\n3,2.5,sky\n4,4,leaves\n")]
    [InlineData("no,Weights,Feld\n1,2.5,blue sky\n2,4,foliage\n")]
    [InlineData("Feld,Gewicht\n3,2.5\n4,4\n")]
    [InlineData("Our weights\n3,2.5\n4,4\n")]
    [InlineData("blue sky,foliage\n2.5,4\n")]
    [InlineData("3=2.5\n4=4\n")]
    public void AFileGivesItsWeightsWhereverTheyStand(string text)
    {
        Outcome found = LabTable.Read("weights", text);

        Assert.Equal("", found.Alarms);
        Assert.Equal(Expected, found.Numbers);
    }

    [Theory]
    [InlineData("id,weight\n3,tbd\n4,4\n", "line 2")]
    [InlineData("blue sky,?\nfoliage,4\n", "line 1")]
    [InlineData("name,weight\nblue sky,\nfoliage,4\n", "line 2")]
    public void AWeightThatIsNoNumberIsRefusedEvenInTheFirstRow(string text, string place) =>
        Assert.Contains(place, LabTable.Read("weights", text).Error, StringComparison.Ordinal);
}
