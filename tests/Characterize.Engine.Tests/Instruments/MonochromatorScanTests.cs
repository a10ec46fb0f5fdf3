using Characterize.Engine.Instruments;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using Characterize.Engine.Workflows;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.Instruments;

public sealed class MonochromatorScanTests : IDisposable
{
    private readonly InstrumentCalibrating instruments = new(new());
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("linear")]
    [InlineData("sigmoid")]
    [InlineData("sRGB")]
    [InlineData("gamma")]
    public void AScanGivesBackTheSensitivitiesWithinOnePercent(string response)
    {
        Sensor camera = ModelSensors.KodakDcs200;
        MonochromatorScan scan = instruments
            .MeasureSensitivities(scratch.Write("scan.csv", Bench.Scan(camera, Bench.Responses[response])))
            .Scan;
        new InstrumentOutputs(scratch["out"], Report: null, Provenance.Here).Write(new ScanResult(scan, "Make Model"));
        double[] truth =
        [
            .. camera.Channels.SelectMany(channel => channel.Scale(1 / camera.Channels.Max(one => one.Max)).ToArray()),
        ];
        Assert.All((string[])["csv", "json"], kind =>
            Expect.Near(
                truth,
                SensitivityFile
                    .Read(scratch[$"out/sensitivities.{kind}"])
                    .Sensor.Channels.SelectMany(channel => channel.ToArray()),
                0.01
            )
        );
        Expect.Near(((CameraRgb)Triple.Of(k => camera.Channels[k].Sum)).Normalized, scan.GreyBalance, 0.01);
        if (response == "sigmoid")
        {
            Assert.NotEmpty(scan.Sigmoids!);
            Assert.All(scan.Sigmoids!, sigmoid => Assert.InRange(sigmoid.RmsError, 0, 0.003));
        }
        // Grey-balanced, a linear camera reads equal energy alike in its three channels.
        if (response == "linear")
            Expect.Near(Triple.One, scan.EqualEnergy![0].Levels[10] / scan.EqualEnergy[0].Levels[10].Second, 0.03);
    }

    public void Dispose() => scratch.Dispose();
}
