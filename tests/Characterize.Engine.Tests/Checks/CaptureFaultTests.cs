using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Rendering;
using Characterize.Engine.Results;

namespace Characterize.Engine.Tests.Checks;

public sealed class CaptureFaultTests : IDisposable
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
        ["uneven-light"] = (Scenes.Small with { Gradient = 0.25 }, new(), Severity.Note),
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
        ["flare"] = (Scenes.Small with { Flare = 0.015 }, new(), Severity.Note),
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

    /// <summary>After a mere note or warning of one of these, the matrix must be that of a clean capture.</summary>
    private static readonly string[] Correctable = ["uneven-light", "flare", "black-level", "suspect-patch", "clipped"];

    private readonly Scratch scratch = new();

    public static TheoryData<string> FaultNames => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void EachFaultDrawsItsOwnFindingAndNoOther(string name)
    {
        var (scene, options, severity) = Faults[name];
        string code = name.Split(' ', ',')[0];

        CameraProfile profile = Profiling.Run(options, ("D65", scratch.Capture("chart.dng", scene: scene)));

        Assert.Contains(profile.Findings, finding => finding.Code == code && finding.Severity == severity);
        Assert.Equal(severity == Severity.Note ? [] : [(code, severity)], Profiling.SeriousFindings(profile));
        Assert.Equal(severity == Severity.Error, profile.Calibrations.Count == 0);
        if (severity != Severity.Error && Correctable.Contains(code))
        {
            CameraProfile clean = Profiling.Run(new(), ("D65", scratch.Capture("clean.dng")));
            Expect.Near(clean.Calibrations[0].ColorMatrix, profile.Calibrations[0].ColorMatrix, 0.02);
        }
    }

    public void Dispose() => scratch.Dispose();
}
