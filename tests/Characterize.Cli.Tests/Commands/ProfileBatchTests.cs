using System.Text.Json.Nodes;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Tests.Commands;

public sealed class ProfileBatchTests : CommandTest
{
    [Fact]
    public void ABatchNamesItsBadUnitsAndOutliersAndResumes()
    {
        var odd = new Sensor(ModelSensors.Typical.Channels.Select((channel, k) => channel.Scale(k == 0 ? 1.1 : 1)));
        for (int unit = 0; unit < 9; unit++)
            Scratch.Capture(
                $"=unit{unit}/D65.dng",
                scene: Scenes.Small with
                {
                    Seed = unit,
                    Exposure = unit == 2 ? 5 : 0.8,
                },
                sensor: unit == 5 ? odd : null
            );
        Scratch.Write("=unit7/D65.dng", "not a capture");
        string command =
            "profile -o ~out --json --resume "
            + string.Join(' ', Enumerable.Range(0, 9).Select(unit => $"~=unit{unit}/"));
        var (status, output, _) = Run(command + " --no-report");
        JsonArray units = JsonNode.Parse(output)!["units"]!.AsArray();
        Assert.Equal(3, status);
        Assert.Equal(
            ["=unit2", "=unit7"],
            units.Where(unit => (string?)unit!["status"] == "failed").Select(unit => (string?)unit!["unit"])
        );
        Assert.Equal(
            1.1,
            MatrixOf(units.Single(unit => unit!["outlier"] is not null)!["lights"]![0]!["cameraCalibration"])[0, 0],
            0.005
        );
        AssertSays(File.ReadAllText(Scratch["out/summary.csv"]), "\n'=unit2,failed,");
        Scratch.Capture("=unit0/D65.dng", scene: Scenes.Small with { Seed = 99 });
        Assert.Equal(
            6,
            JsonNode.Parse(Run(command).Output)!["units"]!.AsArray().Count(unit => (bool)unit!["resumed"]!)
        );
        AssertSays(Scratch.Run("pdftotext", "out/summary.pdf", "-"), "=unit7", "2 failed");
    }
}
