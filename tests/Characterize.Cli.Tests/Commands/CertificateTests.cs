using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Characterize.Engine.Reports;

namespace Characterize.Cli.Tests.Commands;

public sealed class CertificateTests : CommandTest
{
    [Fact]
    public void PageOneHasTheVerdictAndOneErrorForEachLight()
    {
        JsonNode profile = Json("profile @shoot -o ~out --min-smi 80");
        string page = PageOne();

        foreach (JsonNode? light in profile["calibrations"]!.AsArray())
        {
            JsonNode heldOut = light!["withMap"]!["crossValidated"]!;
            AssertSays(
                page,
                Figure(light["smi"]!["value"], 1),
                Figure(heldOut["mean"], 2),
                $"max {Figure(heldOut["max"], 2)}"
            );
            AssertSays(page, MatrixOf(light["colorMatrix"]).ToRowMajor().Select(term => Blocks.Fixed(term, 4)));
        }
        AssertSays(page, "PASS", "SMI at least 80 (best matrix", "8-sample SMI under D55", "about 14 points", "Vora");
        Assert.DoesNotMatch("ForwardMatrix|cross-validated|--[a-z]", page);
    }

    [Theory]
    [InlineData("profile @shoot")]
    [InlineData("spectral @camera.csv")]
    public void AFailingUnitIsNowhereCalledGood(string command)
    {
        var (status, output, _) = Run($"{command} -o ~out --min-smi 99");
        string html = File.ReadAllText(Scratch["out/report.html"]);

        Assert.Equal((int)Exit.OutsideTolerance, status);
        Assert.StartsWith("FAIL: ", output, StringComparison.Ordinal);
        AssertSays(PageOne(), "FAIL", "2 of 2 checks");
        Assert.DoesNotMatch(@"\b(usable|good|PASS)\b", output + Scratch.Run("pdftotext", "out/report.pdf", "-"));
        Assert.DoesNotContain(
            Palette.Of(Engine.Diagnosis.Severity.Note).Bar.Hex,
            html[..html.IndexOf("</section>", StringComparison.Ordinal)],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void FiveLightsWithManyFindingsAndLongNamesFitOneLetterPage()
    {
        string name = string.Join(' ', Enumerable.Repeat("Institute", 40));
        foreach (string light in (string[])["A", "F11", "F2", "D50", "D65"])
            Scratch.Capture($"bad/{light}.dng", light, Scenes.Spoiled with { Exposure = 1.4, Hidden = [8] });
        string[] labels = ["--camera", name, "--lab", name, "--operator", name, "--lens", name, "--serial", name];

        Run(
            "profile ~bad -o ~out --paper letter --resume --min-smi 99 --min-delivered-smi 99 --max 1 --max-mean 0.1",
            labels
        );
        string page = PageOne();

        AssertSays(page, "FAIL", "F11", "as a reader blends it", "Signature");
        Assert.Equal(5, Regex.Count(page, "delivered matrix: "));
        Assert.DoesNotMatch("--[a-z]", page);
    }

    [Fact]
    public void CloseLightsShowTheErrorOfTheBlend()
    {
        JsonNode profile = Json("spectral @camera.csv --light D50 --light F10 -o ~out");
        JsonNode worse = profile["calibrations"]!.AsArray().MaxBy(light => (double)light!["inReader"]!["loss"]!)!;

        AssertSays(PageOne(), "as a reader blends it", Figure(worse["inReader"]!["withMap"]!["mean"], 2));
    }

    [Fact]
    public void ThePatchesOwnIndicesAverageToTheDeliveredSmi()
    {
        JsonNode light = ProfileExampleShoot();
        JsonNode[] patches = [.. light["patches"]!.AsArray().OfType<JsonNode>()];
        double distance = (TripleOf(patches[0]["reference"]) - TripleOf(patches[0]["result"])).Length;
        string[] table = File.ReadAllLines(Scratch["out/patches.csv"]);

        Assert.Equal(100 - 5.5 * distance, (double)patches[0]["smi"]!, 1e-6);
        Assert.Equal((double)light["smi"]!["delivered"]!, patches[..18].Average(patch => (double)patch["smi"]!), 1e-6);
        Assert.EndsWith(",smi", table[0], StringComparison.Ordinal);
        Assert.Equal((double)patches[^1]["smi"]!, NumbersIn(table[^1].Split(',')[^1])[0], 1e-3);
    }

    [Theory]
    [InlineData("--min-smi 85", 0)]
    [InlineData("--min-delivered-smi 85", 1)]
    [InlineData("--min-delivered-smi 70", 0)]
    public void OnlyTheDeliveredSmiJudgesABasicProfile(string limit, int status) =>
        Assert.Equal(status, Run($"spectral @camera.csv --method maximum-ignorance {limit}").Status);

    [Fact]
    public void ABatchHoldsItsUnitsToTheDeliveredSmi()
    {
        Scratch.Capture("one/D65.dng", "D65", Scenes.Small);
        Scratch.Capture("two/D65.dng", "D65", Scenes.Small with { Seed = 2 });

        var (status, _, _) = Run("profile ~one ~two -o ~out --no-report --min-delivered-smi 99");

        Assert.Equal((int)Exit.OutsideTolerance, status);
        AssertSays(File.ReadAllText(Scratch["out/summary.csv"]), "delivered SMI at least 99");
    }

    [Theory]
    [InlineData("profile-1.json", "SMI at least 80 (best matrix")]
    [InlineData("profile-1-three-lights.json", "ColorMatrix3")]
    [InlineData("profile-1-spectral.json", "Chart SMI under D55")]
    public void AStoredProfileOfTheFirstFormatGivesItsCertificate(string name, string expected)
    {
        Json("report -o ~out", Samples.Stored(name));
        AssertSays(PageOne(), expected, "Signature");
    }

    private static string Figure(JsonNode? value, int decimals) => Blocks.Fixed((double)value!, decimals);

    /// <summary>Its text, with single spaces in place of line breaks.</summary>
    private string PageOne() => Regex.Replace(Scratch.Run("pdftotext", "-l", "1", "out/report.pdf", "-"), @"\s+", " ");
}
