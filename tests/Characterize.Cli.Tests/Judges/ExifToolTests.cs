using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Judges;

public sealed class ExifToolTests : CommandTest
{
    [Fact]
    public void ExifToolValidatesTheDcpAndReadsItsMatrix()
    {
        JsonNode daylight = ProfileExampleShoot();

        // Without -m, ExifTool declines to decode any table as long as a map, and says so.
        Assert.Equal(
            "OK",
            Scratch.Run("exiftool", "-m", "-s3", "-validate", "-warning", "-a", "out/profile.dcp").Trim()
        );
        Json("profile @shoot -o ~plain --no-report --matrix-only");
        Assert.Equal("OK", Scratch.Run("exiftool", "-s3", "-validate", "-warning", "-a", "plain/profile.dcp").Trim());
        Expect.Near(
            MatrixOf(daylight["colorMatrix"]).ToRowMajor(),
            NumbersIn(Scratch.Run("exiftool", "-s3", "-ColorMatrix2", "out/profile.dcp")),
            1e-4
        );
    }

    [Fact]
    public void ExifToolTakesOurArguments()
    {
        JsonNode daylight = ProfileExampleShoot();

        Json("matrix ~out/profile.dcp --exiftool ~tags.args");
        Scratch.Run("exiftool", "-@", "tags.args", Scratch.Capture("in.dng"));

        Expect.Near(
            MatrixOf(daylight["colorMatrix"]),
            MatrixOf(Json("matrix ~in.dng --light D65")["colorMatrix"]),
            1e-4
        );
    }
}
