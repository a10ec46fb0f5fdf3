using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

public sealed class OecfTests : CommandTest
{
    [Fact]
    public void TheExampleSeriesGivesItsGammaAndAReport()
    {
        JsonNode green = Json("oecf @oecf.csv -o ~oecf.json")["channels"]![1]!;

        Assert.Equal(1 / 2.2, (double)green["gamma"]!, 0.002);
        AssertSays(Scratch.Run("pdftotext", "oecf-report.pdf", "-"), "SHA-256");
    }
}
