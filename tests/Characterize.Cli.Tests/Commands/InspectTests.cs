namespace Characterize.Cli.Tests.Commands;

public sealed class InspectTests : CommandTest
{
    [Theory]
    [InlineData("@shoot/A.dng", "capture: DNG")]
    [InlineData("@camera.csv", "sensitivities")]
    [InlineData("@scan.csv", "readings")]
    [InlineData("~chart.txt", "reference for a ColorChecker 24")]
    [InlineData("~light.spdx", "light, or one spectrum")]
    public void InspectTellsWhatAFileIs(string file, string kind)
    {
        Scratch.Write("chart.txt", Samples.CgatsByColumn());
        Scratch.Write("light.spdx", Samples.Tm27());
        Assert.Equal(kind, (string?)Json($"inspect {file}")["kind"]);
    }
}
