using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tests.Captures;
using Characterize.Engine.Tests.Charts;
using Characterize.Engine.Workflows;

namespace Characterize.Engine.Tests.Checks;

public sealed class BlockChecksTests : IDisposable
{
    private static readonly Scene Roomy = new()
    {
        Width = 780,
        Height = 520,
        Fill = 0.72,
        Degrees = 3,
    };

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(0.3, 0, 0)]
    [InlineData(0, -0.35, 0)]
    [InlineData(-0.39, -0.3, 0)]
    [InlineData(0.5, 0.1, 0)]
    [InlineData(0.1, 0.62, 0)]
    [InlineData(0.35, 0.3, 1)]
    public void RoughCornersAreRefinedToOnesThatNeedNoRefining(double across, double down, int firstCorner)
    {
        string path = scratch.Capture("chart.dng", scene: Roomy);
        Point[] typed = Corners(new Point(across, down));

        CaptureStudy study = Study(path, [.. typed[firstCorner..], .. typed[..firstCorner]]);

        Assert.Empty(Serious(study));
        AssertReadsTheTruth(study, Roomy, tolerance: 0.002);

        string note = Assert.Single(study.Findings, finding => finding.Message.Contains("refined")).Message;
        double[] numbers = [.. note.Split(' ')[^1].TrimEnd('.').Split(',').Select(Number)];
        Point[] refined = [.. numbers.Chunk(2).Select(xy => new Point(xy[0], xy[1]))];
        Assert.Empty(Study(path, refined).Findings);
    }

    [Fact]
    public void CornersThatKeepTheBlocksOnThePatchesStand()
    {
        Point[] typed = Corners(new Point(0.15, -0.1));

        CaptureStudy study = Study(Retouch(Roomy, Spot(Roomy, 8, reach: 0.25, gain: 0.5)), typed);

        Assert.Equal(0, (study.Fit!.Readings.Patches[0].Center!.Value - typed[0]).Length, tolerance: 0.01);
        Assert.Equal(["suspect-patch"], Serious(study));
    }

    [Fact]
    public void BlocksThatNoMoveMakesEvenAreMisplacedAndNotNoisy()
    {
        // Bars down the chart, closer than a block is wide.
        string path = Retouch(Roomy, (pixel, _, level) => pixel.X % 30 < 12 ? 0.5 * level : level);

        Assert.Equal(["misplaced"], Serious(Study(path, Corners(default))));
    }

    [Theory]
    [InlineData(0.2, 1.3)]
    [InlineData(0.3, 0.1)]
    [InlineData(0.05, 20)]
    [InlineData(0.15, 20)]
    public void ACoverOrAGlintNamesItsPatch(double reach, double gain)
    {
        const int Patch = 20;
        bool isGlint = gain > 10;
        Point offset = isGlint ? default : new Point(0.2, 0.2);

        CaptureStudy study = Study(Retouch(Roomy, Spot(Roomy, Patch, reach, gain, offset)), Corners(default));

        Assert.Equal(["suspect-patch"], Serious(study));
        Assert.Equal([Patch], study.Fit!.Readings.Blemished);
        Assert.DoesNotContain(study.Fit.Solution.Problem.Used, patch => patch.Index == Patch);
    }

    [Fact]
    public void AShadowsEdgeIsGivenItsTrueContrast()
    {
        Point center = Samples.Simulated("D65", Roomy).Centers[5];
        bool IsShaded(Point pixel) => pixel.X > center.X && pixel.Y < center.Y + 35;

        CaptureStudy study = Study(Retouch(Roomy, (pixel, _, level) => IsShaded(pixel) ? 0.8 * level : level));

        Assert.Equal(["suspect-patch"], Serious(study));
        Assert.Equal([5], study.Fit!.Readings.Blemished);
        Assert.Equal(0.2, study.Fit.Readings.Patches[5].Blemish, tolerance: 0.025);
    }

    [Theory]
    [InlineData(9, 0.15, false)]
    [InlineData(27, 0.15, false)]
    [InlineData(27, 0.03, false)]
    [InlineData(58, 0.04, false)]
    [InlineData(22, 0.12, true)]
    public void FineBandsAreFlickerAndAreTakenOut(double period, double swing, bool isSquare)
    {
        double Wave(double row) => Math.Sin(Math.Tau * (row + 0.5) / period);
        double Light(double row) => 1 + swing * (isSquare ? Math.Sign(Wave(row)) : Wave(row));

        CaptureStudy study = Study(Retouch(Roomy, (pixel, _, level) => level * Light(pixel.Y)));

        Finding finding = Assert.Single(study.Findings);
        Assert.Equal("flicker", finding.Code);
        AssertReadsTheTruth(study, Roomy, tolerance: 0.006);

        Ripple ripple = study.Fit!.Readings.Ripple!;
        Assert.Equal(period, ripple.Period, tolerance: 0.05 * period);
        Assert.Equal(1, ripple.Depth / ((1 + swing) / (1 - swing) - 1), tolerance: isSquare ? 0.35 : 0.12);
    }

    [Fact]
    public void NoiseAndUnevenLightAreNoBlemish()
    {
        Scene[] scenes = [Roomy with { Noise = 0.1 }, Roomy with { Gradient = 0.8, Degrees = 90, Exposure = 0.5 }];

        Assert.All(scenes, scene =>
        {
            ChartReadings readings = Study(scratch.Capture("chart.dng", scene: scene)).Fit!.Readings;
            Assert.Empty(readings.Blemished);
            Assert.Null(readings.Ripple);
        });
    }

    [Theory]
    [InlineData("linear/canon_g2_CRW_0304.crw")]
    [InlineData("linear/mindvision_A_colorchecker.jpg")]
    [InlineData("linear/infinite_Outdoor4_2592x1536_8bit_GRBG.raw")]
    [InlineData("photos/digicam_gopro_fisheye.jpg")]
    public void RealChartsHaveNoBlemishAndAreReachedFromRoughCorners(string name)
    {
        LabelledCapture label = LabelledCapture.All().Single(label => label.Name == name);
        Point[] centers = label.Centers;
        Point shift = (centers[1] - centers[0]) * 0.4 - (centers[6] - centers[0]) * 0.3;
        Point[] typed = Array.ConvertAll(Samples.Chart.Layout.Corners, patch => centers[patch] + shift);

        ChartReadings readings = new FrameSet(label.Path).Read(
            new(Samples.Chart) { Capture = label.Options, Corners = typed },
            cancel: TestContext.Current.CancellationToken
        );

        Assert.Empty(readings.Blemished);
        Assert.Null(readings.Ripple);
        Assert.All(readings.Patches.Zip(centers), pair =>
            Assert.InRange((pair.First.Center!.Value - pair.Second).Length / label.Pitch, 0, 0.2)
        );
    }

    [Fact]
    public void NoMeasuredCameraDrawsAFindingOnCleanFrames()
    {
        Expect.Public("sensitivities");

        Assert.All(MeasuredCameras.Academy().Index(), each =>
        {
            string light = each.Index % 2 == 0 ? "A" : "D65";
            string Shoot(int seed) =>
                scratch.Capture($"{seed}.dng", light, Scenes.Small with { Seed = seed }, each.Item.Sensor);

            var frames = new FrameSet(Shoot(2 * each.Index), Shoot(2 * each.Index + 1));
            ChartReadings readings = frames.Read(new(Samples.Chart), cancel: TestContext.Current.CancellationToken);
            Assert.Empty(CaptureChecks.Of(readings, Samples.Chart));
        });
    }

    [Fact]
    public void RoughCornersAreRefinedOnALargeChartAndAnXTransMosaic()
    {
        Chart chart = TestCharts.Invented(ChartLayout.Load("colorchecker-sg"), seed: 1);
        Scene scene = new()
        {
            Pattern = ColorPattern.Parse("GGRGGBGGBGGRBRGRBGGGBGGRGGRGGBRBGBRG"),
            Degrees = -8,
            Perspective = 0.05,
        };
        ChartPose pose = ChartPose.Of(chart.Layout, scene);
        Point At(int patch, Point shift) => pose.ToPicture(chart.Layout.PositionOf(patch) + shift);
        Point[] typed = Array.ConvertAll(chart.Layout.Corners, patch => At(patch, new Point(0.35, -0.3)));

        ChartReadings readings = ChartSampler.Read(
            TestCharts.Shoot(chart, scene),
            new(chart) { Corners = typed },
            TestContext.Current.CancellationToken
        );

        Assert.Empty(readings.Blemished);
        Assert.All(readings.Patches.Index(), each =>
            Assert.InRange((each.Item.Center!.Value - At(each.Index, default)).Length, 0, 5)
        );
    }

    public void Dispose() => scratch.Dispose();

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The corner patches' centres, moved by so many pitches.</summary>
    private static Point[] Corners(Point shift)
    {
        ChartPose pose = Samples.Simulated("D65", Roomy).Pose;
        return Array.ConvertAll(pose.Layout.Corners, patch => pose.ToPicture(pose.Layout.PositionOf(patch) + shift));
    }

    /// <summary>A lighter or darker disc near a patch's centre. Lengths are in pitches.</summary>
    private static Retouched.Change Spot(Scene scene, int patch, double reach, double gain, Point offset = default)
    {
        ChartPose pose = Samples.Simulated("D65", scene).Pose;
        Point center = pose.Layout.PositionOf(patch) + offset;
        return (pixel, _, clean) => (pose.ToChart(pixel) - center).Length < reach ? gain * clean : clean;
    }

    private static CaptureStudy Study(string path, Point[]? corners = null)
    {
        var settings = new ChartSettings(new(Samples.Chart) { Corners = corners }, new());
        return CaptureStudy.Of(
            new(Light.Parse("D65"), new(path)),
            settings,
            false,
            TestContext.Current.CancellationToken
        );
    }

    private static string[] Serious(CaptureStudy study) =>
        [.. study.Findings.Where(finding => finding.Severity > Severity.Note).Select(finding => finding.Code)];

    private static void AssertReadsTheTruth(CaptureStudy study, Scene scene, double tolerance) =>
        Expect.Near(
            Samples.Simulated("D65", scene).Patches.SelectMany(rgb => rgb.ToArray()),
            study.Fit!.Readings.Patches.SelectMany(patch => patch.Rgb.Vector.ToArray()),
            tolerance
        );

    private string Retouch(Scene scene, Retouched.Change change) =>
        scratch.Write("chart.dng", Retouched.Dng(scene, change));
}
