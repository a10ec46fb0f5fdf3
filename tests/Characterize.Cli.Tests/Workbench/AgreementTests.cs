using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Workbench;

/// <summary>What the page shows and writes is what the command gives, whatever it has remembered.</summary>
public sealed class AgreementTests : ServerTest
{
    [Fact]
    public async Task LookingAtASoundFolderWritesNothing()
    {
        await OpenOnTwoLights();
        Assert.Equal(2, Directory.GetFileSystemEntries(Scratch["s"]).Length);
    }

    [Fact]
    public async Task TheFiguresAreTheReports()
    {
        JsonNode state = await OpenOnTwoLights();
        await Write(state);
        string report = await Client.GetStringAsync("report.html", Cancel);

        JsonNode[] cards =
        [
            .. state["result"]!["summary"]!
                .AsArray()
                .OfType<JsonNode>()
                .Where(block => (string?)block["kind"] == "card"),
        ];
        Assert.Equal(2, cards.Length);
        AssertSays(
            report,
            cards
                .SelectMany(card => card["readouts"]!.AsArray())
                .Select(readout => $"<strong>{readout!["value"]}</strong>")
        );
        AssertSameAsCommand();
    }

    [Fact]
    public async Task AReshootIsTakenByTheCommandToo()
    {
        Scratch.Capture("s/3.dng", "D65", Scenes.Small with { Exposure = 1.4, Seed = 3 });
        JsonNode state = await OpenOnTwoLights(others: 1);

        Assert.Equal("none", (string?)TileOf(state, "3.dng")["use"]);
        Assert.True((bool)TileOf(state, "2.dng")["isBest"]!);
        await Write(state);
        AssertSameAsCommand();
    }

    [Fact]
    public async Task AFileThatIsWrittenAnewIsReadAnew()
    {
        JsonNode before = await OpenOnTwoLights();
        Scratch.Capture("s/2.dng", "D65", Scenes.Small with { Seed = 9, Exposure = 0.6 });

        await Write(before, HttpStatusCode.Conflict);
        await Write(await Settled(shots: 2));
        AssertSameAsCommand();
    }

    [Fact]
    public async Task AReferenceThatIsEditedIsReadAnew()
    {
        await OpenOnTwoLights();
        await Post("file?name=chart.csv", Samples.LabCsv());
        await Post("choices", """{"options": {"reference": "workbench/chart.csv"}}""");
        JsonNode before = await Settled(shots: 2);

        Scratch.Write("s/workbench/chart.csv", Samples.Curves(Samples.Chart.Reflectances, Samples.Chart.Names));
        await Write(before, HttpStatusCode.Conflict);
        await Write(await Settled(shots: 2));
        AssertSameAsCommand();
    }

    [Fact]
    public async Task AWrongLampShowsOnItsTile()
    {
        await OpenOnTwoLights();
        await Post("choices", """{"shots": {"2.dng": {"use": "chart", "light": "F11"}}}""");

        JsonNode tile = TileOf(await Settled(shots: 2), "2.dng");
        Assert.NotEqual("good", (string?)tile["grade"]);
        AssertSays((string)tile["verdict"]!, "light-mismatch");
    }

    [Fact]
    public async Task AChartWithoutALightIsNotCalledGood()
    {
        Scratch.Capture("s/1.dng", "F11");
        Open();

        JsonNode state = await Settled(shots: 1);
        Assert.Equal("needs a light", (string?)TileOf(state, "1.dng")["verdict"]);
        await Write(state, HttpStatusCode.Conflict);
        Assert.Equal(2, Run("profile ~s").Status);
        Assert.EndsWith("once each.", (string?)state["result"]!["findings"]![0]!["message"]);
    }

    [Fact]
    public async Task AFileThatWasClosedHalfWayIsWaitedFor()
    {
        await OpenOnTwoLights();
        byte[] whole = await File.ReadAllBytesAsync(
            Scratch.Capture("3.dng", "A", Scenes.Small with { Seed = 3 }),
            Cancel
        );
        Scratch.Write("s/3.dng", whole[..(whole.Length / 2)]);

        JsonNode waiting = await StateWhen(state => state["shots"]!.AsArray().Count == 3);
        Assert.Equal("arriving", (string?)TileOf(waiting, "3.dng")["status"]);
        await File.AppendAllBytesAsync(Scratch["s/3.dng"], whole[(whole.Length / 2)..], Cancel);
        await StateWhen(state => (string?)TileOf(state, "3.dng")["verdict"] == "good");
    }

    [Fact]
    public async Task ADamagedFileIsReviewedAFewTimesAndNotForEver()
    {
        JsonNode before = await OpenOnTwoLights();
        Scratch.Write("s/3.dng", [0x49, 0x49, 42, 0, 8, 0, 0, 0]);

        JsonNode state = await Settled(shots: 3);
        Assert.Equal("damaged", (string?)TileOf(state, "3.dng")["status"]);
        Assert.True((bool)state["result"]!["isUsable"]!);

        // It is listed, read, waited for and given up, and each of those may be shown in a few steps.
        Assert.InRange((int)state["version"]! - (int)before["version"]!, 1, 25);
    }

    [Fact]
    public async Task AFileThatWasLockedIsReadOnceItIsFree()
    {
        string path = Scratch.Capture("s/3.dng", "A", Scenes.Small with { Seed = 3 });
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddHours(-1));
        JsonNode before;
        using (File.OpenHandle(path, share: FileShare.None))
            before = await OpenOnTwoLights(others: 1);

