using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Results;

namespace Characterize.Engine.Tests.Checks;

public sealed class FitChecksTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void TheOtherEditionIsRecognised() =>
        Assert.Equal(
            [("edition", Severity.Warning)],
            Profiling.SeriousFindings(
                Profiling.Run(new(), ("D65", scratch.Capture("old.dng", chart: Chart.Load(Chart.Older))))
            )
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
        CameraProfile profile = Profiling.Run(new(), ("D65", scratch.Capture("stained.dng", chart: stained)));
        Assert.Equal([("suspect-patch", Severity.Warning)], Profiling.SeriousFindings(profile));
        Assert.Equal(9, profile.Calibrations[0].Patches.Single(patch => patch.Weight == 0).Id);
    }

    public void Dispose() => scratch.Dispose();
}
