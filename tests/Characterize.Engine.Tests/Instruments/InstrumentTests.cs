using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Instruments;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;
using Characterize.Engine.Tests.Fitting;
using Characterize.Engine.Workflows;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.Instruments;

public sealed class InstrumentTests : IDisposable
{
    private static readonly Dictionary<string, Func<double, double>> Responses = new()
    {
        ["linear"] = value => value,
        ["gamma"] = value => Math.Pow(value, 1 / 2.2),
        ["sRGB"] = RgbSpace.Srgb.Encode,
        ["sigmoid"] = value => 1.25 / (1 + Math.Exp((0.3 - value) / 0.25)) - 1.25 / (1 + Math.Exp(1.2)),
    };

    private readonly Scratch scratch = new();
    private readonly InstrumentCalibrating instruments = new(new(), Provenance.Here, Report: null);

    [Theory]
    [InlineData(5.6, 325.3)]
    [InlineData(4, 165.9)]
    [InlineData(2.8, 81.2)]
    public void TableFourIsReproduced(double fNumber, double luminance) =>
        Assert.Equal(
            luminance,
            new Adaptation(new(2.9328, -1.1753, 16.6933), new(-1.8589, 0.7488, 3.6676)).At(0.4, fNumber),
            0.1
        );

    [Theory]
    [InlineData("linear")]
    [InlineData("sigmoid")]
    [InlineData("sRGB")]
    [InlineData("gamma")]
    public void AScanGivesBackTheSensitivitiesWithinOnePercent(string response)
    {
        Sensor camera = ModelSensors.KodakDcs200;
        MonochromatorScan scan = instruments.MeasureSensitivities(
            scratch.Write("scan.csv", Bench.Scan(camera, Responses[response])),
            "Make Model",
            scratch["out"]
        );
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
            Assert.All(scan.Sigmoids!, sigmoid => Assert.InRange(sigmoid.RmsError, 0, 0.003));
        // Grey-balanced, a linear camera reads equal energy alike in its three channels.
        if (response == "linear")
            Expect.Near(Triple.One, scan.EqualEnergy![0].Levels[10] / scan.EqualEnergy[0].Levels[10].Second, 0.03);
    }

