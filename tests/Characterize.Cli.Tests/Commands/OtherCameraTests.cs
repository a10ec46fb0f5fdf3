using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

public sealed class OtherCameraTests : CommandTest
{
    [Theory]
    [InlineData("verify ~out/profile.dcp --under D65 ~shot.dng", "2")]
    [InlineData("verify ~out/D65/profile.icc --under D65 ~shot.dng", "2")]
    [InlineData("develop ~shot.dng --profile ~out/D65/profile.icc -o ~shot.png", "4")]
    [InlineData("develop ~shot.dng --profile ~out/profile.json --cct 5000 -o ~shot.png", "2")]
    [InlineData("embed ~out/profile.dcp ~shot.dng -o ~copy.dng", "2")]
    public void AnotherCamerasProfileIsNamedAndAnotherSpellingIsNot(string command, string iccVersion)
    {
        Json("simulate --size 600x400 -o ~shot.dng --camera", "ACME CORPORATION ACME R7m2");
        string[] Warnings(string camera)
        {
            Json($"profile --under D65 ~shot.dng -o ~out --no-report --icc-version {iccVersion} --camera", camera);
            IEnumerable<JsonNode?> findings = Json(command)["findings"]!.AsArray();
            return
            [
                .. findings.Where(one => (string?)one!["code"] == "camera").Select(one => (string)one!["message"]!),
            ];
        }

        Assert.Empty(Warnings("Acme R7 Mark II"));
        AssertSays(Assert.Single(Warnings("Acme R7")), "shot.dng", "R7m2", "is for a Acme R7.");
    }
}
