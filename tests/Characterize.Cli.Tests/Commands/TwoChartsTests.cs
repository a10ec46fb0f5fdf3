using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Characterize.Engine.Charts;
using Characterize.Engine.Rendering;

namespace Characterize.Cli.Tests.Commands;

public sealed partial class TwoChartsTests : CommandTest
{
    private static readonly Scene Lit = Scenes.Small;

    private static readonly Dictionary<string, (Scene Other, string Reason)> Pairs = new()
    {
        ["shaded"] = (Lit with { Exposure = 0.2, Degrees = 170 }, "times as bright"),
        ["smaller"] = (Lit with { Fill = 0.46 }, "2.0 times as wide"),
        ["tiny"] = (Lit with { Fill = 0.16, Degrees = 30 }, "times as wide"),
        ["clipped"] = (Lit with { Exposure = 2 }, "fewer of its patches are clipped"),
        ["in the dark"] = (Lit with { Exposure = 0.08, Noise = 0.015 }, "times as bright"),
    };

    public static TheoryData<string> Names => [.. Pairs.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void TheBetterChartIsTakenAndEachPrintedRegionChoosesItsOwn(string name)
    {
        Point[][] charts = WritePair(Pairs[name].Other);
        JsonNode sample = Json("sample ~two.dng");
        JsonNode finding = Assert.Single(TwoCharts(sample));

        AssertAt(charts[0], sample);
        AssertSays((string)finding["message"]!, "2 charts", Pairs[name].Reason);

        string[] options = [.. RegionOption().Matches((string)finding["remedy"]!).Select(match => match.Value)];
        Assert.Equal(2, options.Length);
        Assert.All(options.Zip(charts), choice =>
        {
            JsonNode chosen = Json($"sample ~two.dng {choice.First}");
            AssertAt(choice.Second, chosen);
            Assert.Empty(TwoCharts(chosen));
        });
    }

    [Fact]
    public void AProfileIsWarnedOfUntilAChartIsChosen()
    {
        WritePair(Pairs["shaded"].Other);
        const string Command = "profile --under D65 ~two.dng -o ~out --no-report";
        JsonNode finding = Assert.Single(Warnings(Json(Command)));

        Assert.Equal("two-charts", (string)finding["code"]!);
        Assert.Empty(Warnings(Json($"{Command} {RegionOption().Match((string)finding["remedy"]!).Value}")));
    }

    [Theory]
    [InlineData("1300,0,100,100", 2, "lies outside the picture, which is 1200×400")]
    [InlineData("1,2,3", 2, "is not x,y,width,height")]
    [InlineData("0,0,300,400", 3, "was found within 0,0,300,400")]
    [InlineData("1199,399,2147483647,1", 3, "was found within")]
    public void ARegionWithoutAChartIsRefusedByName(string region, int status, string words)
    {
        WritePair(Lit);
        var run = Run($"sample ~two.dng --chart-region {region}");

        Assert.Equal(status, run.Status);
        AssertSays(
            string.Join(' ', (run.Output + run.Error).Split()).Replace("  ", " ", StringComparison.Ordinal),
            words
        );
    }

    [Fact]
    public void ARegionMayStartAtAnyPixelAndRunPastTheEdge() =>
        AssertAt(WritePair(Lit)[0], Json("sample ~two.dng --chart-region 601,3,5000,5000"));

    [Theory]
    [InlineData("linear/tinydng_colorchart.dng")]
    [InlineData("photos/macduff_fishbox.jpg")]
    [InlineData("photos/plantcv_cameratrax_and_astro_img.png")]
    public void APassportsOtherPanelOrAnotherCardIsNoSecondChart(string name) =>
        Assert.Empty(TwoCharts(Json("sample", Expect.Public("captures/" + name))));

    private static IEnumerable<JsonNode> Findings(JsonNode result) => result["findings"]!.AsArray().OfType<JsonNode>();

    private static IEnumerable<JsonNode> TwoCharts(JsonNode result) =>
        Findings(result).Where(finding => (string)finding["code"]! == "two-charts");

    private static IEnumerable<JsonNode> Warnings(JsonNode result) =>
        Findings(result).Where(finding => (string)finding["severity"]! != "note");

    private static void AssertAt(Point[] truth, JsonNode sample) =>
        Assert.All(sample["patches"]!.AsArray().Zip(truth), patch =>
        {
            JsonNode center = patch.First!["center"]!;
            Assert.InRange((new Point((double)center[0]!, (double)center[1]!) - patch.Second).Length, 0, 4);
        });

    [GeneratedRegex("--chart-region [0-9]+(,[0-9]+){3}")]
    private static partial Regex RegionOption();

    /// <summary>The centres of a well-lit chart on the right, and then of the other one on the left.</summary>
    private Point[][] WritePair(Scene other)
    {
        Collage collage = Collage.Of(2 * Lit.Width, Lit.Height, Backdrops.Plain);
        Point[] right = collage.Add(Samples.Simulated("D65", Lit), Lit.Width, 0);
        Point[] left = collage.Add(Samples.Simulated("D65", other), 0, 0);
        Scratch.Write("two.dng", collage.Dng());
        return [right, left];
    }
}
