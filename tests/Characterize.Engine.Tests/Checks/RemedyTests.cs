using System.Runtime.InteropServices;
using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Rendering;
using Characterize.Engine.Results;

namespace Characterize.Engine.Tests.Checks;

/// <summary>A remedy is followed with the very option that it prints.</summary>
public sealed class RemedyTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(0)]
    [InlineData(700)]
    public void TheAdvisedBlackLevelIsTheTrueOneAndClearsTheFinding(double wrongBlack)
    {
        string path = scratch.Capture("chart.dng");
        CameraProfile spoiled = Profiling.Run(new() { Black = wrongBlack }, ("D65", path));

        double advised = double.Parse(Advised(spoiled, "--black")!, CultureInfo.InvariantCulture);

        Assert.Equal(Simulator.Black, advised, tolerance: 20);
        Assert.Empty(Profiling.SeriousFindings(Profiling.Run(new() { Black = advised }, ("D65", path))));
    }

    [Fact]
    public void ABlackLevelThatNobodyGaveIsNamedOnce()
    {
        byte[] dump = MemoryMarshal.AsBytes(Samples.Mosaic(Scenes.Small).AsSpan()).ToArray();
        string path = scratch.Write("chart.raw", dump);
        var options = new CaptureOptions
        {
            RawSize = (Scenes.Small.Width, Scenes.Small.Height),
            RawBits = 14,
            Pattern = Scenes.Small.Pattern,
        };

        CameraProfile profile = Profiling.Run(options, ("D65", path));

        Assert.Equal([("black-level", Severity.Warning)], Profiling.SeriousFindings(profile));
        Assert.Equal("512", Advised(profile, "--black"));
        Assert.Empty(Profiling.SeriousFindings(Profiling.Run(options with { Black = 512 }, ("D65", path))));
    }

    [Fact]
    public void TheAdvisedTransferClearsTheFinding()
    {
        string path = scratch.Capture("chart.dng", scene: Scenes.Small with { Gamma = 1.8 });

        string advised = Advised(Profiling.Run(new(), ("D65", path)), "--transfer")!;

        CameraProfile mended = Profiling.Run(new() { Transfer = Transfer.Parse(advised) }, ("D65", path));
        Assert.Empty(Profiling.SeriousFindings(mended));
    }

    [Fact]
    public void NoTransferIsAdvisedOnTopOfAnother()
    {
        string path = scratch.Capture("chart.dng", scene: Scenes.Small with { Gamma = 2.2 });

        CameraProfile profile = Profiling.Run(new() { Transfer = Transfer.Parse("gamma:1.4") }, ("D65", path));

        Assert.Equal([("non-linear", Severity.Error)], Profiling.SeriousFindings(profile));
        Assert.Null(Advised(profile, "--transfer"));
    }

    public void Dispose() => scratch.Dispose();

    private static string? Advised(CameraProfile profile, string option) =>
        profile
            .Findings.SelectMany(finding => (finding.Remedy ?? "").Split(' '))
            .SkipWhile(word => word != option)
            .ElementAtOrDefault(1)
            ?.TrimEnd(',', '.');
}
