using System.Text.Json.Nodes;
using Characterize.Engine.Profiles;
using Characterize.Engine.Tiff;

namespace Characterize.Cli.Tests.Commands;

public sealed class EmbedTests : CommandTest
{
    [Theory]
    [InlineData(null)]
    [InlineData("captures/linear/tinydng_colorchart.dng")]
    public void AnEmbeddedDngIsAsValidAsItsOriginalWithTheSamePixels(string? real)
    {
        JsonNode daylight = ProfileExampleShoot();
        File.Copy(real is null ? Samples.Example("shoot/A.dng") : Expect.Public(real), Scratch["in.dng"]);
        Json("embed ~out/profile.json ~in.dng -o ~copy.dng");
        string[] Complaints(string name) =>
            Scratch
                .Run("exiftool", "-s3", "-validate", "-warning", "-a", name)
                .Split('\n')[1..]
                .Where(line => !line.Contains("large array", StringComparison.Ordinal))
                .ToArray();
        Assert.Empty(Complaints("copy.dng").Except(Complaints("in.dng")));
        if (real is null)
            Assert.Equal("OK\n", Scratch.Run("exiftool", "-m", "-s3", "-validate", "copy.dng"));

        Scratch.Run("unprocessed_raw", "-q", "in.dng", "copy.dng");
        Assert.Equal(File.ReadAllBytes(Scratch["in.dng.pgm"]), File.ReadAllBytes(Scratch["copy.dng.pgm"]));
        Assert.True(
            File.ReadAllBytes(Scratch["copy.dng"]).AsSpan(8).StartsWith(File.ReadAllBytes(Scratch["in.dng"]).AsSpan(8))
        );
        Expect.Near(
            MatrixOf(daylight["forwardMatrix"]).ToRowMajor(),
            NumbersIn(Scratch.Run("exiftool", "-s3", "-ForwardMatrix2", "copy.dng")),
            1e-4
        );
    }

    [Fact]
    public void EmbeddingDropsStaleTagsAndKeepsTheWhiteBalance()
    {
        Scratch.Write(
            "in.dng",
            (
                DngBuilder.Random(40, 40, 4096) with
                {
                    BigEndian = true,
                    More = tags =>
                        DngTags
                            .Write(Samples.D7000, tags)
                            .Set(Tag.AsShotWhiteXy, TagType.Rational, .3461, .3541)
                            .Set(Tag.CameraCalibration1, TagType.SignedRational, Matrix3.Identity.ToRowMajor()),
                }
            ).Build()
        );
        Json("profile --under D65 @shoot/D65.dng -o ~one --no-report --matrix-only");
        Json("embed ~one/profile.dcp ~in.dng -o ~copies");
        Assert.Empty(
            Scratch.Run(
                "exiftool",
                "-ColorMatrix2",
                "-ForwardMatrix2",
                "-CameraCalibration1",
                "-AsShotWhiteXY",
                "copies/in.dng"
            )
        );
        Expect.Near(
            [7522 / 14566.0, 1, 10411 / 14566.0],
            NumbersIn(Scratch.Run("exiftool", "-s3", "-AsShotNeutral", "copies/in.dng")),
            0.001
        );
    }
}
