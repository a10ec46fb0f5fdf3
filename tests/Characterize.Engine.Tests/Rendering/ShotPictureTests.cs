using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tiff;
using Characterize.Engine.Workflows;

namespace Characterize.Engine.Tests.Rendering;

public sealed class ShotPictureTests : IDisposable
{
    private const string XTrans = "GGRGGBGGBGGRBRGRBGGGBGGRGGRGGBRBGBRG";
    private const int WhitePatch = 18;

    private readonly Scratch scratch = new();
    private readonly List<Capture> opened = [];

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    private static Point[] Centers => Samples.Simulated("D65").Centers;

    private static DngProfile Profile => ProfileReader.Read(Samples.Stored("profile-1.json"));

    [Theory]
    [InlineData("A", 0.8, false)]
    [InlineData("D65", 0.05, false)]
    [InlineData("A", 0.4, true)]
    public void AChartsGreysAreNeutralAndAsLightWithAProfileAsWithout(string light, double exposure, bool analogBalance)
    {
        Capture shot = Chart(light, exposure, analogBalance);
        Triple white = WhiteOfChart(shot);
        Capture plain = Picture(shot, shot.Whole, 300, white);
        Capture profiled = Picture(shot, shot.Whole, 300, white, Profile);

        Assert.Equal(0.9, MeanAt(plain, WhitePatch).Max, 0.015);
        Triple middleGrey = MeanAt(plain, 21);
        Expect.Near(Triple.One * 0.19, middleGrey, 0.015);
        Expect.Near(middleGrey, MeanAt(profiled, 21), 0.006);
    }

    [Theory]
    [InlineData("A", false)]
    [InlineData("D65", false)]
    [InlineData("A", true)]
    public void AProfileGivesTheColoursThatDevelopDoes(string light, bool analogBalance)
    {
        DngProfile stored = Profile;
        var map = new HueSatMap(1, 2, 1, [0, 1, 1, 15, 0.8f, 0.9f]);
        DngProfile profile = stored with
        {
            Calibrations = [.. stored.Calibrations.Select(each => each with { Map = map })],
        };
        Capture shot = Chart(light, exposure: 0.5, analogBalance);
        Triple white = WhiteOfChart(shot);
        var developing = new Developing(new(Samples.Chart), RgbSpace.Srgb)
        {
            Profile = scratch.Write("mapped.dcp", DngTags.ToDcp(profile)),
            Neutral = white / white.Max,
            Stops = -Math.Log2(white.Max),
        };
        Assert.True(developing.Run(shot.Path, scratch["developed.tif"], Cancel).MapApplied);

        Capture picture = Picture(shot, shot.Whole, 300, white, profile);
        Expect.Near(PatchesOf(OpenSrgb(scratch["developed.tif"])), PatchesOf(picture), 0.006);
    }

    [Fact]
    public void ClippedHighlightsStayNeutral()
    {
        Capture shot = Chart("A", exposure: 6, analogBalance: false);
        Triple white = Samples.Simulated("A").Neutral * 2;

        Expect.Near(Triple.One / 2, MeanAt(Picture(shot, shot.Whole, 300, white), WhitePatch), 0.005);
        Expect.Near(Triple.One / 2, MeanAt(Picture(shot, shot.Whole, 300, white, Profile), WhitePatch), 0.005);
    }

    /// <summary>On a ramp, a pixel's value says where its centre lies.</summary>
    [Theory]
    [InlineData("RGGB", 0, 0, 600, 400, 130, 130, 87)]
    [InlineData("RGGB", 0, 0, 600, 400, 5000, 300, 200)]
    [InlineData("RGGB", 0, 0, 600, 400, 30, 30, 20)]
    [InlineData("GBRG", 233, 171, 61, 45, 1400, 30, 22)]
    [InlineData("RGGB", 205, 153, 97, 101, 14, 13, 14)]
    [InlineData(XTrans, 233, 172, 100, 50, 25, 25, 12)]
    public void ThePictureCoversExactlyItsArea(
        string cfa,
        int x,
        int y,
        int width,
        int height,
        int side,
        int columns,
        int rows
    )
    {
        // Red rises across the area, and green down it.
        Scene scene = Scenes.Small with { Pattern = ColorPattern.Parse(cfa) };
        double Ramp(Point pixel, int channel, double _) =>
            channel == ColorPattern.Green ? (pixel.Y + 0.5 - y) / height : (pixel.X + 0.5 - x) / width;
        Capture shot = Open(scratch.Write("ramp.dng", Retouched.Dng(scene, Ramp)), new() { Pattern = scene.Pattern });

        Capture picture = Picture(shot, new Region(x, y, width, height), side, Triple.One);
        Assert.Equal((columns, rows), (picture.Width, picture.Height));

        // Red and blue sites lie to either side of a bin's middle.
        Triple mean = RegionStatistics.Of(picture, picture.Whole).Mean;
        Assert.Equal(0.5, (mean.Red + mean.Blue) / 2, 0.2 / columns);
        Assert.Equal(0.5, mean.Green, 0.2 / rows);
        Triple quarter = RegionStatistics.Of(picture, new Region(0, 0, columns / 2, rows / 2)).Mean;
        Assert.Equal(columns / 2 / 2.0 / columns, (quarter.Red + quarter.Blue) / 2, 0.2 / columns);
        Assert.Equal(rows / 2 / 2.0 / rows, quarter.Green, 0.2 / rows);
    }

