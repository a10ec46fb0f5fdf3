using Characterize.Engine.Charts;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Tests.Sampling;

public sealed class FrameSetTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void DarkFramesAndFlatFieldsAreApplied()
    {
        Scene uneven = Scenes.Small with { Gradient = 0.4, Flare = 0.02 };
        Chart card = Samples.Chart with { Reflectances = [.. Enumerable.Repeat(Spectrum.Ones.Scale(0.6), 24)] };
        Chart black = Samples.Chart with { Reflectances = [.. Enumerable.Repeat(Spectrum.Ones.Scale(0), 24)] };
        var frames = new FrameSet(
            [scratch.Capture("1.dng", scene: uneven), scratch.Capture("2.dng", scene: uneven with { Seed = 2 })],
            [scratch.Capture("dark.dng", scene: uneven, chart: black)],
            [scratch.Capture("flat.dng", scene: uneven, chart: card)]
        );

        ChartReadings readings = frames.Read(new(Samples.Chart), cancel: TestContext.Current.CancellationToken);

        Expect.Near(
            Samples.Simulated("D65").Patches.SelectMany(rgb => rgb.ToArray()),
            readings.Patches.SelectMany(patch => patch.Rgb.Vector.ToArray()),
            0.002
        );
        Assert.Equal(3, readings.Corrections.Count);
    }

    [Fact]
    public void BracketedFramesFillInWhatOneClips()
    {
        ChartReadings readings = new FrameSet(
            scratch.Capture("1.dng", scene: Scenes.Small with { Exposure = 1.6 }),
            scratch.Capture("2.dng")
        ).Read(new(Samples.Chart), cancel: TestContext.Current.CancellationToken);
        Expect.Near(
            Samples.Simulated("D65").Patches.Select(rgb => 2 * rgb.Second),
            readings.Patches.Select(patch => patch.Rgb.G),
            0.002
        );
        Assert.DoesNotContain(readings.Patches, patch => patch.IsClipped);
    }

    public void Dispose() => scratch.Dispose();
}
