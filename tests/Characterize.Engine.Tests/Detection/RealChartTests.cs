using Characterize.Engine.Captures;
using Characterize.Engine.Detection;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tests.Captures;

namespace Characterize.Engine.Tests.Detection;

/// <summary>Holds the figures that docs/performance.md gives for the labelled public captures.</summary>
public sealed class RealChartTests
{
    /// <summary>The docs' 0.29, before rounding.</summary>
    private const double WorstCenterInPitches = 0.295;

    [Fact]
    public void EveryLabelledChartIsFound()
    {
        LabelledCapture[] labels = [.. LabelledCapture.All().Where(label => label.HasChart)];

        Assert.Equal(27, labels.Length);
        Assert.All(labels, AssertReadsAsLabelled);
    }

    [Fact]
    public void NoChartIsFoundWhereThereIsNone()
    {
        LabelledCapture[] labels = [.. LabelledCapture.All().Where(label => !label.HasChart)];

        Assert.Equal(8, labels.Length);
        Assert.All(labels, label =>
        {
            using Capture capture = CaptureReader.Open(label.Path, label.Options);
            Assert.Throws<ChartNotFoundException>(() =>
                ChartDetector.Find(capture, Samples.Chart, TestContext.Current.CancellationToken)
            );
        });
    }

    private static void AssertReadsAsLabelled(LabelledCapture label)
    {
        using Capture capture = CaptureReader.Open(label.Path, label.Options);
        PatchReading[] patches = ChartSampler
            .Read(capture, new(Samples.Chart), TestContext.Current.CancellationToken)
            .Patches;

        Assert.Equal(patches.Length, label.Centers.Length);
        double worst = patches.Zip(label.Centers, (patch, center) => (patch.Center!.Value - center).Length).Max();
        Assert.InRange(worst / label.Pitch, 0, WorstCenterInPitches);
        if (label.Levels is null)
            return;

        IEnumerable<double> levels = patches.SelectMany(patch => patch.Rgb.Vector.ToArray());
        double[] misses = [.. levels.Zip(label.Levels, (ours, labelled) => Math.Abs(ours / labelled - 1)).Order()];
        Assert.InRange(misses[misses.Length / 2], 0, 0.02);
    }
}
