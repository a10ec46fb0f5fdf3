using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Profiles;
using Characterize.Engine.Rendering;
using Characterize.Engine.Workflows;

namespace Characterize.Engine.Tests.Rendering;

public sealed class DevelopTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("out.tif", 16, "srgb", "RGGB")]
    [InlineData("out.png", 16, "adobe-rgb", "GBRG")]
    [InlineData("out.png", 8, "rec2020", "BGGR")]
    [InlineData("out.tif", 32, "aces", "GGRGGBGGBGGRBRGRBGGGBGGRGGRGGBRBGBRG")]
    [InlineData("out.tif", 32, "xyz", "RGGB")]
    public void PatchesComeOutAsTheProfileSays(string name, int bits, string spaceName, string pattern)
    {
        RgbSpace space = OutputSpaces.Named(spaceName);
        Develop(
            new(new(Samples.Chart), space)
            {
                Profile = Samples.Stored("profile-1.json"),
                Bits = bits,
                FromChart = true,
            },
            Scenes.Small with
            {
                Pattern = ColorPattern.Parse(pattern),
            },
            name
        );
        Simulator truth = Samples.Simulated("D65");
        CameraTransform transform = CameraTransform.Open(Samples.Stored("profile-1.json"), truth.Neutral, null);
        using Capture picture = CaptureReader.Open(
            scratch[name],
            new() { Transfer = new("the space's", (_, value) => space.Decode(value)) }
        );
        Expect.Near(
            truth.Patches.SelectMany(rgb =>
                (space.PcsToRgb * transform.ToPcs(rgb)).Map(value => Math.Max(value, 0)).ToArray()
            ),
            truth.Centers.SelectMany(center =>
                RegionStatistics.Of(picture, Region.Around(center.X, center.Y, 32)).Mean.Vector.ToArray()
            ),
            0.004
        );
        Assert.Contains(space.Name, scratch.Run("exiftool", "-ProfileDescription", name), StringComparison.Ordinal);
    }

    [Fact]
    public void ClippedHighlightsStayNeutral()
    {
        Develop(new(new(Samples.Chart), RgbSpace.Srgb) { Bits = 32 }, Scenes.Small with { Exposure = 2 }, "out.tif");

        using Capture picture = CaptureReader.Open(scratch["out.tif"], new());
        Point white = Samples.Simulated("D65").Centers[18];
        Expect.Near(Triple.One, RegionStatistics.Of(picture, Region.Around(white.X, white.Y, 16)).Mean, 1e-3);
    }

    public void Dispose() => scratch.Dispose();

    private void Develop(Developing settings, Scene scene, string name) =>
        settings.Run(scratch.Capture("in.dng", scene: scene), scratch[name], TestContext.Current.CancellationToken);
}
