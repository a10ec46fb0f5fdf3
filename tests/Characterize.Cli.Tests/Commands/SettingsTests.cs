using System.Text.Json.Nodes;
using SkiaSharp;

namespace Characterize.Cli.Tests.Commands;

public sealed class SettingsTests : ShootTest
{
    private const string Own = ".settings/characterize/settings.json";
    private const string Quick = "spectral @camera.csv --light D65 --matrix-only";

    [Theory]
    [InlineData(SKEncodedImageFormat.Png)]
    [InlineData(SKEncodedImageFormat.Jpeg)]
    public void TheUsersOwnFileGivesNameLogoAndTolerancesAndIsNamed(SKEncodedImageFormat format)
    {
        WriteSample(format);

        JsonNode profile = Json($"{Quick} -o ~out");

        Assert.Equal("Example Colour Lab", (string?)profile["provenance"]!["lab"]);
        Assert.Equal([85, 2, 5, 80], LimitsOf(profile));
        AssertSays(
            Said(profile, "input", "note"),
            "configuration folder",
            "Example Colour Lab",
            "logo.png",
            "minSmi 85"
        );
        AssertSays(File.ReadAllText(Scratch["out/report.html"]), "The lab's logo");
        Assert.Matches(@"image +600 +200 ", Scratch.Run("pdfimages", "-list", "-l", "1", "out/report.pdf"));
    }

    [Fact]
    public void OptionsOverrideItOneByOne()
    {
        WriteSample();

        JsonNode profile = Json($"{Quick} --lab Other --min-smi 70");
        string said = Said(profile, "input", "note");

        Assert.Equal("Other", (string?)profile["provenance"]!["lab"]);
        Assert.Equal([70, 2, 5, 80], LimitsOf(profile));
        Assert.DoesNotMatch("minSmi|Example Colour Lab", said);
        Assert.Empty(LimitsOf(Json($"{Quick} --no-settings")));
    }

    [Fact]
    public void AGivenFileReplacesTheUsersOwnAndSetsTheExitStatus()
    {
        WriteSample();
        Scratch.Write("strict.json", """{ "formatVersion": 1, "tolerances": { "minSmi": 99 } }""");

        var (status, output, error) = Run($"{Quick} --settings ~strict.json");

        Assert.Equal((int)Exit.OutsideTolerance, status);
        AssertSays(output + error, "1 of 1 checks", "strict.json");
    }

    [Fact]
    public void UnknownKeysAreNamed()
    {
        Scratch.Write(Own, """{ "formatVersion": 1, "labb": "x", "tolerances": { "min-smi": 99 } }""");
        AssertSays(Said(Json(Quick), "unused", "warning"), "'labb'", "'tolerances.min-smi'");
    }

    [Theory]
    [InlineData("""{ "lab": "x" }""", "no formatVersion")]
    [InlineData("""{ "formatVersion": 2 }""", "newer Characterize")]
    [InlineData("""{ "formatVersion": 1, "tolerances": { "max": "five" } }""", "tolerances.max")]
    [InlineData("""{ "formatVersion": 1, "tolerances": { "max": -1 } }""", "from 0 to")]
    [InlineData("""{ "formatVersion": 1, "logo": "gone.png" }""", "gone.png, does not exist")]
    [InlineData("""{ "formatVersion": 1, "logo": "settings.json" }""", "PNG or JPEG")]
    public void ABadFileIsRefusedBeforeAnythingIsWritten(string text, string cause)
    {
        Scratch.Write(Own, text);
        AssertRefused($"{Quick} -o ~out", "settings.json", cause);
        Assert.False(Directory.Exists(Scratch["out"]));
    }

    [Fact]
    public void AReprintKeepsTheStoredVerdictAndLab()
    {
        Run($"{Quick} -o ~out --no-report --min-smi 99 --lab First");
        WriteSample();

        var (status, _, error) = Run("report ~out/profile.json");

        Assert.Equal((int)Exit.OutsideTolerance, status);
        AssertSays(error, "no name or logo");
        Assert.Equal(0, Run($"report ~out/profile.json --settings ~{Own}").Status);
    }

    [Fact]
    public void ARankingTakesNoTolerances()
    {
        WriteSample();
        var (status, _, error) = Run($"{Quick} --csv ~ranking.csv");

        Assert.Equal(0, status);
        Assert.DoesNotContain("minSmi", error, StringComparison.Ordinal);
    }

    private static double[] LimitsOf(JsonNode profile) =>
        [.. profile["tolerances"]!.AsArray().Select(check => (double)check!["limit"]!)];

    private void WriteSample(SKEncodedImageFormat format = SKEncodedImageFormat.Png)
    {
        Scratch.Write(Own, File.ReadAllText(Samples.Stored("settings-1.json")));

        using var bitmap = new SKBitmap(1200, 400);
        bitmap.Erase(SKColors.Teal);
        using SKData picture = bitmap.Encode(format, 90);
        File.WriteAllBytes(Scratch[".settings/characterize/logo.png"], picture.ToArray());
    }
}