    [Theory]
    [InlineData(-100, -100, 300, 200, 100, 50)]
    [InlineData(500, 300, int.MaxValue, int.MaxValue, 50, 50)]
    [InlineData(599, 399, 1, 1, 1, 1)]
    [InlineData(9000, 9000, 0, -5, 1, 1)]
    [InlineData(0, 399, 600, 1, 300, 1)]
    public void AnAreaIsHeldWithinTheCapture(int x, int y, int width, int height, int columns, int rows)
    {
        Capture shot = Painted((_, _, _) => 0.5);
        Capture picture = Picture(shot, new Region(x, y, width, height), 1400, Triple.One);

        Assert.Equal((columns, rows), (picture.Width, picture.Height));
        Expect.Near(Triple.One / 2, Preview.Of(picture, 1, sparse: false, Cancel)[0, 0], 0.005);
    }

    [Fact]
    public void StripesFinerThanAPixelComeOutEven()
    {
        Capture shot = Painted((pixel, _, _) => (int)pixel.X / 2 % 2 * 0.4 + (int)pixel.Y / 2 % 2 * 0.4);
        Capture picture = Picture(shot, shot.Whole, 140, Triple.One);

        Assert.All(Preview.Of(picture, 1, sparse: false, Cancel).Rgb, level => Assert.Equal(0.4, level, 0.02));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.03)]
    public void ADarkFrameLooksDark(double pedestal)
    {
        var random = new Random(1);
        Triple mean = MeanOfScene(Painted((_, _, _) => pedestal + random.Between(-0.002, 0.002)));
        Assert.InRange(mean.Max, 0, pedestal + 0.01);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.85)]
    public void AFlatIsGreyAndNotBurntOut(double level)
    {
        var color = new Triple(0.5, 1, 0.7);
        Expect.Near(Triple.One * level, MeanOfScene(Painted((_, channel, _) => level * color[channel])), 0.01);
    }

    [Fact]
    public void ASceneIsBalancedAsShotAndExposedForItsHighlights()
    {
        Capture shot = Open(scratch.Capture("dim.dng", "A", Scenes.Small with { Exposure = 0.1 }), new());
        Triple white = ShotPicture.WhiteOf(shot, readings: null, grey: null, Cancel);

        Expect.Near(Samples.Simulated("A").Neutral * 0.1, white, 0.005);
    }

    public void Dispose()
    {
        opened.ForEach(capture => capture.Dispose());
        scratch.Dispose();
    }

    private static Triple WhiteOfChart(Capture shot)
    {
        ChartReadings readings = ChartSampler.Read(shot, new(Samples.Chart), Cancel);
        return ShotPicture.WhiteOf(
            shot,
            readings,
            Survey.GreyOf(readings.WithoutAnalogBalance(), Samples.Chart),
            Cancel
        );
    }

    private static Triple MeanAt(Capture picture, int patch)
    {
        double scale = (double)picture.Width / Scenes.Small.Width;
        Point center = Centers[patch];
        return RegionStatistics.Of(picture, Region.Around(scale * center.X, scale * center.Y, (int)(32 * scale))).Mean;
    }

    private static double[] PatchesOf(Capture picture) =>
        [.. Enumerable.Range(0, Centers.Length).SelectMany(patch => MeanAt(picture, patch).ToArray())];

    private Triple MeanOfScene(Capture shot)
    {
        Capture picture = Picture(shot, shot.Whole, 300, ShotPicture.WhiteOf(shot, null, null, Cancel));
        return RegionStatistics.Of(picture, picture.Whole).Mean;
    }

    private Capture Chart(string light, double exposure, bool analogBalance)
    {
        Scene scene = Scenes.Small with { Exposure = exposure, Noise = 0.001 };
        if (!analogBalance)
            return Open(scratch.Capture("chart.dng", light, scene), new());

        var gains = new Triple(1.3, 1, 2);
        ushort Amplified(ushort counts, int site) =>
            (ushort)((counts - Simulator.Black) * gains[scene.Pattern[site / scene.Width, site % scene.Width]]);

        var dng = new DngBuilder(scene.Width, scene.Height, [.. Samples.Mosaic(scene, light).Select(Amplified)])
        {
            More = tags =>
                tags.Set(Tag.WhiteLevel, TagType.Short, Simulator.White)
                    .Set(Tag.AnalogBalance, TagType.Rational, gains.ToArray()),
        };
        return Open(scratch.Write("chart.dng", dng.Build()), new());
    }

    private Capture Painted(Retouched.Change level) =>
        Open(scratch.Write("painted.dng", Retouched.Dng(Scenes.Small, level)), new());

    private Capture Picture(Capture shot, Region area, int side, Triple white, DngProfile? profile = null) =>
        OpenSrgb(scratch.Write($"{opened.Count}.png", ShotPicture.Png(shot, area, side, white, profile, Cancel)));

    private Capture OpenSrgb(string path) => Open(path, new() { Transfer = Transfer.Parse("srgb") });

    private Capture Open(string path, CaptureOptions options)
    {
        opened.Add(CaptureReader.Open(path, options));
        return opened[^1];
    }
}
