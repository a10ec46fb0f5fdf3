using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

/// <summary>
/// The profile command on a folder with saved choices, held against the same choices typed as options.
/// </summary>
public sealed class ChoicesTests : CommandTest
{
    private const string Corners = "83.5,69.9,515.5,69.9,515.5,329.1,83.5,329.1";

    [Fact]
    public void VersionOneIsHonouredWhole()
    {
        Scratch.Write("s/workbench.json", File.ReadAllText(Samples.Stored("workbench-1.json")));
        Scratch.Write("s/workbench/chart.csv", Samples.LabCsv());
        Scratch.Write("s/workbench/halogen.csv", Samples.Curves([Illuminants.Planckian(2900)], "power"));
        Scratch.Capture("s/card/1.dng", "2900K");
        Scratch.Capture("s/card/2.dng", "D50");
        Scratch.Capture("s/card/3.dng", "D50", Scenes.Small with { Exposure = 0 });
        Scratch.Capture("s/card/4.dng", "F11");

        JsonNode saved = Json("profile ~s");
        JsonNode warm = Json(
            "profile --under ~s/workbench/halogen.csv ~s/card/1.dng --reference ~s/workbench/chart.csv"
        );
        JsonNode cool = Json(
            $"profile --under D50 ~s/card/2.dng --dark ~s/card/3.dng --corners {Corners} --exclude 13,18 "
                + "--reference ~s/workbench/chart.csv"
        );

        Assert.Equal([.. Matrices(warm), .. Matrices(cool)], Matrices(saved));
        Assert.Equal("Bench camera", (string?)saved["camera"]!["uniqueCameraModel"]);
        Assert.Equal("Night shift", (string?)saved["provenance"]!["operator"]);
        Assert.Equal("Booth 2", (string?)saved["names"]!["dcp"]);
        Assert.Contains(saved["provenance"]!["inputs"]!.AsArray(), input =>
            (string?)input!["name"] == "workbench.json"
        );
        AssertSays(Said(saved), "4.dng: not used, by your choice", "patch 13, 18", "measured lamp");
        Assert.Empty(Warnings(saved));
    }

    [Fact]
    public void WhatIsNotChosenIsStillGuessed()
    {
        Shoot(("1", "A"), ("2", "D65"), ("3", "F11"));
        Choose(""" "shots": {"3.dng": {"use": "chart", "light": "TL84"}} """);

        JsonNode typed = Json("profile --under A ~s/1.dng --under D65 ~s/2.dng --under F11 ~s/3.dng");
        JsonNode saved = Json("profile ~s");
        Assert.Equal(Matrices(typed), Matrices(saved));
        Assert.Equal(Matrices(typed, "otherLights"), Matrices(saved, "otherLights"));
    }

    [Fact]
    public void AShotWithTheGreysOfAChosenOneGoesWithIt()
    {
        Shoot(("1", "F11"), ("2", "F11"), ("3", "D65"));
        Choose(""" "shots": {"1.dng": {"use": "chart", "light": "F11"}} """);

        JsonNode saved = Json("profile ~s");
        Assert.Equal(Matrices(Json("profile --under F11 ~s/1.dng ~s/2.dng --under D65 ~s/3.dng")), Matrices(saved));
        AssertSays(Said(saved), "2.dng: taken as the chart under F11, having the greys");
    }

    [Fact]
    public void AShotWhoseLightCannotBeToldIsNamedAsUnused()
    {
        Shoot(("1", "A"), ("2", "F11"));
        Choose(""" "shots": {"1.dng": {"use": "chart", "light": "A"}} """);

        Assert.StartsWith("2.dng: not used, as no light is chosen", Assert.Single(Warnings(Json("profile ~s"))));
    }

    [Fact]
    public void AReshootSupersedesAWorseShotUnlessThatWasChosen()
    {
        Shoot(("D65-2", "D65"));
        Scratch.Capture("s/D65-1.dng", "D65", Scenes.Small with { Exposure = 1.4 });
        Choose("");

        JsonNode saved = Json("profile ~s");
        Assert.Equal(Matrices(Json("profile --under D65 ~s/D65-2.dng")), Matrices(saved));
        AssertSays(Said(saved), "D65-1.dng: not used, as D65 has a better shot (clipped)");

        Choose(""" "shots": {"D65-1.dng": {"use": "chart", "light": "D65"}} """);
        Assert.Equal(Matrices(Json("profile --under D65 ~s/D65-1.dng ~s/D65-2.dng")), Matrices(Json("profile ~s")));
    }

    [Fact]
    public void AShotWhoseOnlyFaultIsLeftOutIsNoLongerSuperseded()
    {
        Shoot(("D65-2", "D65"));
        Scratch.Capture("s/D65-1.dng", "D65", Scenes.Small with { Hidden = [15] });
        Choose("");
        AssertSays(Said(Json("profile ~s")), "D65-1.dng: not used");

        Choose(""" "lights": {"D65": {"excluded": [15]}} """);
        JsonNode typed = Json("profile --under D65 ~s/D65-1.dng ~s/D65-2.dng --exclude 15");
        Assert.Equal(Matrices(typed), Matrices(Json("profile ~s")));
    }

