using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.Checks;

/// <summary>A ColorChecker has four rows of six patches, and its greys run from white (18) to black (23).</summary>
public sealed class PlacesTests : IDisposable
{
    private readonly Scratch scratch = new();

    private static Take Clean => new(ModelSensors.Typical, Light.Parse("D65"), Samples.Chart, Scenes.Small);

    [Fact]
    public void ClippingIsOnTheWhite() => Assert.Equal([18], PlaceOf("clipped", Scenes.Small with { Exposure = 1.2 }));

    [Fact]
    public void ExposureIsJudgedOnTheWhite() =>
        Assert.Equal([18], PlaceOf("underexposed", Scenes.Small with { Exposure = 0.1 }));

    [Fact]
    public void ACoveredPatchIsPointedAt() =>
        Assert.Equal([8], PlaceOf("suspect-patch", Scenes.Small with { Hidden = [9] }));

    [Fact]
    public void FlareShowsOnTheBlack() => Assert.Equal([23], PlaceOf("flare", Scenes.Small with { Flare = 0.02 }));

    [Fact]
    public void NoiseShowsOnTheBlack() => Assert.Equal([23], PlaceOf("noisy", Scenes.Small with { Noise = 0.08 }));

    [Fact]
    public void AToneCurveShowsOnTheGreys() =>
        Assert.Equal([18, 19, 20, 21, 22, 23], PlaceOf("non-linear", Scenes.Small with { Gamma = 2.2 }));

    [Fact]
    public void ExchangedChannelsShowOnRedAndBlue()
    {
        var options = new CaptureOptions { Pattern = ColorPattern.Parse("BGGR") };
        Assert.Equal([12, 14], FindingOf("channel-order", scratch.Capture("shot.dng"), options).Patches);
    }

    [Fact]
    public void UnevenLightIsPlacedAtItsEnds()
    {
        Take take = Clean with { Shade = spot => 0.9 + 0.08 * spot.OnChart.X + 0.06 * spot.OnChart.Y };
        Assert.Equal([0, 23], PlaceOf("uneven-light", take));
    }

    [Fact]
    public void ACastIsPlacedAtItsEnds()
    {
        Take take = Clean with { Lens = spot => new Triple(1 + 0.05 * (spot.OnChart.X - spot.OnChart.Y), 1, 1) };
        Assert.Equal([5, 18], PlaceOf("mixed-light", take));
    }

    [Fact]
    public void CopiesKeepThePlaceAndTheFiles()
    {
        Finding placed = Finding.Note("Give --black.").At([3, 1, 3]).About(["a.dng"]);
        Finding copy = Wording.Plain.Of(placed.Under("A").With(Severity.Error));

        Assert.Equal([1, 3], copy.Patches);
        Assert.Equal(["a.dng"], copy.Files);
        Assert.Equal("A", copy.Light);
    }

    public void Dispose() => scratch.Dispose();

    private static Finding FindingOf(string code, string path, CaptureOptions options) =>
        Profiling.Run(options, ("D65", path)).Findings.First(finding => finding.Code == code);

    private IReadOnlyList<int> PlaceOf(string code, Scene scene) =>
        FindingOf(code, scratch.Capture("shot.dng", scene: scene), new()).Patches;

    private IReadOnlyList<int> PlaceOf(string code, Take take) =>
        FindingOf(code, TakeFile.Write(take, scratch["shot"]), new()).Patches;
}
