using Characterize.Engine.Charts;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tests.Charts;

namespace Characterize.Engine.Tests.Sampling;

public sealed class ChartSamplerTests
{
    [Theory]
    [InlineData(0, 5, 23, 18)]
    [InlineData(23, 18, 0, 5)]
    public void CornersAreConfirmedByColour(int first, int second, int third, int fourth)
    {
        Point[] truth = Samples.Simulated("D65").Centers;
        ChartReadings readings = ChartSampler.Read(
            TestCharts.Shoot(Samples.Chart, Scenes.Small),
            new(Samples.Chart) { Corners = [truth[first], truth[second], truth[third], truth[fourth]] },
            TestContext.Current.CancellationToken
        );
        Assert.All(readings.Patches.Zip(truth), pair =>
            Assert.InRange((pair.First.Center!.Value - pair.Second).Length, 0, 0.01)
        );
    }
}
