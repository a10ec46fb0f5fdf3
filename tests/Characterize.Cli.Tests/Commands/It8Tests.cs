using System.Text.Json.Nodes;
using Characterize.Engine.Charts;
using Characterize.Engine.Rendering;

namespace Characterize.Cli.Tests.Commands;

public sealed class It8Tests : CommandTest
{
    private const string Profile = "profile --under D65 ~chart.dng --chart it8 --reference ~batch.txt -o ~out";

    private static readonly Scene Large = new()
    {
        Width = 2400,
        Height = 1600,
        Fill = 0.9,
        Degrees = 2,
    };

    public It8Tests() => Scratch.Write("batch.txt", It8Batch.File(spectral: true));

    [Fact]
    public void ACleanShootIsGoodAndItsDyesAreMentioned()
    {
        Scratch.Capture("chart.dng", scene: Large, chart: It8Batch.Chart());

        JsonNode profile = Json(Profile);

        Assert.Empty(Warnings(profile));
        AssertSays(profile.ToJsonString(), "three photographic dyes");
        Assert.Equal(0, Run("inspect ~out/profile.json").Status);
    }

    [Theory]
    [InlineData(100, "E12")]
    [InlineData(271, "GS6")]
    public void AHiddenPatchIsNamed(int patch, string name)
    {
        Scratch.Capture("chart.dng", scene: Large with { Hidden = [patch] }, chart: It8Batch.Chart());

        JsonNode finding = Assert.Single(Warnings(Json($"{Profile} --no-report")));

        Assert.Equal("suspect-patch", (string?)finding["code"]);
        AssertSays((string)finding["message"]!, $"{patch} ({name})");
    }

    [Fact]
    public void ANegativeIsRefusedAsSuchAndForNothingElse()
    {
        Chart chart = It8Batch.Chart();
        Triple[] inverted = Array.ConvertAll(chart.Appearance, color => color.Map(level => 0.1 / Math.Sqrt(level)));
        Scratch.Write(
            "chart.tif",
            DrawnChart.Tiff(600, 420, chart.Layout.Boxes!, inverted, place => (place + new Point(3, 2)) * 22)
        );

        var (status, _, error) = Run(Profile.Replace(".dng", ".tif", StringComparison.Ordinal));

        Assert.Equal(3, status);
        AssertSays(Assert.Single(error.Split('\n'), line => line is ['e' or 'w', ..]), "error: non-linear", "negative");
    }

    private static IEnumerable<JsonNode> Warnings(JsonNode profile) =>
        profile["findings"]!.AsArray().OfType<JsonNode>().Where(finding => (string?)finding["severity"] != "note");
}
