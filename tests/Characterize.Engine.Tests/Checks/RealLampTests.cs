using Characterize.Engine.Diagnosis;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Engine.Tests.Checks;

/// <summary>The checks on lamps and cameras, against measured cameras and real captures.</summary>
public sealed class RealLampTests : IDisposable
{
    private static readonly string[] Codes = ["light-mismatch", "inconsistent", "rendered"];

    private readonly Scratch scratch = new();

    public RealLampTests() => Assert.SkipUnless(Corpus.IsPresent, "The public corpus is absent.");

    [Theory]
    [InlineData("A", "D65", true)]
    [InlineData("A", "D65", false)]
    [InlineData("F11", "D50", true)]
    public void NoMeasuredCameraDrawsAFinding(string warm, string cool, bool hasMatrices) =>
        Assert.All(MeasuredCameras.Academy(), camera =>
        {
            (string, string) Shot(string light)
            {
                MakersCapture capture = MakersCapture.Under(light) with
                {
                    Sensor = camera.Sensor,
                    HasMatrices = hasMatrices,
                };
                return (light, scratch.Write($"{light}.dng", capture.Build()));
            }

            Assert.Empty(Raised(Profiling.Run(new(), Shot(warm), Shot(cool))).Select(finding => finding.Message));
        });

    [Fact]
    public void DeepBlueIsRareAndOnlyWhereTheTrueCurvesClip()
    {
        Spectrum led = Spectrum.Of(nm => Math.Exp(-Math.Pow((nm - 460) / 10, 2) / 2));
        List<string> drawn = [];
        foreach (MeasuredCamera camera in MeasuredCameras.Academy())
        {
            CameraProfile profile = Profiling.Run(new(), ("D65", scratch.Capture("d.dng", sensor: camera.Sensor)));
            if (!profile.Findings.Any(finding => finding.Code == "deep-blue"))
                continue;

            Calibration daylight = profile.Calibrations[0];
            Triple balanced = camera.Sensor.Neutral(led).Vector / daylight.Neutral;
            Assert.True((daylight.ForwardMatrix.Row(1) * balanced).Sum < 0, camera.Name);
            drawn.Add(camera.Name);
        }

        // Some do clip, and the finding must not be one that most cameras draw.
        Assert.InRange(drawn.Count, 1, MeasuredCameras.Academy().Length / 5);
    }

    [Fact]
    public void OneRealCameraUnderAnyTwoMeasuredLampsIsConsistent()
    {
        LitFrames[] shots = [.. RealBooth.Lamps.Select(lamp => RealBooth.Shot(lamp, RealBooth.Measured(lamp)))];
        var settings = new ChartSettings(new(RealBooth.Chart), new() { MatrixOnly = true });

        Assert.All(Engine.Checks.Pairs.Of(shots), pair =>
        {
            ProfileResult result = ChartProfiling.Run(
                [pair.First, pair.Second],
                settings,
                new(),
                drawOverlays: false,
                cancel: TestContext.Current.CancellationToken
            );
            Assert.DoesNotContain(result.Profile.Findings, finding =>
                finding.Code is "light-mismatch" or "inconsistent"
            );
        });
    }

    [Fact]
    public void ARealBoothsLampThatIsTooWarmIsFoundWithoutMatrices()
    {
        // Its spectrum gives 2681 K, and its daylight lamp's 6656 K.
        string Readings(string lamp) => Path.Combine(Corpus.Folder, $"truth/classic-JN-{lamp}.csv");
        CameraProfile profile = Profiling.Run(new(), ("A", Readings("A")), ("D65", Readings("D65")));

        Finding finding = Assert.Single(Raised(profile), finding => finding.Severity > Severity.Note);
        Assert.Equal("light-mismatch", finding.Code);
        Assert.Matches(@"--under 26\d0K", finding.Remedy);
    }

    [Fact]
    public void TheMindVisionPairIsInconsistent()
    {
        string Capture(string light) =>
            Path.Combine(Corpus.Folder, $"captures/linear/mindvision_{light}_colorchecker.jpg");
        CameraProfile profile = Profiling.Run(new(), ("A", Capture("A")), ("D65", Capture("d65")));

        Assert.Equal("inconsistent", Assert.Single(Raised(profile), finding => finding.Severity > Severity.Note).Code);
    }

    public void Dispose() => scratch.Dispose();

    private static Finding[] Raised(CameraProfile profile) =>
        [.. profile.Findings.Where(finding => Codes.Contains(finding.Code))];
}
