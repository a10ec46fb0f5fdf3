using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;

namespace Characterize.Engine.Tests.Detection;

public sealed class BoundedSearchTests
{
    private static readonly Dictionary<string, Func<int, int, Triple>> Clutter = new()
    {
        ["brick"] = Backdrops.Brick,
        ["foliage"] = Backdrops.Foliage,
        ["keyboard"] = Backdrops.Keyboard,
        ["noise"] = Backdrops.Noise,
        ["tiles"] = Backdrops.Tiles,
        ["mosaic"] = Backdrops.Mosaic,
    };

    public static TheoryData<string> Names => [.. Clutter.Keys];

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Names))]
    public void ClutterIsNoChartAndHidesNoSmallOne(string name)
    {
        Collage collage = Collage.Of(3000, 1000, Clutter[name]);
        using Capture without = collage.Open();
        Assert.Throws<ChartNotFoundException>(() => ChartDetector.Find(without, Samples.Chart, Cancel));

        // At 14 pixels a patch, only a window shows it.
        var scene = new Scene
        {
            Width = 120,
            Height = 100,
            Fill = 0.9,
            Degrees = 20,
        };
        Point[] truth = collage.Add(Samples.Simulated("A", scene), 2310, 640);
        using Capture with = collage.Open();
        AssertAt(truth, ChartDetector.Find(with, Samples.Chart, Cancel));
    }

    [Fact]
    public void TilesOfThePatchesOwnSizeDoNotUseUpTheBudget()
    {
        Collage collage = Collage.Of(1200, 800, Backdrops.Tiles);
        var scene = new Scene
        {
            Width = 240,
            Height = 200,
            Fill = 0.85,
            Degrees = 25,
        };
        Point[] truth = collage.Add(Samples.Simulated("D65", scene), 800, 400);

        using Capture capture = collage.Open();
        AssertAt(truth, ChartDetector.Find(capture, Samples.Chart, Cancel));
    }

    [Fact]
    public void EveryMeasuredCameraShowsOneChartBeforeClutter()
    {
        Assert.SkipUnless(Corpus.IsPresent, "The corpus is absent.");
        foreach (var (index, camera) in MeasuredCameras.Academy().Index())
        {
            Collage collage = Collage.Of(600, 400, Clutter.Values.ElementAt(index % Clutter.Count));
            var scene = new Scene
            {
                Width = 300,
                Height = 240,
                Degrees = 9 * index,
            };
            Light light = Light.Parse(index % 4 < 2 ? "A" : "D65");
            Point[] truth = collage.Add(Simulator.Of(camera.Sensor, light, Samples.Chart, scene), 40, 80);

            using Capture capture = collage.Open();
            ChartLocation location = ChartDetector.Find(capture, Samples.Chart, Cancel);
            AssertAt(truth, location);
            Assert.Null(location.Choice);
        }
    }

    [Theory]
    [InlineData(1200, 800)]
    [InlineData(6000, 4000)]
    public void ThePixelsThatAreSearchedDoNotGrowWithTheCapture(int width, int height)
    {
        using Capture capture = Collage.Of(width, height, Backdrops.Noise).Open();
        IEnumerable<View> views = new Views(capture, ChartLayout.ColorChecker24, Cancel).InTurn();

        Assert.InRange(views.SelectMany(view => view.Previews).Sum(one => one.Width * one.Height), 1, 2_000_000);
    }

    [Fact]
    public void PreviewsOfAnAreaHoldTheMeansOfItsSites()
    {
        using Capture capture = Collage.Of(700, 500, (x, y) => new Triple(x / 1e3, y / 1e3, 0.25)).Open();
        var area = new Region(100, 40, 590, 450);

        foreach (Preview preview in Preview.Of(capture, area, [8, 14, 20], sparse: false, Cancel))
        {
            for (int y = 0; y < preview.Height; y++)
            {
                Point place = preview.ToCapture(new Point(y, y));
                Triple ratio = preview[y, y] / new Triple(place.X / 1e3, place.Y / 1e3, 0.25);
                Assert.All(ratio.ToArray(), share => Assert.InRange(share, 0.975, 1.025));
            }
        }
    }

    private static void AssertAt(Point[] truth, ChartLocation location) =>
        Assert.All(truth.Index(), patch =>
            Assert.InRange((location.Centers[patch.Index] - patch.Item).Length / location.Pitches[patch.Index], 0, 0.15)
        );
}
