using System.Text.Json.Nodes;
using Characterize.Engine.Housekeeping;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Tests.Commands;

/// <summary>Which units of a batch count, which are reused, and which stay in its folder.</summary>
public sealed class BatchAccountTests : CommandTest
{
    [Fact]
    public void OutliersAndIncompleteUnitsAreNotGoodAndStayOutOfTheMean()
    {
        static Sensor Redder(double gain) =>
            new(ModelSensors.Typical.Channels.Select((channel, k) => channel.Scale(k == 0 ? gain : 1)));

        Shoot(5, "A", "D65");
        Scratch.Capture("u3/D65.dng", sensor: Redder(1.15));
        Scratch.Capture("u3/A.dng", "A", sensor: Redder(1.15));
        Scratch.Capture("u5/D65.dng", sensor: Redder(1.01));

        JsonNode batch = Json(Batch(0, 1, 2, 3, 4, 5));
        JsonNode sound = Json(Batch(0, 1, 2, 4));

        Assert.Equal(["ok", "ok", "ok", "warning", "ok", "warning"], Each<string>(batch, "status"));
        Assert.Equal("A", (string?)batch["units"]![5]!["missingLights"]![0]);
        Assert.True(JsonNode.DeepEquals(sound["lights"], batch["lights"]));
        Assert.True(JsonNode.DeepEquals(sound["units"]![0], batch["units"]![0]));
    }

    [Fact]
    public void OneUnitUnderAStrayLightDoesNotFaultTheRest()
    {
        Shoot(2, "A", "D65");
        Scratch.Capture("u2/A.dng", "A");
        Scratch.Capture("u2/D50.dng", "D50");

        JsonNode batch = Json("profile ~u0 ~u1 ~u2 -o ~out --no-report");

        Assert.Equal([true, true, false], Each<bool>(batch, "inMean"));
        Assert.Null(batch["units"]![2]!["lights"]![1]!["cameraCalibration"]);
        AssertSays(Run(Batch(0, 1, 2)).Output, "2 good, 1 with warnings", "no capture under D65");
    }

    [Fact]
    public void AUnitOfAnotherModelIsAnOutlierEvenInASmallBatch()
    {
        Shoot(2, "D65");
        Json("simulate --size 600x400 -o ~u2/D65.dng --camera Bellows");

        Assert.Equal([true, true, false], Each<bool>(Json(Batch(0, 1, 2)), "inMean"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AUnitThatFailsOrIsDroppedLosesItsEarlierProfile(bool isListed)
    {
        Shoot(4, "D65");
        Json(Batch(0, 1, 2, 3));
        Scratch.Write("out/u3/notes.txt", "sent back");
        Scratch.Write("u1/D65.dng", "not a capture");
        foreach (string list in Directory.GetFiles(Scratch["out"], ResultList.FileName, SearchOption.AllDirectories))
        {
            if (!isListed)
                File.Delete(list);
        }

        Assert.Equal(3, Run(Batch(0, 1)).Status);

        Assert.Equal(["u0", "u3"], Directory.GetDirectories(Scratch["out"]).Select(Path.GetFileName).Order());
        Assert.Equal([Scratch["out/u3/notes.txt"]], Directory.GetFileSystemEntries(Scratch["out/u3"]));
    }

    [Fact]
    public void AMistypedBatchRemovesNothing()
    {
        Shoot(2, "D65");
        Json(Batch(0, 1));

        Assert.Equal(2, Run(Batch(8, 9)).Status);
        Assert.True(File.Exists(Scratch["out/u0/profile.dcp"]));
    }

    [Theory]
    [InlineData("--block 12 --lens it's", "--lens=it's --block 12 --lab North", true)]
    [InlineData("--serial 77", "--max-mean 9", true)]
    [InlineData("--max-mean 8", "--max-mean 9", false)]
    [InlineData("--block 12", "--block 10", false)]
    [InlineData("--lens macro", "--lens macro --matrix-only", false)]
    [InlineData("--no-flare --icc-version 4", "--no-flare", false)]
    public void OnlyAResultOfTheSameOptionsIsResumed(string earlier, string now, bool resumed)
    {
        Shoot(2, "D65");
        Json($"profile ~u0 -o ~out/u0 --no-report {earlier}");

        Assert.Equal([resumed, false], Each<bool>(Json($"{Batch(0, 1)} --resume {now}"), "resumed"));
    }

    [Fact]
    public void AUnitWhoseFilesNowStandForAnotherLightIsNotResumed()
    {
        Scratch.Capture("u0/D65/1.dng");
        Scratch.Capture("u1/D65/1.dng");
        Json(Batch(0, 1));
        Directory.Move(Scratch["u1/D65"], Scratch["u1/D60"]);

        Assert.Equal([true, false], Each<bool>(Json(Batch(0, 1) + " --resume"), "resumed"));
    }

    private static string Batch(params int[] units) =>
        $"profile {string.Join(' ', units.Select(unit => $"~u{unit}"))} -o ~out --no-report";

    private static T[] Each<T>(JsonNode batch, string member) =>
        [.. batch["units"]!.AsArray().Select(unit => unit![member]!.GetValue<T>())];

    private void Shoot(int units, params string[] lights)
    {
        for (int unit = 0; unit < units; unit++)
        {
            foreach (string light in lights)
                Scratch.Capture($"u{unit}/{light}.dng", light, Scenes.Small with { Seed = unit });
        }
    }
}
