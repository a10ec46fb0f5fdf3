using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

public sealed class LightFileOptionTests : CommandTest
{
    [Theory]
    [InlineData("spectral @camera.csv --matrix-only -o ~out --no-report", "calibrations")]
    [InlineData("idt --sensitivities @camera.csv", "transforms")]
    public void TwoFilesOfOneNameAreTwoLights(string command, string member)
    {
        Scratch.Write("warm/lamp.csv", Samples.Curves([Illuminants.A], "power"));
        Scratch.Write("cool/lamp.csv", Samples.Curves([Illuminants.D65], "power"));

        JsonNode result = Json($"{command} --light ~warm/lamp.csv --light ~cool/lamp.csv");

        Assert.Equal(
            ["warm-lamp", "cool-lamp"],
            result[member]!.AsArray().Select(one => (string)one!["light"]!["name"]!)
        );
    }

    [Fact]
    public void PhotonsReachTheLightOfAnyCommand()
    {
        Scratch.Write("lamp.csv", Samples.Curves([Illuminants.A.Times(Spectrum.Of(nm => nm))], "value"));

        JsonNode profile = Json("profile --under ~lamp.csv @shoot/A.dng --photons --matrix-only");

        Assert.Equal(2856, (double)Json("light ~lamp.csv --photons")["cct"]!, 1.0);
        Assert.Equal(2856, (double)profile["calibrations"]![0]!["light"]!["cct"]!, 1.0);
        Assert.DoesNotContain("no effect", profile.ToJsonString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("spectral @camera.csv --matrix-only --photons", true)]
    [InlineData("idt --under A @shoot/A.dng --quantum-efficiency", true)]
    [InlineData("spectral @camera.csv --matrix-only --quantum-efficiency", false)]
    public void AnOptionWithoutItsFileIsNamed(string command, bool isNamed) =>
        Assert.Equal(isNamed, Run(command).Error.Contains("no effect", StringComparison.Ordinal));
}
