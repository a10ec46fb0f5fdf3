using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Files;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tests.Charts;
using CsCheck;

namespace Characterize.Engine.Tests.Detection;

public sealed class PanelDetectorTests
{
    /// <summary>In pitches. A sampled block stays in a framed patch up to 0.21.</summary>
    private const double Tolerance = 0.15;

    private static readonly Scene Frame = new() { Width = 900, Height = 600 };

    private static readonly Dictionary<string, Scene> Hard = new()
    {
        ["small"] = new() { Fill = 0.25, Degrees = 12 },
        ["barrel distortion"] = Frame with { Barrel = 0.1 },
        ["uneven light and flare"] = Frame with { Gradient = 0.4, Falloff = 0.3, Flare = 0.03 },
        ["overexposed"] = Frame with { Exposure = 2 },
        ["a corner hidden"] = Frame with { Hidden = [1, 2, 3, 23, 24, 25, 45, 46, 47] },
    };

    public static TheoryData<string> HardNames => [.. Hard.Keys];

    private static Chart TwoPanels => TestCharts.Invented(ChartLayout.Load("spydercheckr48"), 1);

    [Fact]
    public void AnIt8IsFoundInAnyPose() =>
        Gen.Select(Gen.Double[0, 360], Gen.Bool, Gen.Double[-0.12, 0.12], Gen.Double[0.5, 0.85])
            .Seeded()
            .Sample(
                (degrees, mirrored, perspective, fill) =>
                    AssertIt8Found(
                        Frame with
                        {
                            Degrees = degrees,
                            Mirrored = mirrored,
                            Perspective = perspective,
                            Fill = fill,
                        }
                    ),
                iter: 12,
                threads: 1
            );

    [Theory]
    [MemberData(nameof(HardNames))]
    public void AHardIt8IsFound(string name) => AssertIt8Found(Hard[name]);

    /// <summary>The dark columns' edges don't show. A block in a patch without a frame has room for 0.29.</summary>
    [Fact]
    public void InADarkAndNoisyIt8EachBlockStillLiesInItsPatch() =>
        AssertIt8Found(Frame with { Exposure = 0.1, Noise = 0.03 }, tolerance: 0.29);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void AnotherBatchsOwnColumnsDoNotPullTheGrid(int batch) => AssertIt8Found(Frame, It8Batch.Chart(batch));

    [Fact]
    public void AnotherChartIsNoIt8() =>
        Assert.Throws<ChartNotFoundException>(() => Find(TestCharts.Shoot(TwoPanels, Scenes.Small), It8Batch.Chart()));

    [Fact]
    public void AnIt8ThatRunsOutOfTheFrameIsNotGuessedAt() =>
        Assert.Throws<ChartNotFoundException>(() =>
            Find(TestCharts.Shoot(It8Batch.Chart(), Frame with { Fill = 1.15 }), It8Batch.Chart())
        );

    /// <summary>The picture marks its own sampling places, and these centres of them are model-labelled.</summary>
    [Fact]
    public void ARealIt8IsFoundOnNegativeFilmWithAnotherBatchsFile()
    {
        Assert.SkipUnless(Corpus.IsPresent, "The corpus is absent.");
        Chart chart = Chart.Load("it8", Path.Combine(Corpus.Folder, "reflectances/E131102.txt"));
        using InputFile file = InputFile.Open(Path.Combine(Corpus.Folder, "captures/refusals/it8.png"));

        ChartLocation found = Find(CaptureReader.Open(file, new()), chart);

        Dictionary<string, Point> marks = new()
        {
            ["A1"] = new(127, 60),
            ["A22"] = new(632, 62),
            ["L1"] = new(126, 319),
            ["L22"] = new(631, 324),
            ["GS0"] = new(103, 384),
            ["GS23"] = new(655, 389),
        };
        Assert.All(marks, mark =>
            Assert.InRange((found.Centers[chart.Names.IndexOf(mark.Key)] - mark.Value).Length, 0, 6)
        );
    }

    [Theory]
    [InlineData(-1.3, 0)]
    [InlineData(-0.6, 0)]
    [InlineData(0.5, 0)]
    [InlineData(2, 0)]
    [InlineData(0, 25)]
    [InlineData(0.7, -35)]
    [InlineData(-0.5, 45)]
    public void EachPanelIsFoundWhateverTheGapAndTheFold(double widerGap, double foldDegrees)
    {
        Func<Point, Point> toPixels = Hinged(widerGap, foldDegrees);

        AssertAt(Find(Draw(TwoPanels, toPixels), TwoPanels), TwoPanels, toPixels);
    }

