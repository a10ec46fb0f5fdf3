using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

public sealed class ColumnsOptionTests : CommandTest
{
    [Fact]
    public void ASparseColumnAmongSpectraIsRefusedUntilItIsIgnored()
    {
        string[] lines = [.. File.ReadLines(Samples.Example("camera.csv")).Where(line => !line.StartsWith('#'))];
        IEnumerable<string> rows = lines.Skip(1).Select((line, index) => index % 9 == 4 ? $"{line},0.3" : line);
        File.WriteAllLines(Scratch["spots.csv"], [$"{lines[0]},Spot check", .. rows]);

        AssertSays(Run("spectral ~spots.csv").Error, "--columns \"Spot check=ignore\"");

        var read = Json("spectral ~spots.csv --matrix-only", "--columns", "Spot check=ignore");
        var plain = Json("spectral @camera.csv --matrix-only");
        Assert.Equal(
            MatrixOf(plain["calibrations"]![0]!["colorMatrix"]),
            MatrixOf(read["calibrations"]![0]!["colorMatrix"])
        );
        Assert.DoesNotContain(read["findings"]!.AsArray(), finding => (string?)finding!["code"] == "unused");
    }

    [Fact]
    public void AForeignTableIsRefusedUntilItsColumnsAreNamed()
    {
        string series = Bench.ExposureSeries(Bench.Responses["gamma"]);
        Scratch.Write("series.csv", series.Replace("seconds,R,", "Zeit,Rot,", StringComparison.Ordinal));

        AssertSays(Run("oecf ~series.csv").Error, "the column R is missing", "'Rot'", "--columns");
        JsonNode curve = Json("oecf ~series.csv --columns Zeit=seconds,Rot=R --columns Blau=B");

        Assert.Equal(1 / 2.2, (double)curve["channels"]![0]!["gamma"]!, 0.002);
        AssertSays((string)curve["findings"]![1]!["message"]!, "No table", "'Blau'");
    }

    [Fact]
    public void OurOwnTablesAreReadBackWithoutAWarning()
    {
        ProfileExampleShoot();
        Json("sample @shoot/D65.dng -o ~sample");

        foreach (string table in (string[])["out/patches.csv", "sample/patches.csv", "sample/patches.ti3"])
            Assert.DoesNotContain("unused", Run($"profile --under D65 ~{table}").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ThousandsInAnOptionAreThousands()
    {
        Json("colorimeter calibrate @colorimeter.csv -o ~cal.json --no-report");
        string Measure(string settings) =>
            Json($"colorimeter measure ~cal.json --rgb 0.2,0.4,0.3 --f-number 4 {settings}")["readings"]!.ToString();

        Assert.Equal(Measure("--iso 3200 --seconds 0.0005"), Measure("--iso 3,200 --seconds 1/2,000"));
        Assert.Equal(1024, (double)Json("colorimeter calibrate @colorimeter.csv --white 1,024")["fullScale"]!);
    }
}
