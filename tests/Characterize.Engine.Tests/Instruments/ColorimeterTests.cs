using Characterize.Engine.Files;
using Characterize.Engine.Instruments;
using Characterize.Engine.Results;
using Characterize.Engine.Workflows;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.Instruments;

public sealed class ColorimeterTests : IDisposable
{
    private readonly Scratch scratch = new();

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
    [InlineData(null)]
    [InlineData("camera.csv")]
    public void ACalibratedCameraReadsNewColoursAtAnotherExposure(string? sensitivities)
    {
        Sensor camera = ModelSensors.Typical;
        ColorimeterCalibration meter = Calibrate(
            scratch.Write("table.csv", Bench.ColorimeterTable(camera, 2.8, 4, 5.6, 8)),
            sensitivities is null ? null : Samples.Example(sensitivities)
        );
        var exposure = new Exposure(6.3, 0.004, 400);
        ColorimeterErrors errors = ColorimeterErrors.Of(
            StandardReflectances
                .Training.Select(reflectance => Bench.Shoot(camera, reflectance, 2500, 6.3, 0.004, 400))
                .Select(shot => new ColorEstimate(
                    shot.Xyz,
                    meter.Model.Measure(shot.Rgb, exposure),
                    (Xyz)(RgbSpace.Srgb.White.Vector * 2500)
                ))
                .ToArray()
        );
        TestContext.Current.TestOutputHelper!.WriteLine($"{errors}");
        Assert.InRange(errors.Luminance, 0, 0.035);
        Assert.InRange(errors.DeltaE2000.Mean, 0, 2);
        Assert.Equal("quadratic", meter.ApertureLaw);
    }

    [Fact]
    public void GreysAloneCalibrateACameraWhoseSensitivitiesAreKnown()
    {
        static (Triple Rgb, Xyz Xyz) Shoot(double grey, double fNumber) =>
            Bench.Shoot(ModelSensors.Typical, Spectrum.Ones.Scale(grey), 50 * fNumber * fNumber, fNumber, 0.02, 100);

        string table = "R,G,B,fNumber,seconds,iso,X,Y,Z\n";
        foreach (double fNumber in (double[])[2.8, 4, 5.6])
        {
            foreach (double grey in (double[])[0.05, 0.2, 0.5, 0.9])
            {
                var ((red, green, blue), xyz) = Shoot(grey, fNumber);
                table += Samples.Line(red, green, blue, fNumber, 0.02, 100, xyz.X, xyz.Y, xyz.Z);
            }
        }

        ColorimeterCalibration meter = Calibrate(scratch.Write("table.csv", table), Samples.Example("camera.csv"));

        var (rgb, truth) = Shoot(0.35, 4.5);
        Expect.Near(Triple.One, meter.Model.Measure(rgb, new(4.5, 0.02, 100)).Vector / truth, 0.002);
    }

    [Theory]
    [InlineData(0.03, true)]
    [InlineData(0, false)]
    public void TheOffsetCompensatesACameraThatDesaturatesAndNotABlackError(double desaturation, bool helps)
    {
        // A colorimetric camera with a black error. Like the paper's, it may read colours lighter and paler.
        string table = "R,G,B,fNumber,seconds,iso,X,Y,Z\n";
        foreach (Lab color in Samples.Labs)
        {
            Triple relative = color.ToXyz(Xyz.From(Triple.One));
            Triple veil = Triple.One * (color.Chroma > 6 ? desaturation : 0);
            var (red, green, blue) = (relative + veil) * 0.8 + Triple.One * 0.02;
            table += Samples.Line(red, green, blue, 4, 0.02, 100, 900 * relative.X, 900 * relative.Y, 900 * relative.Z);
        }

        MeasurementTable rows = MeasurementTable.Read(
            scratch.Write("table.csv", table),
            new(),
            cancel: TestContext.Current.CancellationToken
        );
        ColorimeterCalibration meter = ColorimeterFit.Of(rows, _ => Matrix3.Identity, "identity").Calibration;

        double gain = meter.Raw.DeltaE2000.Mean - meter.Compensated.DeltaE2000.Mean;
        Assert.InRange(gain, helps ? 0.3 : -0.01, helps ? 5 : 0.01);
    }

    [Fact]
    public void TwoAperturesFallBackToTheSquareLawAndDoubtfulReadingsSaySo()
    {
        ColorimeterCalibration meter = Calibrate(
            scratch.Write("table.csv", Bench.ColorimeterTable(ModelSensors.Typical, 4, 5.6)),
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
                    Calibrate(
                        scratch.Write(
                            "table.csv",
                            Bench
                                .ColorimeterTable(ModelSensors.Typical, 4)
                                .Replace(column, "other", StringComparison.Ordinal)
                        ),
                        null
                    )
                )
                .Message,
            StringComparison.Ordinal
        );

    public void Dispose() => scratch.Dispose();

    private static ColorimeterCalibration Calibrate(string table, string? sensitivities) =>
        new InstrumentCalibrating(new())
            .Calibrate(table, new BasicProfileSource(sensitivities), Provenance.Here)
            .Calibration;
}