    [Fact]
    public void ADamagedFileIsSetAsideUnlessItsLightHasNoOther()
    {
        Shoot(("A", "A"), ("D65", "D65"));
        byte[] cut = File.ReadAllBytes(Scratch["s/A.dng"])[..5000];
        Scratch.Write("s/A-2.dng", cut);
        Scratch.Write("s/dark.dng", cut);
        Choose("");

        JsonNode saved = Json("profile ~s");
        Assert.Equal(Matrices(Json("profile ~s/A.dng ~s/D65.dng")), Matrices(saved));
        Assert.Equal(["A-2.dng", "dark.dng"], Warnings(saved).Select(text => text.Split(':')[0]).Order());

        File.Delete(Scratch["s/A.dng"]);
        var (status, _, error) = Run("profile ~s");
        Assert.Equal(2, status);
        AssertSays(error, "A-2.dng", "cut short");
    }

    [Fact]
    public void TheJpegBesideALeftOutRawDoesNotTakeItsPlace()
    {
        Shoot(("A", "A"), ("D65", "D65"));
        Scratch.Write("s/A.jpg", [0xFF, 0xD8, 0xFF]);
        Choose(""" "shots": {"A.dng": {"use": "none"}} """);

        Assert.Equal(Matrices(Json("profile ~s/D65.dng")), Matrices(Json("profile ~s")));
    }

    [Fact]
    public void WhatIsTypedComesFirst()
    {
        Shoot(("A", "A"), ("D65", "D65"));
        Choose(""" "options": {"camera": "Saved"}, "shots": {"A.dng": {"use": "none"}} """);

        JsonNode typed = Json("profile ~s --camera Typed");
        Assert.Equal("Typed", (string?)typed["camera"]!["uniqueCameraModel"]);
        AssertSays(Said(typed), "--camera gives way");
        Assert.Equal(2, Matrices(Json("profile ~s --no-choices")).Length);
    }

    [Theory]
    [InlineData("profile ~s --light A,D65")]
    [InlineData("profile --under A ~s --under D65 ~s")]
    public void ChoicesThatARunPassesOverAreNamed(string command)
    {
        Shoot(("A", "A"), ("D65", "D65"));
        Choose(""" "shots": {"A.dng": {"use": "none"}} """);

        Assert.StartsWith(
            "workbench.json: the workbench's choices are not used",
            Assert.Single(Warnings(Json(command)))
        );
    }

    [Fact]
    public void ABatchHonoursEachUnitsShotsAndNamesItsOptions()
    {
        Shoot(("A", "A"), ("D65", "D65"));
        Scratch.Capture("t/D65.dng");
        Choose(""" "options": {"operator": "Saved"}, "shots": {"A.dng": {"use": "none"}} """);

        Json("profile ~s ~t -o ~out --no-report");
        JsonNode unit = JsonNode.Parse(File.ReadAllText(Scratch["out/s/profile.json"]))!;
        Assert.Equal(Matrices(Json("profile ~s/D65.dng")), Matrices(unit));
        AssertSays(Assert.Single(Warnings(unit)), "--operator is not used");
    }

    [Fact]
    public void AMisspeltKeyIsNamed()
    {
        Shoot(("A", "A"));
        Choose(""" "lights": {"A": {"exclude": [3]}} """);

        AssertSays(Assert.Single(Warnings(Json("profile ~s"))), "'exclude'");
    }

    [Theory]
    [InlineData(""" "options": {"reference": "../chart.csv"} """, "not a path within the folder")]
    [InlineData(""" "lights": {"A": {"lamp": "/lamp.csv"}} """, "not a path within the folder")]
    [InlineData(""" "shots": {"A.dng": {"use": "chart"}} """, "a chart needs a light")]
    [InlineData(""" "shots": {"A.dng": {"light": "D65"}} """, "a light needs a use")]
    [InlineData(""" "shots": {"A.dng": {"use": "chart", "light": "moon"}} """, "'moon' is not a light")]
    [InlineData(""" "shots": {"A.dng": {"use": "grey"}} """, "'grey' is not one of")]
    [InlineData(""" "shots": {"A.dng": {"corners": [1, 2]}} """, "not eight positions")]
    [InlineData(""" "shots": {"A.dng": null} """, "null")]
    public void ChoicesThatCannotBeHonouredAreRefused(string members, string cause)
    {
        Shoot(("A", "A"));
        Choose(members);

        var (status, _, error) = Run("profile ~s");
        Assert.Equal(2, status);
        AssertSays(error, "workbench.json", cause);
    }

    private static string[] Matrices(JsonNode profile, string list = "calibrations") =>
        [.. profile[list]!.AsArray().Select(light => light!["colorMatrix"]!.ToJsonString())];

    private static string Said(JsonNode profile) =>
        string.Join('\n', profile["findings"]!.AsArray().Select(finding => (string?)finding!["message"]));

    private static string[] Warnings(JsonNode profile) =>
        [
            .. profile["findings"]!
                .AsArray()
                .Where(finding => (string?)finding!["severity"] != "note")
                .Select(finding => (string)finding!["message"]!),
        ];

    private void Shoot(params (string Name, string Light)[] shots)
    {
        foreach ((int index, (string name, string light)) in shots.Index())
            Scratch.Capture($"s/{name}.dng", light, Scenes.Small with { Seed = index + 10 });
    }

    private void Choose(string members) =>
        Scratch.Write("s/workbench.json", $$"""{"formatVersion": 1, {{members}} }""");
}
