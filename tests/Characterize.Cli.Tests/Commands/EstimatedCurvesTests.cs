using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

/// <summary>Every command that reads a profile's estimated sensitivities says that they are estimated.</summary>
public sealed class EstimatedCurvesTests : CommandTest
{
    private const string Curves = "~out/estimated-sensitivities.json";

    [Fact]
    public void TheMarkFollowsTheCurves()
    {
        JsonNode estimated = Json("profile @shoot -o ~out --no-report")["estimated"]!;

        JsonNode spectral = Json($"spectral {Curves} --matrix-only");
        Assert.Equal((double)estimated["vora"]!["value"]!, (double)spectral["vora"]!, 1e-5);
        Assert.Equal(
            (double)estimated["vora"]!["uncertainty"]!,
            (double)spectral["estimated"]!["voraUncertainty"]!,
            1e-4
        );
        Assert.True(
            (double)spectral["calibrations"]![0]!["smi"]!["uncertainty"]! > (double)estimated["smi"]!["uncertainty"]!
        );
        Assert.DoesNotContain(spectral["findings"]!.AsArray(), finding => (string?)finding!["severity"] == "warning");

        string[] commands =
        [
            $"spectral {Curves} --csv ~ranking.csv",
            $"idt --sensitivities {Curves} --light D55 -o ~aces",
            $"simulate --sensitivities {Curves} -o ~chart.dng",
            $"inspect {Curves}",
        ];
        Assert.All(commands, command =>
            Assert.Contains("curves are estimated", Json(command).ToString(), StringComparison.Ordinal)
        );

        string[] files = ["ranking.csv", "aces/idt-D55.ctl", "aces/idt-D55.clf"];
        Assert.All(files, file => Assert.Matches(@"\(estimated\)|were estimated", File.ReadAllText(Scratch[file])));
    }
}
