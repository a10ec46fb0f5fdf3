using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

public sealed class ShootFolderTests : ShootTest
{
    /// <summary>About the colour of tungsten.</summary>
    private static readonly string Lamp =
        "nm,power\n" + string.Concat(Enumerable.Range(0, 41).Select(step => $"{380 + 10 * step},{2 + 6 * step}\n"));

    [Fact]
    public void EveryFileThatLooksLikeInputIsUsedOrNamed()
    {
        Shoot("shoot/body3_tungsten.dng", "A");
        Shoot("shoot/D65.dng", "D65");
        Shoot("shoot/IMG_0412.dng", "D65");
        Shoot("shoot/rejects/D65.dng", "D50");
        Shoot("shoot/D65/more/still/deep.dng", "D65");
        Shoot("shoot/TL84-dark.dng", "D65", exposure: 0);
        Scratch.Write("shoot/D65.JPG", "the camera's preview");
        Scratch.Write("shoot/phone.heic", "a picture");
        Scratch.Write("shoot/A.csv", Lamp);
        Json("sample ~shoot/D65.dng -o ~sampled");
        File.Copy(Scratch["sampled/patches.csv"], Scratch["shoot/D65.csv"]);

        JsonNode profile = Json("profile ~shoot");

        Assert.Equal(("A D65", "body3_tungsten.dng D65.dng"), (LightsOf(profile), InputsOf(profile)));
        AssertSays(Said(profile, "input", "note"), "body3_tungsten.dng: taken as the chart under A");
        AssertSays(Said(profile, "unused", "note"), "D65.JPG");
        AssertSays(
            Said(profile, "unused", "warning"),
            "IMG_0412.dng",
            "rejects/D65.dng",
            "deep.dng",
            "TL84-dark.dng",
            "phone.heic",
            "A.csv: not used, being spectra",
            "D65.csv: not used, as readings"
        );
    }

    [Fact]
    public void ResultsSidecarsAndHiddenFilesRaiseNoAlarm()
    {
        Shoot("shoot/A.dng", "A");
        Shoot("shoot/D65.dng", "D65");
        Shoot("shoot/.trash/D50.dng", "D50");
        Scratch.Write("shoot/._A.dng", "a resource fork");
        Scratch.Write("shoot/A.xmp", "<x/>");
        Scratch.Write("shoot/A.json", """{"iso": 100}""");
        Scratch.Write("shoot/notes.txt", "The lamps were on for an hour.");
        Json("profile ~shoot -o ~shoot/results --no-report");
        Json("profile ~shoot -o ~shoot --no-report");
        Json("sample ~shoot/A.dng -o ~shoot/check");

        JsonNode profile = Json("profile ~shoot");

        Assert.Equal("A.dng D65.dng", InputsOf(profile));
        Assert.Empty(Said(profile, "unused", "warning") + Said(profile, "unused", "note"));
    }

    [Theory]
    [InlineData("D65_dark_velvet.dng")]
    [InlineData("D65-dark.dng")]
    public void ThePictureTellsAChartFromADarkFrame(string name)
    {
        Shoot($"shoot/{name}", "D65");
        Shoot("shoot/body3_dark.dng", "D65", exposure: 0);

        JsonNode calibration = Json("profile ~shoot")["calibrations"]![0]!;

        Assert.Equal(
            ["dark frame subtracted: body3_dark.dng"],
            calibration["corrections"]!.AsArray().GetValues<string>()
        );
    }

    [Theory]
    [InlineData("D50_0007.dng", "D65", "NIKON D50", 5.6, "D65")]
    [InlineData("D50_0007.dng", "D50", "NIKON D700", 5.6, "D50")]
    [InlineData("D60-1.dng", "D60", "Acme", 5.6, "D60")]
    [InlineData("D60-1.dng", "D65", "Canon EOS D60", 5.6, "D65")]
    [InlineData("booth_F11.dng", "F11", "Acme", 5.6, "F11")]
    [InlineData("booth_f11.dng", "F11", "Acme", 5.6, "F11")]
    [InlineData("booth_f11.dng", "D65", "Acme", 5.6, "D65")]
    [InlineData("booth_F7.dng", "D65", "Acme", 7.1, "D65")]
    public void TheCaptureSettlesADoubtfulName(string name, string light, string camera, double fNumber, string taken)
    {
        Shoot($"shoot/{name}", light, camera: camera, fNumber: fNumber);
        Assert.Equal(taken, LightsOf(Json("profile ~shoot")));
    }

    [Fact]
    public void FilesAndFoldersOfLightsAreOneShoot()
    {
        Shoot("A/0001.dng", "A");
        Shoot("D50/0001.dng", "D50");
        Shoot("StdA.dng", "A");
        Shoot("D50.dng", "D50");

        Assert.Equal("A D50", LightsOf(Json("profile ~D50.dng ~StdA.dng")));
        Assert.Equal("A D50", LightsOf(Json("profile ~D50 ~A")));
        Assert.Equal("A D50", LightsOf(Json("profile ~D50/0001.dng ~A/0001.dng")));
        AssertRefused("profile ~StdA.dng ~D65.dng", "D65.dng: there is no such file");
    }

    [Fact]
    public void NamedLightsChooseAmongAFoldersOwn()
    {
        Shoot("shoot/A.dng", "A");
        Shoot("shoot/A-dark.dng", "A", exposure: 0);
        Shoot("shoot/D65.dng", "D65");
        Scratch.Write("shoot/lamp.csv", Lamp);

        JsonNode measured = Json("profile ~shoot --light D65 --light ~shoot/lamp.csv");
        Assert.Equal(("lamp D65", "A.dng A-dark.dng lamp.csv D65.dng"), (LightsOf(measured), InputsOf(measured)));
        Assert.Empty(Said(measured, "unused", "warning"));

        JsonNode one = Json("profile --under D65 ~shoot");
        Assert.Equal("D65.dng", InputsOf(one));
        AssertSays(Said(one, "unused", "warning"), "A.dng", "A-dark.dng");
    }

    [Fact]
    public void SeveralUnitsInOneFolderAreNotAveraged()
    {
        Shoot("units/1/D65.dng", "D65");
        Shoot("units/2/D65.dng", "D65");
        AssertRefused("profile ~units", "as a batch");
    }

    [Theory]
    [InlineData("~one.dng", "the same file, one.dng")]
    [InlineData("~copy.dng", "the very same readings")]
    public void OneCaptureUnderTwoLightsIsAnError(string second, string cause)
    {
        Shoot("one.dng", "D65");
        File.Copy(Scratch["one.dng"], Scratch["copy.dng"]);

        var (status, _, error) = Run($"profile --under D65 ~one.dng --under D75 {second}");

        Assert.Equal(3, status);
        AssertSays(error, cause);
    }
}
