using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Characterize.Engine.Charts;
using Characterize.Engine.Rendering;

namespace Characterize.Cli.Tests.Commands;

/// <summary>The charts' colours are their makers', so they owe nothing to the likenesses that name them.</summary>
public sealed partial class OtherKindTests : CommandTest
{
    private const string Argyll = "/usr/share/color/argyll/ref/";

    [Theory]
    [InlineData("spydercheckr24", Argyll + "SpyderChecker24.cie", "SpyderCheckr 24")]
    [InlineData("spydercheckr48", Argyll + "SpyderChecker.cie", "SpyderCheckr 48")]
    [InlineData("colorchecker-sg", "reflectances/ColorCheckerSG_After_Nov2014.txt", "ColorChecker SG")]
    [InlineData("it8", "reflectances/E131102.txt", "IT8.7")]
    public void AnotherKindIsNamedWithOptionsThatWork(string layout, string colors, string name)
    {
        string reference = PathOf(colors);
        Scratch.Capture("chart.dng", "D65", new Scene { Degrees = 172 }, chart: Chart.Load(layout, reference));

        const string Command = "profile --under D65 ~chart.dng -o ~out --no-report";
        string options = Advice(Command, name);

        Assert.Equal($"--chart {layout} --reference", options);
        Assert.DoesNotContain(Json($"{Command} {options}", reference)["findings"]!.AsArray(), IsNoChart);
    }

    [Theory]
    [InlineData("spydercheckr24.jpg", Argyll + "SpyderChecker24.cie", "SpyderCheckr 24", 24)]
    [InlineData("it8.png", "reflectances/E131102.txt", "IT8.7", 288)]
    public void ARealOneIsNamedAndThenFound(string picture, string colors, string name, int patches)
    {
        string command = $"sample {Expect.Public("captures/refusals/" + picture)}";
        JsonNode sample = Json($"{command} {Advice(command, name)}", PathOf(colors));

        Assert.Equal(patches, sample["patches"]!.AsArray().Count);
    }

    [Fact]
    public void AColorCheckerIsNamedWhereAnotherKindWasAskedFor()
    {
        var (status, output, error) = Run(
            $"sample @shoot/A.dng --chart spydercheckr24 --reference {Argyll}SpyderChecker24.cie"
        );

        Assert.Equal(3, status);
        AssertSays(OnOneLine(output + error), "looks like a ColorChecker 24", "Leave out --chart and --reference");
    }

    [Theory]
    [InlineData("photos/ijp_ColorGauge.png")]
    [InlineData("photos/digicam_s50_partial.jpg")]
    [InlineData("refusals/stone-wall.jpg")]
    public void NoKindIsNamedWhereNoneIsKnown(string name)
    {
        var (_, output, error) = Run("sample", Expect.Public("captures/" + name));

        AssertSays(OnOneLine(output + error), "No whole ColorChecker 24");
    }

    private static string PathOf(string colors) => Path.IsPathRooted(colors) ? colors : Expect.Public(colors);

    private static bool IsNoChart(JsonNode? finding) => (string)finding!["code"]! == "no-chart";

    private static string OnOneLine(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex("--chart [a-z0-9-]+ --reference(?= FILE)")]
    private static partial Regex ChartOptions();

    /// <summary>The options that a refusal prints, up to the reference's file.</summary>
    private string Advice(string command, string name)
    {
        var (status, output, error) = Run(command);
        string said = OnOneLine(output + error);

        Assert.Equal(3, status);
        AssertSays(said, "no-chart", name);
        return ChartOptions().Match(said).Value;
    }
}
