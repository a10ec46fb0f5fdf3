using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

/// <summary>Folders whose names say nothing, as they come off a camera's card.</summary>
public sealed class CardTests : ShootTest
{
    [Theory]
    [InlineData("~card")]
    [InlineData("~card --light D65,A")]
    [InlineData("--under D65 ~card --under A ~card")]
    public void ACardGivesTheProfileOfItsFilesSortedByHand(string arguments)
    {
        Shoot("card/DCIM/100ACME/P0001.dng", "D65");
        Shoot("card/DCIM/100ACME/P0002.dng", "A");
        Shoot("card/DCIM/100ACME/P0003.dng", "A", exposure: 0);
        Shoot("card/DCIM/100ACME/P0004.dng", "D65", exposure: 0.3);
        Scratch.Write("card/DCIM/100ACME/P0005.dng", "cut short");
        const string Frame = "~card/DCIM/100ACME/P000";
        JsonNode byHand = Json($"profile --under A {Frame}2.dng --under D65 {Frame}1.dng {Frame}4.dng");

        JsonNode profile = Json($"profile {arguments}");

        Assert.True(JsonNode.DeepEquals(byHand["calibrations"], profile["calibrations"]));
        Assert.Equal("P0002.dng P0001.dng P0004.dng", InputsOf(profile));
        AssertSays(Said(profile, "input", "note"), "P0002.dng: taken as the chart under A", "about 2900 K");
        AssertSays(Said(profile, "unused", "warning"), "P0003.dng: not used, as no chart", "P0005.dng");
    }

    [Theory]
    [InlineData("D50", "", "about 5000 K")]
    [InlineData("A D75", "", "not plainly A or D65")]
    [InlineData("A D50 D65", " --light A --light D65", "3 lights")]
    [InlineData("D65 D65", " --light A --light D65", "one light")]
    [InlineData("D50 D65", " --light D65", "2 lights")]
    [InlineData("TL84 CWF", " --light TL84 --light CWF", "too alike")]
    public void ACardThatIsNotPlainIsRefused(string lights, string options, string cause)
    {
        ShootCard("card", lights);
        AssertRefused($"profile ~card{options}", cause, "P0.dng");
    }

    [Fact]
    public void NamedLightsAreMatchedByTheirWarmth()
    {
        ShootCard("card", "D50 TL84");
        JsonNode profile = Json("profile ~card --light D50 --light TL84");
        Assert.Equal(("TL84 D50", "P1.dng P0.dng"), (LightsOf(profile), InputsOf(profile)));
    }

    [Fact]
    public void OneLightIsPickedFromAPlainCard()
    {
        ShootCard("card", "A D65");
        Shoot("card/P9.dng", "A", exposure: 0);

        JsonNode profile = Json("profile --under D65 ~card --dark ~card/P9.dng");

        Assert.Equal("P1.dng P9.dng", InputsOf(profile));
        Assert.StartsWith("P0.dng: not used", Said(profile, "unused", "warning"), StringComparison.Ordinal);
        Assert.DoesNotContain("P9", Said(profile, "unused", "warning"), StringComparison.Ordinal);
    }

    [Fact]
    public void TwoCamerasAreRefused()
    {
        Shoot("card/P0.dng", "A", camera: "Acme One");
        Shoot("card/P1.dng", "D65", camera: "Acme Two");
        AssertRefused("profile ~card", "2 cameras", "Acme Two: P1.dng");
    }

    [Fact]
    public void ACardWithoutAChartIsAnUnusableCapture()
    {
        Shoot("card/P0.dng", "A", exposure: 0);
        Assert.Equal(3, Run("profile ~card").Status);
    }

    [Fact]
    public void ABatchOfCardsTakesTheNamedLightsAndResumes()
    {
        ShootCard("one", "A D50");
        ShootCard("two", "D50 A");
        const string Command = "profile ~one ~two --light A,D50 -o ~out --no-report --resume";

        Json(Command);

        Assert.Equal("P1.dng P0.dng", InputsOf(JsonNode.Parse(File.ReadAllText(Scratch["out/two/profile.json"]))!));
        Assert.All(Json(Command)["units"]!.AsArray(), unit => Assert.True((bool)unit!["resumed"]!));
    }

    private void ShootCard(string folder, string lights)
    {
        foreach (var (index, light) in lights.Split(' ').Index())
            Shoot($"{folder}/P{index}.dng", light);
    }
}
