using Characterize.Engine.Diagnosis;
using Characterize.Engine.Rendering;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Tests.Checks;

public sealed class LightChecksTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("D65", "A")]
    [InlineData("A", "A")]
    [InlineData("D65", "D65")]
    public void SwappedOrRepeatedLightsAreAnError(string first, string second) =>
        Assert.Contains(
            ("light-mismatch", Severity.Error),
            Profiling.SeriousFindings(Profiling.Run(new(), ("A", Bare(first, "1.dng")), ("D65", Bare(second, "2.dng"))))
        );

    [Theory]
    [InlineData("A", "D65")]
    [InlineData("D65", "A")]
    public void AMislabelledLightIsFoundWithOrWithoutTheMakersMatrix(string real, string label)
    {
        Assert.Contains(
            ("light-mismatch", Severity.Error),
            Profiling.SeriousFindings(Profiling.Run(new(), (label, scratch.Capture("own.dng", real))))
        );
        Assert.Contains(
            "light-mismatch",
            Profiling
                .SeriousFindings(Profiling.Run(new(), (label, Bare(real, "bare.dng"))))
                .Select(finding => finding.Code)
        );
    }

    public void Dispose() => scratch.Dispose();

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
