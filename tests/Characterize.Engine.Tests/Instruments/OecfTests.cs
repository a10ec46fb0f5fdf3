using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Instruments;
using Characterize.Engine.Rendering;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tests.Fitting;
using Characterize.Engine.Workflows;

namespace Characterize.Engine.Tests.Instruments;

public sealed class OecfTests : IDisposable
{
    private readonly InstrumentCalibrating instruments = new(new());
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("gamma")]
    [InlineData("sRGB")]
    public void AnEncodedCaptureWithItsCurveProfilesAsTheLinearOneDoes(string response)
    {
        Oecf measured = instruments.MeasureOecf(
            scratch.Write("series.csv", Bench.ExposureSeries(Bench.Responses[response]))
        );
        new InstrumentOutputs(scratch["oecf.json"], Report: null, Provenance.Here).Write(measured);
        ushort[] encoded =
        [
            .. Samples
                .Mosaic(Scenes.Small)
                .Select(value =>
                    (ushort)Math.Round(65535 * Bench.Responses[response](Math.Max(0, value - 512) / 15871.0))
                ),
        ];
        Calibration Profile(string path, Transfer? transfer) =>
            Fits.Calibrate(
                new FrameSet(path).Read(new(Samples.Chart) { Capture = new() { Transfer = transfer } }),
                "D65"
            );
        Calibration linear = Profile(scratch.Capture("linear.dng"), null);
        Calibration decoded = Profile(
            scratch.Write("encoded.dng", new DngBuilder(600, 400, encoded).Build()),
            Oecf.Load(scratch["oecf.json"])
        );
        Assert.InRange(
            linear.Patches.Zip(decoded.Patches, (a, b) => ColorDifference.DeltaE2000(a.Result, b.Result)).Average(),
            0,
            0.1
        );
        Expect.Near(linear.ColorMatrix, decoded.ColorMatrix, 0.01);
    }

    [Fact]
    public void ASeriesOfCapturesGivesBlackLinearRangeAndDynamicRange()
    {
        Point white = Samples.Simulated("D65").Centers[18];
        string table = "file,x,y,width,height\n";
        for (int stop = 0; stop < 9; stop++)
        {
            double level = 0.006 * Math.Pow(2, stop);
            Scene scene = Scenes.Small with { Exposure = level, Shot = Scenes.Small.Shot with { Seconds = level } };
            scratch.Capture($"{stop}.dng", scene: scene);
            table += Samples.Line($"{stop}.dng", (int)white.X - 16, (int)white.Y - 16, 32, 32);
        }

        var withoutBlack = new InstrumentCalibrating(new() { Black = 0 });
        ResponseCurve green = withoutBlack.MeasureOecf(scratch.Write("series.csv", table)).Channels[1];

        Expect.Near([512 / 16383.0, 1], [green.Black, green.Gamma], 0.005);
        Assert.Equal([green.Levels[0], green.Levels[^1]], green.LinearRange!);
        Assert.InRange(green.DynamicRange, 10.5, 12.5);
    }

    public void Dispose() => scratch.Dispose();
}
