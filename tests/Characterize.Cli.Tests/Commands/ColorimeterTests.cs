using System.Text.Json.Nodes;
using Characterize.Engine.Captures;

namespace Characterize.Cli.Tests.Commands;

public sealed class ColorimeterTests : CommandTest
{
    [Fact]
    public void TheExampleCalibrationMeasuresACaptureWithReports()
    {
        Json("colorimeter calibrate @colorimeter.csv -o ~cal.json");
        JsonNode grey = Json("colorimeter measure ~cal.json @shoot/D65.dng --patches -o ~.")["readings"]![21]!;

        // The capture's white reads 0.8 at f/5.6, 1/60 s and ISO 100.
        double luminance = 0.8 * 60 * (5.6 * 5.6 + 0.6 * 5.6 + 0.5) / 0.9 * Samples.Labs[21].ToXyz(Xyz.D50).Y;
        Assert.Equal(1, (double)grey["xyz"]![1]! / luminance, 0.02);
        Assert.Equal(6500, (double)grey["cct"]!, 250.0);

        using Capture picture = CaptureReader.Open(Scratch["xyz.tif"], new());
        Assert.Equal(1, RegionStatistics.Of(picture, new(335, 322, 16, 16)).Mean.G / luminance, 0.02);
        AssertSays(Scratch.Run("pdftotext", "cal-report.pdf", "-"), "SHA-256");
        AssertSays(Scratch.Run("pdftotext", "measurement-report.pdf", "-"), "SHA-256");
    }

    [Fact]
    public void DoubtfulReadingsAreFlagged()
    {
        Json("colorimeter calibrate @colorimeter.csv -o ~cal.json");

        string error = Run("colorimeter measure ~cal.json --rgb 1,1,1 --f-number 16 --seconds 1/50 --iso 100").Error;

        AssertSays(error, "Clipped", "outside the calibrated apertures");
    }
}
