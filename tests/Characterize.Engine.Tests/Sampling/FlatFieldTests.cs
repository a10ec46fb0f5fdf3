using Characterize.Engine.Charts;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Tests.Sampling;

public sealed class FlatFieldTests : IDisposable
{
    private static readonly Point Center = new(299.5, 199.5);

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ColoursAreThoseOfTheFramesCentre(bool centerIsCovered)
    {
        bool IsCovered(Point pixel) => centerIsCovered && (pixel - Center).Length < 25;
        double Card(Point pixel, int channel) => IsCovered(pixel) ? 0.1 + 0.1 * channel : 0.5;

        byte[] chart = Retouched.Dng(Scenes.Small, (pixel, channel, level) => level * Shading(pixel, channel));
        byte[] flat = Retouched.Dng(Scenes.Small, (pixel, channel, _) =>
            Card(pixel, channel) * Shading(pixel, channel)
        );
        var frames = new FrameSet([scratch.Write("chart.dng", chart)], [], [scratch.Write("flat.dng", flat)]);

        ChartReadings readings = frames.Read(new(Samples.Chart), cancel: TestContext.Current.CancellationToken);

        Simulator truth = Samples.Simulated("D65");
        Assert.All(readings.Patches.Zip(truth.Patches), pair =>
            Expect.Near(Triple.One, pair.First.Rgb.Vector / pair.Second, centerIsCovered ? 0.015 : 0.006)
        );
        Assert.Equal(centerIsCovered ? 1 : 0, readings.Notes.Count);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>Red loses 20% by the frame's sides.</summary>
    private static double Shading(Point pixel, int channel) =>
        channel == 0 ? 1 - 0.2 * Math.Pow((pixel - Center).Length / Center.X, 2) : 1;
}
