namespace Characterize.Cli.Tests.Judges;

public sealed class RawTherapeeTests : RenderingTest
{
    [Fact]
    public void RawTherapeeRendersTheDcpAsDevelopDoes()
    {
        ProfilePoorCamera("");

        Lab[] theirs = Render("D65", "out/profile.dcp");

        AssertAgree(Developed("D65"), theirs, "DCP");
        Assert.True(MeanDifference(Developed("D65", more: "--matrix-only"), theirs) > 0.6);
    }

    [Theory]
    [InlineData("A", 2)]
    [InlineData("D65", 4)]
    public void RawTherapeeRendersTheLutProfileAsDevelopRendersTheDcp(string light, int version)
    {
        ProfilePoorCamera($"--luts --icc-version {version}");

        AssertAgree(Developed(light), Render(light, $"out/{light}/profile-lut.icc"), "table");
    }

    [Theory]
    [InlineData("A")]
    [InlineData("D65")]
    public void RawTherapeeRendersAToneCurveAndBorrowedMatricesAsDevelopDoes(string light)
    {
        Scratch.Write("curve.csv", "input,output\n0,0\n0.1,0.13\n0.3,0.48\n0.6,0.82\n1,1\n");
        ProfilePoorCamera("--tone-curve ~curve.csv --color-matrices-from ~poor/D65.dng");

        Lab[] theirs = Render(light, "out/profile.dcp", toneCurve: true);
        Json($"develop ~poor/{light}.dng --profile ~out/profile.dcp --space prophoto --curve profile -o ~curved.tif");

        AssertAgree(ColorsIn("curved.tif"), theirs, "curve and matrices");
        Assert.True(MeanDifference(Developed(light), theirs) > 3);
    }

    private Lab[] Render(string light, string profile, bool toneCurve = false)
    {
        Json($"embed ~out/profile.dcp ~poor/{light}.dng -o ~in.dng");
        Scratch.Write(
            "neutral.pp3",
            $"""
            [Version]
            AppVersion=5.9
            Version=349
            [White Balance]
            Enabled=true
            Setting=Camera
            [RAW Bayer]
            Border=0
            [Color Management]
            InputProfile=file:{Scratch[profile]}
            ToneCurve={(toneCurve ? "true" : "false")}
            ApplyLookTable=false
            ApplyHueSatMap=true
            DCPIlluminant=0
            WorkingProfile=ProPhoto
            OutputProfile=RTv4_Large
            """
        );
        Scratch.Run("rawtherapee-cli", "-o", "theirs.tif", "-p", "neutral.pp3", "-t", "-b16", "-Y", "-c", "in.dng");
        return ColorsIn("theirs.tif");
    }
}