    [Theory]
    [InlineData("gamma")]
    [InlineData("sRGB")]
    public void AnEncodedCaptureWithItsCurveProfilesAsTheLinearOneDoes(string response)
    {
        instruments.MeasureOecf(
            scratch.Write("series.csv", Bench.ExposureSeries(Responses[response])),
            scratch["oecf.json"]
        );
        ushort[] encoded =
        [
            .. Samples
                .Mosaic(Scenes.Small)
                .Select(value => (ushort)Math.Round(65535 * Responses[response](Math.Max(0, value - 512) / 15871.0))),
        ];
        Calibration Profile(string path, Transfer? transfer) =>
            Fits.Calibrate(
                new FrameSet(path).Read(new(Samples.Chart) { Capture = new() { Transfer = transfer } }),
                "D65"
            );
        Calibration linear = Profile(scratch.Capture("linear.dng"), null),
            decoded = Profile(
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
        Engine.Charts.Point white = Samples.Simulated("D65").Centers[18];
        string rows = string.Concat(
            Enumerable
                .Range(0, 9)
                .Select(i => 0.006 * Math.Pow(2, i))
                .Select(
                    (level, i) =>
                        Samples.Line(
                            Path.GetFileName(
                                scratch.Capture(
                                    $"{i}.dng",
                                    scene: Scenes.Small with
                                    {
                                        Exposure = level,
                                        Shot = Scenes.Small.Shot with { Seconds = level },
                                    }
                                )
                            ),
                            (int)white.X - 16,
                            (int)white.Y - 16,
                            32,
                            32
                        )
                )
        );
        ResponseCurve green = new InstrumentCalibrating(new() { Black = 0 }, Provenance.Here, null)
            .MeasureOecf(scratch.Write("series.csv", "file,x,y,width,height\n" + rows), null)
            .Channels[1];
        Expect.Near([512 / 16383.0, 1], [green.Black, green.Gamma], 0.005);
        Assert.Equal([green.Levels[0], green.Levels[^1]], green.LinearRange!);
        Assert.InRange(green.DynamicRange, 10.5, 12.5);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("camera.csv")]
    public void ACalibratedCameraReadsNewColoursAtAnotherExposure(string? sensitivities)
    {
        Sensor camera = ModelSensors.Typical;
        ColorimeterCalibration meter = instruments.Calibrate(
            scratch.Write("table.csv", Bench.ColorimeterTable(camera, 2.8, 4, 5.6, 8)),
            sensitivities is null ? null : Samples.Example(sensitivities),
            BasicMethod.APriori,
            null,
            null
        );
        var exposure = new Exposure(6.3, 0.004, 400);
        ColorimeterErrors errors = ColorimeterErrors.Of(
            StandardReflectances
                .Training.Select(reflectance => Bench.Shoot(camera, reflectance, 2500, 6.3, 0.004, 400))
                .Select(shot =>
                    (shot.Xyz, meter.Model.Measure(shot.Rgb, exposure), (Xyz)(RgbSpace.Srgb.White.Vector * 2500))
                )
        );
        TestContext.Current.TestOutputHelper!.WriteLine($"{errors}");
        Assert.InRange(errors.Luminance, 0, 0.035);
        Assert.InRange(errors.DeltaE2000.Mean, 0, 2);
        Assert.Equal("quadratic", meter.ApertureLaw);
    }

    [Fact]
    public void GreysAloneCalibrateACameraWhoseSensitivitiesAreKnown()
    {
        static (Triple Rgb, Xyz Xyz) Shoot(double grey, double n) =>
            Bench.Shoot(ModelSensors.Typical, Spectrum.Ones.Scale(grey), 50 * n * n, n, 0.02, 100);
        string rows = string.Concat(
            ((double[])[2.8, 4, 5.6]).SelectMany(n =>
                ((double[])[0.05, 0.2, 0.5, 0.9]).Select(grey =>
                    Shoot(grey, n) is var (rgb, xyz)
                        ? Samples.Line([rgb.First, rgb.Second, rgb.Third, n, 0.02, 100, xyz.X, xyz.Y, xyz.Z])
                        : ""
                )
            )
        );
        ColorimeterCalibration meter = instruments.Calibrate(
            scratch.Write("table.csv", "R,G,B,fNumber,seconds,iso,X,Y,Z\n" + rows),
            Samples.Example("camera.csv"),
            BasicMethod.APriori,
            null,
            null
        );
        Expect.Near(
            Triple.One,
            meter.Model.Measure(Shoot(0.35, 4.5).Rgb, new(4.5, 0.02, 100)).Vector / Shoot(0.35, 4.5).Xyz,
            0.002
        );
    }

    [Fact]
    public void TwoAperturesFallBackToTheSquareLawAndDoubtfulReadingsSaySo()
    {
        ColorimeterCalibration meter = instruments.Calibrate(
            scratch.Write("table.csv", Bench.ColorimeterTable(ModelSensors.Typical, 4, 5.6)),
            null,
            default,
            null,
            null
        );
        Assert.Contains("1/N² law", Assert.Single(meter.Findings).Message, StringComparison.Ordinal);
        Assert.Empty(meter.Measure("", Triple.One * 0.3, new(4, 0.02, 100), clipped: false).Flags);
        Assert.Equal(
            ["noisy", "aperture"],
            meter.Measure("", Triple.One * 5e-4, new(16, 0.02, 100), clipped: false).Flags
        );
    }

    [Theory]
    [InlineData("fNumber")]
    [InlineData("seconds")]
    [InlineData("Z")]
    [InlineData("G")]
    public void AMissingColumnIsRefusedByName(string column) =>
        Assert.Contains(
            $"the column {column} is missing",
            Assert
                .Throws<InputException>(() =>
                    instruments.Calibrate(
                        scratch.Write(
                            "table.csv",
                            Bench
                                .ColorimeterTable(ModelSensors.Typical, 4)
                                .Replace(column, "other", StringComparison.Ordinal)
                        ),
                        null,
                        default,
                        null,
                        null
                    )
                )
                .Message,
            StringComparison.Ordinal
        );

    public void Dispose() => scratch.Dispose();
}
