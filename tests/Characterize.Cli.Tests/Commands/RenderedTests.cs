using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

public sealed class RenderedTests : FindingTest
{
    [Theory]
    [InlineData("srgb", "sRGB", "D65")]
    [InlineData("srgb", "sRGB", "A")]
    [InlineData("adobe-rgb", "Adobe RGB", "D65")]
    [InlineData("rec2020", "Rec. 2020", "D65")]
    [InlineData("prophoto", "ProPhoto", "A")]
    [InlineData("aces", "ACES", "D65")]
    [InlineData("xyz", "XYZ", "D65")]
    public void ALinearPictureInAnySpaceIsRefusedWithoutATag(string space, string name, string light)
    {
        Scratch.Capture("chart.dng", light);
        Assert.Equal(0, Run($"develop ~chart.dng --space {space} --curve linear -o ~out.tif").Status);
        Scratch.Run("exiftool", "-icc_profile=", "out.tif");

        var (status, output, _) = Run($"profile --under {light} ~out.tif --json");
        Assert.Equal(3, status);
        AssertSays((string)Only("rendered", JsonNode.Parse(output)!)["message"]!, $"already: its matrix to {name}");
    }

    [Fact]
    public void DcrawsPictureIsRefusedAndTheAdvisedExportIsNot()
    {
        Scratch.Capture("chart.dng");
        Scratch.Run("dcraw", "-4", "-T", "chart.dng");
        JsonNode finding = Only("rendered", JsonNode.Parse(Run("profile --under D65 ~chart.tiff --json").Output)!);
        AssertSays((string)finding["message"]!, "ICC profile", "sRGB");

        string advised = ((string)finding["remedy"]!).Split("dcraw ")[1].Split(" does")[0];
        Scratch.Run("dcraw", [.. advised.Split(' '), "chart.dng"]);
        Assert.Empty(Serious(Json("profile --under D65 ~chart.tiff")));

        // Saved again by a program that tags everything, it is still the sensor's data.
        Scratch.Run("exiftool", "-ExifIFD:ColorSpace=sRGB", "chart.tiff");
        Assert.Empty(Serious(Json("profile --under D65 ~chart.tiff")));
    }

    [Theory]
    [InlineData("out.tif")]
    [InlineData("out.png")]
    public void APhotographWithItsCurveIsProfiledButIsNotGood(string name)
    {
        Scratch.Capture("chart.dng");
        Assert.Equal(0, Run($"develop ~chart.dng -o ~{name}").Status);
        JsonNode profile = Json($"profile --under D65 ~{name} --transfer srgb");

        Assert.Single(profile["calibrations"]!.AsArray());
        AssertSays((string)Only("rendered", profile)["message"]!, "it has ", "its matrix to sRGB");
    }
}