    [Fact]
    public void GivenCornersAllowForAnotherGap()
    {
        Chart chart = TwoPanels;
        Func<Point, Point> toPixels = Hinged(widerGap: 1, foldDegrees: 20);
        Point[] corners = [.. chart.Layout.Corners.Select(chart.Layout.PositionOf).Select(toPixels)];

        ChartReadings readings = ChartSampler.Read(
            Draw(chart, toPixels),
            new SamplingOptions(chart) { Corners = corners },
            TestContext.Current.CancellationToken
        );

        Assert.All(readings.Patches.Index(), patch =>
            Assert.InRange((patch.Item.Center!.Value - toPixels(chart.Layout.PositionOf(patch.Index))).Length, 0, 6)
        );
    }

    [Fact]
    public void OfTwoHingedChartsEachHasARegionThatHoldsBothItsPanels()
    {
        Chart chart = TwoPanels;
        PatchBox[] upper = [.. Enumerable.Range(0, chart.Count).Select(chart.Layout.BoxOf)];
        PatchBox[] lower = Array.ConvertAll(upper, box => box with { Center = box.Center + new Point(0.3, 8.4) });
        byte[] tiff = DrawnChart.Tiff(
            360,
            500,
            [.. upper, .. lower],
            [.. chart.Appearance, .. chart.Appearance],
            place => (place + new Point(1.5, 1.5)) * 30
        );
        Capture capture = CaptureReader.Open(new InputFile("charts.tif", tiff), new());

        ChosenChart choice = Find(capture, chart).Choice!;

        Assert.All([choice.Taken, Assert.Single(choice.Others)], region =>
            Assert.Null(Find(capture.Part(region), chart).Choice)
        );
    }

    [Fact]
    public void OnePanelAloneIsNotTheChart()
    {
        Func<Point, Point> flat = Hinged(0, 0);
        Capture halved = Draw(TwoPanels, place => place.X > 4.2 ? place + new Point(1e4, 0) : flat(place));

        Assert.Throws<ChartNotFoundException>(() => Find(halved, TwoPanels));
    }

    /// <summary>A pinhole's view from 20 pitches away, off the middle, with the right panel folded nearer.</summary>
    private static Func<Point, Point> Hinged(double widerGap, double foldDegrees)
    {
        const double Hinge = 4.2;
        const double Distance = 20;
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(foldDegrees));
        return place =>
        {
            double fromHinge = place.X - Hinge + Math.Sign(place.X - Hinge) * widerGap / 2;
            double nearer = Math.Max(0, fromHinge) * sin;
            var seen = new Point(fromHinge > 0 ? fromHinge * cos : fromHinge, place.Y + 1);
            return new Point(320, 70) + seen * (42 * Distance / (Distance - nearer));
        };
    }

    private static Capture Draw(Chart chart, Func<Point, Point> toPixels)
    {
        PatchBox[] boxes = [.. Enumerable.Range(0, chart.Count).Select(chart.Layout.BoxOf)];
        byte[] tiff = DrawnChart.Tiff(640, 440, boxes, chart.Appearance, toPixels);
        return CaptureReader.Open(new InputFile("chart.tif", tiff), new());
    }

    private static ChartLocation Find(Capture capture, Chart chart) =>
        ChartDetector.Find(capture, chart, TestContext.Current.CancellationToken);

    private static void AssertIt8Found(Scene scene, Chart? reference = null, double tolerance = Tolerance)
    {
        Chart chart = It8Batch.Chart();
        ChartLocation found = Find(TestCharts.Shoot(chart, scene, "A"), reference ?? chart);
        AssertAt(found, chart, ChartPose.Of(chart.Layout, scene).ToPicture, tolerance);
    }

    private static void AssertAt(
        ChartLocation found,
        Chart chart,
        Func<Point, Point> toPixels,
        double tolerance = Tolerance
    )
    {
        double MissOf(int patch) =>
            (found.Centers[patch] - toPixels(chart.Layout.PositionOf(patch))).Length / found.Pitches[patch];

        Assert.InRange(Enumerable.Range(0, chart.Count).Max(MissOf), 0, tolerance);
    }
}
