namespace Characterize.Cli.Tests.Commands;

public sealed class SensitivitiesTests : CommandTest
{
    [Fact]
    public void TheExampleScanGivesItsCameraAndAReport()
    {
        Json("sensitivities @scan.csv -o ~.");

        double VoraOf(string file) => (double)Json($"spectral {file}")["vora"]!;
        Assert.Equal(VoraOf("@camera.csv"), VoraOf("~sensitivities.json"), 0.005);
        AssertSays(Scratch.Run("pdftotext", "sensitivities-report.pdf", "-"), "SHA-256");
    }
}
