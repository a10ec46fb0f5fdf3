using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Detection;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tests.Charts;

namespace Characterize.Engine.Tests.Detection;

public sealed class OverexposedChartTests
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1, "A")]
    [InlineData(1, "D65")]
    [InlineData(2, "A")]
    [InlineData(2, "D65")]
    [InlineData(3, "A")]
    [InlineData(3, "D65")]
    [InlineData(4, "A")]
    [InlineData(4, "D65")]
    public void AnOverexposedChartIsFoundAndCalledClipped(int stops, string light)
    {
        Scene scene = Scenes.Small with { Exposure = Math.Pow(2, stops), Degrees = 90 * stops };
        using Capture capture = TestCharts.Shoot(Samples.Chart, scene, light);
        ChartReadings readings = ChartSampler.Read(capture, new(Samples.Chart), Cancel);

        Assert.All(readings.Patches.Zip(Samples.Simulated(light, scene).Centers), patch =>
            Assert.InRange((patch.First.Center!.Value - patch.Second).Length, 0, 6)
        );
        Assert.Contains(CaptureChecks.Of(readings, Samples.Chart), finding => finding.Code == "clipped");
    }

    [Fact]
    public void ClippingDoesNotMakeAChartOfColoursInAnotherOrder()
    {
        for (int seed = 0; seed < 24; seed++)
        {
            Spectrum[] shuffled = [.. Samples.Chart.Reflectances];
            new Random(seed).Shuffle(shuffled.AsSpan(0, seed % 2 == 0 ? 18 : 24));
            var scene = new Scene
            {
                Width = 240,
                Height = 160,
                Exposure = 2 << (seed % 3),
            };

            using Capture capture = TestCharts.Shoot(Samples.Chart with { Reflectances = shuffled }, scene);
            Assert.Throws<ChartNotFoundException>(() => ChartDetector.Find(capture, Samples.Chart, Cancel));
        }
    }

    [Fact]
    public void ARealOneIsFoundAtItsLabelledCorners()
    {
        Point[] labels = [new(217, 346), new(494, 348), new(501, 186), new(215, 183)];
        using Capture capture = CaptureReader.Open(Expect.Public("captures/refusals/overexposed-chart.png"), new());
        ChartReadings readings = ChartSampler.Read(capture, new(Samples.Chart), Cancel);

        Assert.All(ChartLayout.ColorChecker24.Corners.Zip(labels), corner =>
            Assert.InRange((readings.Patches[corner.First].Center!.Value - corner.Second).Length, 0, 6)
        );
        Assert.Contains(CaptureChecks.Of(readings, Samples.Chart), finding => finding.Code == "clipped");
    }
}
