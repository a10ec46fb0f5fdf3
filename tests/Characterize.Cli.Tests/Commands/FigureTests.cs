using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using SkiaSharp;

namespace Characterize.Cli.Tests.Commands;

public sealed class FigureTests : CommandTest
{
    [Fact]
    public void CrowdedLabelsCoverNeitherEachOtherNorAPoint()
    {
        var random = new Random(1);
        var area = SKRect.Create(400, 300);
        SKPoint[] points =
        [
            .. Enumerable.Repeat(new SKPoint(1, 1), 4),
            .. Enumerable.Range(0, 50).Select(_ => new SKPoint(random.Next(160, 240), random.Next(120, 180))),
        ];

        var layout = new LabelLayout(area, points);
        SKRect[] boxes = [.. points.Select(point => layout.Place(point, new SKSize(16, 11)).Box)];

        Assert.All(boxes, box => Assert.True(area.Contains(box)));
        Assert.All(boxes, box => Assert.Single(boxes, box.IntersectsWith));
        Assert.All(boxes, box => Assert.DoesNotContain(points, box.Contains));
    }

    [Fact]
    public void TheHuePlaneHasEqualAxes()
    {
        PatchResult[] patches =
        [
            new(1, "red", default, new Lab(50, 80, 5), new Lab(50, 78, 6)) { Weight = 1 },
            new(2, "green", default, new Lab(50, -60, -5), new Lab(50, -61, -4)) { Weight = 1 },
        ];
        var light = new LightSummary("E", 5455, 0, new Chromaticity(1 / 3.0, 1 / 3.0), "");
        double unitsPerPixel = 0;
        double unitsPerPixelUp = 0;

        Figure figure = new ChartFigures(patches, light, chart: null, "matrix").HueArrows();
        void Watch(ScottPlot.Plot plot)
        {
            figure.Draw(plot);
            plot.RenderManager.RenderFinished += (_, render) =>
            {
                unitsPerPixel = render.AxisLimits.HorizontalSpan / render.DataRect.Width;
                unitsPerPixelUp = render.AxisLimits.VerticalSpan / render.DataRect.Height;
            };
        }
        Drawings.Png(figure with { Draw = Watch });

        Assert.Equal(1, unitsPerPixel / unitsPerPixelUp, 0.001);
    }

    [Fact]
    public void ACleanShootsHtmlRepeatsAndHasNoEmptyFigure()
    {
        Json("profile @shoot -o ~out");
        Json("report ~out/profile.json -o ~again");

        string page = File.ReadAllText(Scratch["out/report.html"]);
        Assert.Equal(page, File.ReadAllText(Scratch["again/report.html"]));
        Assert.DoesNotMatch("The light across the chart|<h2>Corrections|is perfect", page);

        string[] defined = Captured(page, " id=\"([^\"]+)");
        Assert.NotEmpty(defined);
        Assert.Empty(Captured(page, @"url\(#([^)]+)").Except(defined));
    }

    [Fact]
    public void TheOverlayEnlargesASmallChartAndCrossesAHiddenPatch()
    {
        Scratch.Capture("shoot/D65.dng", scene: new() { Fill = 0.35, Hidden = [8] });
        Json("profile ~shoot -o ~out");

        using SKBitmap overlay = SKBitmap.Decode(Scratch["out/D65/overlay.png"]);
        int WidthOf(SKColor ink)
        {
            int[] columns =
            [
                .. overlay
                    .Pixels.Index()
                    .Where(pixel => pixel.Item == ink)
                    .Select(pixel => pixel.Index % overlay.Width),
            ];
            return columns.Max() - columns.Min();
        }

        // A sixth of the picture is a column of patches, and the chart takes a third of the inset.
        Assert.InRange(WidthOf(new SKColor(255, 150, 0)), overlay.Width / 30, overlay.Width / 8);
        Assert.InRange(WidthOf(new SKColor(255, 220, 0)), overlay.Width / 20, overlay.Width / 8);
        AssertSays(File.ReadAllText(Scratch["out/report.html"]), "Orange and crossed");
    }

    [Fact]
    public void EveryCameraOfARankingIsNumbered()
    {
        const int Cameras = 8;
        string curves = File.ReadAllText(Samples.Example("camera.csv"));
        string[] files = [.. Enumerable.Range(0, Cameras).Select(index => Scratch.Write($"camera{index}.csv", curves))];
        Json("spectral -o ~out", files);

        string[] labels = Captured(File.ReadAllText(Scratch["out/report.html"]), @"font-size=""11""[^>]*>\s*(\d+)");
        Assert.Equal(Enumerable.Range(1, Cameras).Select(rank => $"{rank}"), labels);
    }

    [Fact]
    public void ABatchsSummaryCallsAUnitOutOfToleranceNothingElse()
    {
        Scratch.Capture("one/D65.dng", scene: Scenes.Spoiled with { Hidden = [8] });
        Scratch.Capture("two/D65.dng");
        string output = Run("profile ~one ~two -o ~out --min-smi 99.9").Output;

        string page = File.ReadAllText(Scratch["out/summary.html"]);
        Assert.Equal(2, Regex.Count(page[page.IndexOf("Units under", StringComparison.Ordinal)..], "out-of-tolerance"));
        Assert.DoesNotMatch(@"\busable\b", page + output);
    }

    [Theory]
    [InlineData("0.01", true)]
    [InlineData("0.035", false)]
    public void OnlyANearWhiteIsPrintedWithATemperature(string duv, bool isPrinted)
    {
        string[] words = [Samples.Stored("profile-1.json"), "--cct", "5000", "--duv", duv];
        JsonNode result = Json("matrix", words);

        Assert.Equal(5000, (double)result["cct"]!, 1.0);
        Assert.Equal(isPrinted, Run("matrix", words).Output.Contains("5000 K, Duv", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(2856, 0, true)]
    [InlineData(6504, 0.003, true)]
    [InlineData(1400, 0.001, false)]
    [InlineData(2776, 0.012, false)]
    [InlineData(21000, 0.009, false)]
    [InlineData(4500, 0.04, false)]
    public void OnlyColorsNearALampsWhiteLookWhite(double cct, double duv, bool isWhite) =>
        Assert.Equal(isWhite, WhitePoint.LooksWhite(cct, duv));

    private static string[] Captured(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];
}
