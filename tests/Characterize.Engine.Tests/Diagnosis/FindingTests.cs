using System.Text.Json;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Instruments;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Rendering;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tests.Charts;
using Characterize.Engine.Tiff;
using Characterize.Engine.Workflows;

namespace Characterize.Engine.Tests.Diagnosis;

public sealed class FindingTests : IDisposable
{
    private static readonly Dictionary<string, (Scene Scene, CaptureOptions Options, Severity Severity)> Faults = new()
    {
        ["no-chart"] = (Scenes.Small with { Fill = 3 }, new(), Severity.Error),
        ["clipped"] = (Scenes.Small with { Exposure = 1.3 }, new(), Severity.Warning),
        ["clipped badly"] = (Scenes.Small with { Exposure = 4 }, new(), Severity.Error),
        ["clipped at a plateau"] = (Scenes.Small with { Exposure = 1.3 }, new() { White = 20000 }, Severity.Warning),
        ["underexposed"] = (Scenes.Small with { Exposure = 0.08 }, new(), Severity.Warning),
        ["small-patches"] = (Scenes.Small with { Fill = 0.5 }, new(), Severity.Warning),
        ["noisy"] = (Scenes.Small with { Noise = 0.05 }, new(), Severity.Warning),
        ["uneven-light"] = (Scenes.Small with { Gradient = 0.25 }, new(), Severity.Warning),
        ["uneven-light, severe"] = (
            Scenes.Small with
            {
                Gradient = 0.8,
                Falloff = 0.3,
                Exposure = 0.6,
            },
            new(),
            Severity.Warning
        ),
        ["flare"] = (Scenes.Small with { Flare = 0.015 }, new(), Severity.Warning),
        ["flare, severe"] = (Scenes.Small with { Flare = 0.1 }, new(), Severity.Warning),
        ["non-linear"] = (Scenes.Small with { Gamma = 2.2 }, new(), Severity.Error),
        ["non-linear, mildly"] = (Scenes.Small with { Gamma = 1.25 }, new(), Severity.Error),
        ["non-linear, by decoding linear data"] = (
            Scenes.Small,
            new() { Transfer = Transfer.Parse("srgb") },
            Severity.Error
        ),
        ["black-level too low"] = (Scenes.Small, new() { Black = 0 }, Severity.Warning),
        ["black-level too high"] = (Scenes.Small, new() { Black = 700 }, Severity.Warning),
        ["suspect-patch"] = (Scenes.Small with { Hidden = [8] }, new(), Severity.Warning),
        ["suspect-patch, three with a grey"] = (Scenes.Small with { Hidden = [13, 14, 21] }, new(), Severity.Warning),
        ["channel-order, red and blue"] = (
            Scenes.Small,
            new() { Pattern = ColorPattern.Parse("BGGR") },
            Severity.Error
        ),
        ["channel-order, greens"] = (Scenes.Small, new() { Pattern = ColorPattern.Parse("GRBG") }, Severity.Error),
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> FaultNames => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void EachFaultDrawsItsOwnFindingAndNoOther(string name)
    {
        var (scene, options, severity) = Faults[name];
        CameraProfile profile = Profile(options, ("D65", scratch.Capture("chart.dng", scene: scene)));
        Assert.Equal([(name.Split(' ', ',')[0], severity)], Serious(profile));
        Assert.Equal(severity == Severity.Error, profile.Calibrations.Count == 0);
        if (
            name.Split(' ', ',')[0] is "uneven-light" or "flare" or "black-level" or "suspect-patch" or "clipped"
            && severity != Severity.Error
        )
            Expect.Near(
                Profile(new(), ("D65", scratch.Capture("clean.dng"))).Calibrations[0].ColorMatrix,
                profile.Calibrations[0].ColorMatrix,
                0.02
            );
    }

    [Theory]
    [InlineData("D65", "A")]
    [InlineData("A", "A")]
    [InlineData("D65", "D65")]
    public void SwappedOrRepeatedLightsAreAnError(string first, string second) =>
        Assert.Contains(
            ("light-mismatch", Severity.Error),
            Serious(Profile(new(), ("A", Bare(first, "1.dng")), ("D65", Bare(second, "2.dng"))))
        );

    [Theory]
    [InlineData("A", "D65")]
    [InlineData("D65", "A")]
    public void AMislabelledLightIsFoundWithOrWithoutTheMakersMatrix(string real, string label)
    {
        Assert.Contains(
            ("light-mismatch", Severity.Error),
            Serious(Profile(new(), (label, scratch.Capture("own.dng", real))))
        );
        Assert.Contains(
            "light-mismatch",
            Serious(Profile(new(), (label, Bare(real, "bare.dng")))).Select(finding => finding.Code)
        );
    }

    [Fact]
    public void TheOtherEditionIsRecognised() =>
        Assert.Equal(
            [("edition", Severity.Warning)],
            Serious(Profile(new(), ("D65", scratch.Capture("old.dng", chart: Chart.Load(Chart.Older)))))
        );

    [Fact]
    public void AStainIsFoundAndLeftOut()
    {
        Chart stained = Samples.Chart with
        {
            Reflectances =
            [
                .. Samples.Chart.Reflectances.Select((spectrum, i) => i == 8 ? spectrum.Scale(0.75) : spectrum),
            ],
        };
        CameraProfile profile = Profile(new(), ("D65", scratch.Capture("stained.dng", chart: stained)));
        Assert.Equal([("suspect-patch", Severity.Warning)], Serious(profile));
        Assert.Equal(9, profile.Calibrations[0].Patches.Single(patch => patch.Weight == 0).Id);
    }

    [Fact]
    public void AForwardMatrixThatClipsBluesIsNoted() =>
        Assert.Contains(Profile(new(), ("D65", scratch.Capture("chart.dng"))).Findings, finding =>
            finding is { Code: "deep-blue", Severity: Severity.Note }
        );

    [Theory]
    [InlineData("A")]
    [InlineData("TL84")]
    public void ACleanRealChartHasNoSuspectsAgainstTheBuiltInSpectra(string light) =>
        Assert.All(Fitting.Fits.Cameras, camera =>
            Assert.Empty(
                new ChartFit(
                    Samples.Chart,
                    Fitting.Fits.Readings(
                        camera,
                        light,
                        chart: Chart.Load(null, Expect.Public("reflectances/cc24_ref-new.cie")),
                        noise: 1e-4
                    ),
                    Light.Parse(light),
                    new()
                ).Suspects
            )
        );

    [Fact]
    public void RealCapturesGetTheirFindingsAndGainFromTheCorrections()
    {
        using JsonDocument labels = JsonDocument.Parse(File.ReadAllText(Expect.Public("captures/labels.json")));
        CameraProfile Real(string part, string light) =>
            labels
                .RootElement.EnumerateObject()
                .Single(entry => entry.Name.StartsWith("linear/" + part, StringComparison.Ordinal))
                is var entry
                ? Profile(DetectionTests.OptionsOf(entry.Value), (light, Expect.Public("captures/" + entry.Name)))
                : null!;
        (string Name, string Light, double Mean)[] good =
        [
            ("mindvision_A", "A", 4.2),
            ("mindvision_d65", "D65", 3.2),
            ("canon_g2", "D50", 2.5),
            ("tinydng", "A", 2.7),
            ("infinite_ColorChecker", "D65", 3.7),
        ];
        Calibration[] calibrations =
        [
            .. good.Select(capture => Assert.Single(Real(capture.Name, capture.Light).Calibrations)),
        ];
        Assert.All(calibrations.Zip(good), pair => Assert.InRange(pair.First.DeltaE2000.Mean, 0, pair.Second.Mean));
        Assert.True(
            calibrations.Sum(one => one.CrossValidated.Mean)
                < calibrations.Sum(one => (one.Uncorrected?.CrossValidated ?? one.CrossValidated).Mean)
        );
        Assert.All(
            new[]
            {
                ("kodak_dc120", "non-linear"),
                ("ijp_Passport", "non-linear"),
                ("oycq_10-27-15", "clipped"),
                ("kodak_dc50", "no-chart"),
            },
            bad => Assert.Contains(bad.Item2, Serious(Real(bad.Item1, "D65")).Select(finding => finding.Code))
        );
    }

    public void Dispose() => scratch.Dispose();

    private static (string Code, Severity Severity)[] Serious(CameraProfile profile) =>
        [
            .. profile
                .Findings.Where(finding => finding.Severity > Severity.Note)
                .Select(finding => (finding.Code, finding.Severity)),
        ];

    private static CameraProfile Profile(CaptureOptions options, params (string Light, string Path)[] shots) =>
        ChartProfiling
            .Run(
                [.. shots.Select(shot => new LitFrames(Light.Parse(shot.Light), new(shot.Path)))],
                new(new(Samples.Chart) { Capture = options }, new()),
                new(),
                drawOverlays: false,
                null,
                TestContext.Current.CancellationToken
            )
            .Profile;

    /// <summary>A capture that carries no colour matrix.</summary>
    private string Bare(string light, string name) =>
        scratch.Write(
            name,
            new DngBuilder(600, 400, Samples.Mosaic(Scenes.Small, light))
            {
                More = tags =>
                    tags.Set(Tag.BlackLevel, TagType.Short, Simulator.Black)
                        .Set(Tag.WhiteLevel, TagType.Short, Simulator.White),
            }.Build()
        );
}