        Assert.Equal("damaged", (string?)TileOf(before, "3.dng")["status"]);
        await Write(before, HttpStatusCode.Conflict);
        Assert.Equal("good", (string?)TileOf(await Settled(shots: 3), "3.dng")["verdict"]);
    }

    [Fact]
    public async Task ABrokenLinkHasATile()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege there.");
        await OpenOnTwoLights();
        File.CreateSymbolicLink(Scratch["s/3.dng"], Scratch["gone.dng"]);

        JsonNode state = await Settled(shots: 3);
        Assert.Equal("damaged", (string?)TileOf(state, "3.dng")["status"]);
        await Write(state);
        AssertSameAsCommand();
    }

    [Fact]
    public async Task AReferenceIsWatchedWhateverItsName()
    {
        Scratch.Write("s/measurements.csv", Samples.LabCsv());
        Scratch.Write("s/workbench.json", """{"formatVersion": 1, "options": {"reference": "measurements.csv"}}""");
        JsonNode before = await OpenOnTwoLights();
        Assert.True((bool)before["result"]!["isUsable"]!);

        Scratch.Write("s/measurements.csv", Samples.Curves(Samples.Chart.Reflectances, Samples.Chart.Names));
        await Write(before, HttpStatusCode.Conflict);
    }

    [Fact]
    public async Task ReadingsFromTheSampleCommandAreWatched()
    {
        Scratch.Capture("A.dng", "A");
        Json("sample ~A.dng -o ~sampled");
        string readings = await File.ReadAllTextAsync(Scratch["sampled/patches.csv"], Cancel);
        Scratch.Write("s/A/patches.csv", readings);
        Open();
        JsonNode before = await Settled(shots: 1);
        await Write(before);

        Scratch.Write("s/A/patches.csv", readings + "\n");
        await Write(before, HttpStatusCode.Conflict);
    }

    [Fact]
    public async Task ALampThatIsRefusedCanBeTakenBack()
    {
        await OpenOnTwoLights();
        await Post("file?name=lamp.csv", "no spectrum");
        await Post("choices", """{"lights": {"A": {"lamp": "workbench/lamp.csv"}}}""");

        JsonNode state = await Settled(shots: 2);
        Assert.Equal("workbench/lamp.csv", (string?)state["lights"]![0]!["choice"]!["lamp"]);
        Assert.Equal("not judged", (string?)TileOf(state, "2.dng")["verdict"]);
    }

    [Fact]
    public async Task AFolderThatIsGoneIsNotMadeAnew()
    {
        await OpenOnTwoLights();
        Directory.Delete(Scratch["s"], recursive: true);

        await Post("choices", """{"options": {"operator": "Night shift"}}""", HttpStatusCode.Conflict);
        AssertSays((string)(await Settled(shots: 0))["problem"]!, "does not exist");
        Assert.False(Directory.Exists(Scratch["s"]));
    }

    [Theory]
    [InlineData("80, 70, 515, 330, 515, 70, 80, 330")]
    [InlineData("-900, 70, 515, 70, 515, 330, -900, 330")]
    public async Task CornersThatCannotBeUsedLeaveThePictureToMendThemOn(string corners)
    {
        await OpenOnTwoLights();
        await Post("choices", $$"""{"shots": {"2.dng": {"corners": [{{corners}}]} } }""");

        JsonNode tile = TileOf(await Settled(shots: 2), "2.dng");
        Assert.Equal(("ready", "error"), ((string?)tile["status"], (string?)tile["grade"]));
        Assert.NotEmpty(await Client.GetByteArrayAsync("picture?name=2.dng", Cancel));
    }

    [Fact]
    public async Task AFalseDarkFrameIsBlamedAndNotTheChartsThatItServes()
    {
        Scratch.Capture("s/3.dng", "D65", Scenes.Small with { Seed = 3 });
        await OpenOnTwoLights(others: 1);
        await Post("choices", """{"shots": {"3.dng": {"use": "dark"}}}""");

        JsonNode state = await Settled(shots: 3);
        Assert.Equal("error", (string?)TileOf(state, "3.dng")["grade"]);
        Assert.Equal("not judged", (string?)TileOf(state, "2.dng")["verdict"]);
        Assert.False((bool)state["result"]!["isUsable"]!);
    }

    [Fact]
    public async Task NamesThatAreNotUtf8DoNotEndTheWorkbench()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Other systems refuse such names.");
        async Task InFolder(string script)
        {
            var start = new ProcessStartInfo("sh", ["-c", script]) { WorkingDirectory = Scratch["s"] };
            using Process shell = Process.Start(start)!;
            await shell.WaitForExitAsync(Cancel);
        }

        await OpenOnTwoLights();
        await InFolder("""echo > "$(printf '\344').dng"; echo > "$(printf '\366').dng" """);
        JsonNode state = await Settled(shots: 3);
        await InFolder("rm -- *.dng");

        Assert.Equal("damaged", (string?)TileOf(state, "\uFFFD.dng")["status"]);
    }

    private Task<JsonNode> OpenOnTwoLights(int others = 0)
    {
        Scratch.Capture("s/1.dng", "A");
        Scratch.Capture("s/2.dng", "D65");
        Open();
        return Settled(shots: 2 + others);
    }

    private void AssertSameAsCommand()
    {
        Json("profile ~s -o ~typed --no-report");
        Assert.Equal(
            File.ReadAllBytes(Scratch["typed/profile.dcp"]),
            File.ReadAllBytes(Scratch["s/profile/profile.dcp"])
        );
    }
}
