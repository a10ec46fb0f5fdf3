using System.Text;
using Characterize.Engine.Profiles;

namespace Characterize.Cli.Tests.Commands;

public sealed class ProfileNameTests : ShootTest
{
    private const string Profile = "profile --under D65 ~shot.dng -o ~out --no-report";

    [Theory]
    [InlineData(2, "Studio 1, D65", "(c) Lab <A&B>", "Studio 1", "© Lab <A&B>")]
    [InlineData(4, "色彩 Ателье, D65", "© 研究所", "色彩 Ателье", "© 研究所")]
    public void ExifToolReadsTheTexts(int version, string description, string notice, string name, string copyright)
    {
        Shoot("shot.dng", "D65");
        Json($"{Profile} --icc-version {version}", "--name", name, "--copyright", copyright);
        Json("embed ~out/profile.json ~shot.dng -o ~copy.dng");

        Assert.Equal([name, copyright], Tags("out/profile.dcp", "-ProfileName", "-ProfileCopyright"));
        Assert.Equal([name, copyright], Tags("copy.dng", "-ProfileName", "-ProfileCopyright"));
        Assert.Equal([description, notice], Tags("out/D65/profile.icc", "-ProfileDescription", "-ProfileCopyright"));
    }

    [Fact]
    public void Version2HoldsTheNameInUnicodeAndSaysWhatItLoses()
    {
        Shoot("shot.dng", "D65");
        var (_, _, said) = Run($"{Profile} --name 色彩 --copyright 研究所");

        AssertSays(said, "--name: some programs show ?", "--copyright: a version 2 ICC has ?");
        byte[] icc = File.ReadAllBytes(Scratch["out/D65/profile.icc"]);
        byte[] countAndText = [0, 0, 0, 8, .. Encoding.BigEndianUnicode.GetBytes("色彩, D65\0")];
        Assert.True(icc.AsSpan().IndexOf(countAndText) > 0);
        AssertSays(Scratch.Run("iccdump", "-v3", "-t", "desc", "out/D65/profile.icc"), "??, D65", "8272 5f69");
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void ANamedIccStillTellsItsCamera(int version)
    {
        Shoot("shot.dng", "D65", camera: "Зенит M1");
        Shoot("other.dng", "D65", camera: "Зенит M2");
        Json($"{Profile} --icc-version {version} --name Studio --copyright Lab");

        Assert.Empty(Said(Json("verify ~out/D65/profile.icc --under D65 ~shot.dng"), "camera", "warning"));
        string warning = Said(Json("verify ~out/D65/profile.icc --under D65 ~other.dng"), "camera", "warning");
        AssertSays(warning, "is for a Зенит M1.");
    }

    [Fact]
    public void TheDefaultNameHasTheLensAndTheBody()
    {
        Json("spectral @camera.csv --matrix-only -o ~out --no-report --camera Acme --lens 50mm --serial 0042");

        Assert.Equal(["Characterize A/D65, 50mm, 0042"], Tags("out/profile.dcp", "-ProfileName"));
        Assert.Equal(["Acme, 50mm, 0042, A"], Tags("out/A/profile.icc", "-ProfileDescription"));
    }

    [Theory]
    [InlineData("", "Characterize D65")]
    [InlineData(" --name Line", "Line")]
    public void ABatchsUnitsHaveNamesOfTheirOwn(string option, string start)
    {
        Shoot("u1/D65.dng", "D65");
        Shoot("u2/D65.dng", "D65");
        Json($"profile ~u1 ~u2 --light D65 -o ~out --no-report{option}");

        Assert.All(["u1", "u2"], unit =>
            Assert.Matches($"^{start}, .*{unit}$", ProfileReader.Read(Scratch[$"out/{unit}/profile.dcp"]).Name)
        );
    }

    [Theory]
    [InlineData("--name", " ")]
    [InlineData("--copyright", "two\nlines")]
    public void ATextIsOneLine(string option, string text) =>
        AssertSays(Run("profile @shoot -o ~out", option, text).Error, option, "one line");

    private string[] Tags(string file, params string[] tags) =>
        Scratch.Run("exiftool", ["-s3", .. tags, file]).Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
