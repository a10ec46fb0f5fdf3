using Characterize.Engine.Captures;
using Characterize.Engine.Fitting;
using Characterize.Engine.Instruments;
using Characterize.Engine.Profiles;
using Characterize.Engine.Rendering;
using Characterize.Engine.Workflows;
using CsCheck;

namespace Characterize.Engine.Tests.Rendering;

public sealed class DevelopTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void TheVectorMapEqualsThePlainOne()
    {
        var random = new Random(1);
        var map = new HueSatMap(
            7,
            4,
            1,
            [
                .. Enumerable
                    .Range(0, 84)
                    .Select(i => (float)(i % 3 == 0 ? 20 * random.NextDouble() - 10 : 0.9 + 0.2 * random.NextDouble())),
            ]
        );
        Gen.Float[-0.1f, 1.5f]
            .Array[64]
            .Array[3]
            .Seeded()
            .Sample(
                planes =>
                {
                    double[] expected =
                    [
                        .. Enumerable
                            .Range(0, 64)
                            .SelectMany(x => map.Apply(new(planes[0][x], planes[1][x], planes[2][x])).ToArray()),
                    ];
                    RowOperations.Map(map)(planes[0], planes[1], planes[2]);
                    Expect.Near(expected, Enumerable.Range(0, 192).Select(i => (double)planes[i % 3][i / 3]), 1e-4);
                },
                iter: 30,
                threads: 1
            );
    }

    [Theory]
    [InlineData("out.tif", 16, "srgb", "RGGB")]
    [InlineData("out.png", 16, "adobe-rgb", "GBRG")]
    [InlineData("out.png", 8, "rec2020", "BGGR")]
    [InlineData("out.tif", 32, "aces", "GGRGGBGGBGGRBRGRBGGGBGGRGGRGGBRBGBRG")]
    [InlineData("out.tif", 32, "xyz", "RGGB")]
    public void PatchesComeOutAsTheProfileSays(string name, int bits, string spaceName, string pattern)
    {
        RgbSpace space = Conversions.SpaceNamed(spaceName);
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
        Expect.Near(
            Triple.One,
            Samples.Simulated("D65").Centers[18] is var white
                ? RegionStatistics.Of(picture, Region.Around(white.X, white.Y, 16)).Mean
                : default,
            1e-3
        );
    }

    [Fact]
    public void AToneCurveDoesNotShiftHue()
    {
        float[][] planes =
        [
            [0.5f],
            [0.3f],
            [0.1f],
        ];
        RowOperations.ToneCurve([0, 0, 0.1, 0.2, 0.5, 0.8, 1, 1])(planes[0], planes[1], planes[2]);
        Expect.Near([0.8, 0.5, 0.2], planes.Select(plane => (double)plane[0]), 1e-4);
    }

    public void Dispose() => scratch.Dispose();

    private void Develop(Developing settings, Scene scene, string name) =>
        settings.Run(scratch.Capture("in.dng", scene: scene), scratch[name], TestContext.Current.CancellationToken);
}
