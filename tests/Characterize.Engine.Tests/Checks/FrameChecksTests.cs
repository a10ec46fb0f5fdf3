using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;
using Characterize.Engine.Workflows;

namespace Characterize.Engine.Tests.Checks;

public sealed class FrameChecksTests : IDisposable
{
    private static readonly Scene Second = Scenes.Small with { Seed = 2 };
    private static readonly Scene Third = Scenes.Small with { Seed = 3 };

    private static readonly Dictionary<string, Scene> Changes = new()
    {
        ["repeated"] = Second,
        ["lit from one side"] = Second with { Gradient = 0.3, Falloff = 0.15 },
        ["with flare"] = Second with { Flare = 0.02 },
        ["darker and turned over"] = Second with { Exposure = 0.2, Degrees = 180, Gradient = 0.2 },
        ["brighter and clipped"] = Second with { Exposure = 2.5, Gradient = -0.2 },
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> ChangeNames => [.. Changes.Keys];

    [Theory]
    [MemberData(nameof(ChangeNames))]
    public void AChangedFrameIsBroughtToTheCleanOneInEitherOrder(string change)
    {
        string clean = scratch.Capture("clean.dng");
        string changed = scratch.Capture("changed.dng", scene: Changes[change]);

        Assert.All([Study(clean, changed), Study(changed, clean)], study =>
        {
            Assert.Empty(study.Findings);
            Assert.Contains("2 frames averaged", study.Fit!.Readings.Corrections);
            AssertIsClean(study);
        });
    }

    [Fact]
    public void FramesThatAgreeAreAveragedPlainly()
    {
        Scene noisy = Scenes.Small with { Noise = 0.02 };
        string[] frames =
        [
            .. Enumerable.Range(1, 4).Select(seed => scratch.Capture($"{seed}.dng", scene: noisy with { Seed = seed })),
        ];

        Assert.Equal(["4 frames averaged"], Study(frames).Fit!.Readings.Corrections);
    }

    [Theory]
    [InlineData("D65", 9, "patch 9 ")]
    [InlineData("D65", 19, "patch 19 ")]
    [InlineData("D50", null, "another colour")]
    public void AnOddFrameIsOutvoted(string light, int? hidden, string cause)
    {
        Scene scene = Scenes.Small with { Hidden = hidden is null ? [] : [hidden.Value] };
        string[] sound = [scratch.Capture("2.dng", scene: Second), scratch.Capture("3.dng", scene: Third)];

        CaptureStudy study = Study([scratch.Capture("odd.dng", light, scene), .. sound]);

        Finding finding = Assert.Single(study.Findings);
        Assert.Equal(("odd-frame", Severity.Note), (finding.Code, finding.Severity));
        Assert.StartsWith("odd.dng differs", finding.Message, StringComparison.Ordinal);
        Assert.Contains(cause, finding.Message, StringComparison.Ordinal);
        AssertIsClean(study);
        Assert.Empty(Study(sound).Findings);
    }

    [Fact]
    public void OfTwoFramesTheOneMoreLikeTheChartIsUsedWithAWarning()
    {
        string covered = scratch.Capture("covered.dng", scene: Second with { Hidden = [14] });

        CaptureStudy study = Study(covered, scratch.Capture("clean.dng"));

        Finding finding = Assert.Single(study.Findings);
        Assert.Equal(("odd-frame", Severity.Warning), (finding.Code, finding.Severity));
        AssertIsClean(study);
    }

    [Fact]
    public void TwoFramesOfDifferentColoursAreAMismatchAndNotNoisy()
    {
        CaptureStudy study = Study(scratch.Capture("1.dng"), scratch.Capture("2.dng", "D75", Second));

        Assert.Equal("light-mismatch", Assert.Single(study.Findings).Code);
    }

    [Fact]
    public void AHalfShadedPatchIsTakenFromTheOtherFrame()
    {
        Point center = Samples.Simulated("D65").Centers[14];
        bool IsShaded(Point pixel) => pixel.X > center.X && (pixel - center).Length < 35;
        byte[] shaded = Retouched.Dng(Scenes.Small, (pixel, _, level) => IsShaded(pixel) ? level / 2 : level);

        CaptureStudy study = Study(
            scratch.Write("shaded.dng", shaded),
            scratch.Write("clean.dng", Retouched.Dng(Second, (_, _, level) => level))
        );

        Finding finding = Assert.Single(study.Findings);
        Assert.Equal(("odd-frame", Severity.Note), (finding.Code, finding.Severity));
        AssertIsClean(study);
    }

    [Fact]
    public void BracketedFramesStillNameTheTrueBlackLevel()
    {
        var frames = new FrameSet(
            scratch.Capture("dark.dng", scene: Second with { Exposure = 0.3 }),
            scratch.Capture("light.dng")
        );

        CaptureStudy study = Study(frames, new(Samples.Chart) { Capture = new() { Black = 400 } });

        Finding finding = Assert.Single(study.Findings);
        string advised = finding.Remedy.Split(' ')[2].TrimEnd(',');
        Assert.Equal(Simulator.Black, double.Parse(advised, CultureInfo.InvariantCulture), tolerance: 20);
    }

    public void Dispose() => scratch.Dispose();

    private static CaptureStudy Study(params string[] frames) => Study(new FrameSet(frames), new(Samples.Chart));

    private static CaptureStudy Study(FrameSet frames, SamplingOptions options) =>
        CaptureStudy.Of(
            new(Light.Parse("D65"), frames),
            new(options, new()),
            false,
            TestContext.Current.CancellationToken
        );

    /// <summary>But for the exposure, the readings are those of an even light without flare.</summary>
    private static void AssertIsClean(CaptureStudy study)
    {
        double[] truth = [.. Samples.Simulated("D65").Patches.SelectMany(rgb => rgb.ToArray())];
        double[] read = [.. study.Fit!.Readings.Patches.SelectMany(patch => patch.Rgb.Vector.ToArray())];
        double gain = truth.Sum() / read.Sum();
        Expect.Near(truth, read.Select(value => gain * value), 0.002);
    }
}
