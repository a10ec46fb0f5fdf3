using System.Runtime.InteropServices;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tiff;
using MathNet.Numerics.Distributions;

namespace Characterize.Engine.Tests.Sampling;

public sealed class SaturationTests
{
    [Theory]
    [InlineData(0.0003)]
    [InlineData(0.001)]
    public void SaturationThatScattersIsClipping(double scatter)
    {
        const double Saturation = 0.85;
        Scene scene = Scenes.Small with { Exposure = 1.1 };
        var ceilings = new Normal(Saturation, scatter, new Random(1));

        ChartReadings readings = Read(Retouched.Dng(scene, (_, _, level) => Math.Min(level, ceilings.Sample())), new());

        Assert.Equal(PatchesAbove(Saturation, scene), Clipped(readings));
        Assert.Equal(Saturation, readings.Plateau!.Value, tolerance: 0.002);
    }

    [Theory]
    [InlineData(1.4, float.MaxValue)]
    [InlineData(5, float.MaxValue)]
    [InlineData(1000, float.MaxValue)]
    [InlineData(1.7, 1)]
    [InlineData(5, 3)]
    public void FloatsAreClippedOnlyWhereTheyStop(double gain, float ceiling)
    {
        ChartReadings readings = Read(FloatMosaic(gain, ceiling), new() { Pattern = Scenes.Small.Pattern });

        Assert.Equal(PatchesAbove(ceiling / gain, Scenes.Small), Clipped(readings));
    }

    [Fact]
    public void FloatsAboveAGivenWhiteAreClipped()
    {
        ChartReadings readings = Read(FloatMosaic(1.7, 9), new() { Pattern = Scenes.Small.Pattern, White = 1 });

        Assert.Equal(PatchesAbove(1 / 1.7, Scenes.Small), Clipped(readings));
    }

    private static byte[] FloatMosaic(double gain, float ceiling)
    {
        float Level(ushort counts) => (float)(gain * (counts - Simulator.Black) / (Simulator.White - Simulator.Black));

        Scene scene = Scenes.Small;
        float[] levels = [.. Samples.Mosaic(scene).Select(counts => Math.Min(Level(counts), ceiling))];
        TiffWriter tags = new TiffWriter()
            .Set(Tag.Photometric, TagType.Short, 1)
            .Set(Tag.SampleFormat, TagType.Short, 3);
        byte[] header = tags.ImageHeader(scene.Width, scene.Height, samples: 1, bits: 32, rowsPerStrip: scene.Height);
        return [.. header, .. MemoryMarshal.AsBytes(levels.AsSpan())];
    }

    private static ChartReadings Read(byte[] file, CaptureOptions options)
    {
        using Capture capture = CaptureReader.Open(new InputFile("chart.tif", file), options);
        return ChartSampler.Read(capture, new(Samples.Chart), TestContext.Current.CancellationToken);
    }

    private static IEnumerable<bool> PatchesAbove(double level, Scene scene) =>
        Samples.Simulated("D65", scene).Patches.Select(rgb => rgb.Max > level);

    private static IEnumerable<bool> Clipped(ChartReadings readings) =>
        readings.Patches.Select(patch => patch.IsClipped);
}
