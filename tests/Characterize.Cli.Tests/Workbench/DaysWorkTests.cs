using Characterize.Engine.Charts;
using Characterize.Engine.Rendering;

namespace Characterize.Cli.Tests.Workbench;

public sealed class DaysWorkTests : PageTest
{
    /// <summary>Seen so obliquely that the detector takes none of its patches for one.</summary>
    private static readonly Scene Grazing = new()
    {
        Width = 2000,
        Height = 500,
        Fill = 0.9,
        Aspect = 0.18,
    };

    [Fact]
    public async Task ADaysWorkGivesTheProfileOfTheCommandThatIsShown()
    {
        await OpenShoot();
        await Check(Part("empty")).ToContainTextAsync("Waiting for the first shot");

        await AShotArrivesInTwoHalves();
        await AMisnamedShotIsGivenItsLight();
        await CornersAreDraggedOntoAChartThatWasNotFound();
        await APatchIsLeftOut();
        await Field("Camera").FillAsync("Bench camera's \"No. 2\"");
        await Field("Camera").BlurAsync();

        await Button("Write files").ClickAsync();
        await Check(Part("output")).ToContainTextAsync("Written to");
        string profile = Assert.Single(Directory.GetFiles(Scratch.Folder, "profile.dcp", SearchOption.AllDirectories));
        byte[] fromPage = File.ReadAllBytes(profile);
        AssertSays(Scratch.Run("exiftool", profile), "Bench camera's \"No. 2\"", "Standard Light A", "D65");

        string command = (await Part("command").TextContentAsync())!;
        await Page.CloseAsync();
        StopServer();
        Directory.Delete(Path.GetDirectoryName(profile)!, recursive: true);
        await Paste(command);
        Assert.Equal(fromPage, File.ReadAllBytes(profile));
    }

    private async Task AShotArrivesInTwoHalves()
    {
        byte[] bytes = File.ReadAllBytes(Scratch.Capture("camera/first.dng", "A"));
        using (
            var file = new FileStream(Path.Combine(Shoot, "A.dng"), FileMode.Create, FileAccess.Write, FileShare.Read)
        )
        {
            file.Write(bytes.AsSpan(..(bytes.Length / 2)));
            file.Flush();
            await Check(Tile("A.dng")).ToContainTextAsync("still being written");
            file.Write(bytes.AsSpan((bytes.Length / 2)..));
        }

        await Check(Tile("A.dng")).ToContainTextAsync("Best");
        await Check(Tile("A.dng")).ToContainTextAsync("Chart under A");
        await Check(Tile("A.dng").Locator("rect")).ToHaveCountAsync(24);
    }

    private async Task AMisnamedShotIsGivenItsLight()
    {
        Arrive("D65.dng", "D50");
        await Check(Tile("D65.dng")).ToContainTextAsync("Chart under D65");
        await Check(Part("shot-name")).ToHaveTextAsync("D65.dng");

        await Choice("Light").SelectOptionAsync("D50");
        await Check(Tile("D65.dng")).ToContainTextAsync("Chart under D50");
        await Check(Part("scores")).ToContainTextAsync("D50");
    }

    private async Task CornersAreDraggedOntoAChartThatWasNotFound()
    {
        Arrive("IMG_0003.dng", "D65", Grazing);
        await Tile("IMG_0003.dng").ClickAsync();
        await Check(Part("corner-hint")).ToContainTextAsync("No chart was found");

        Point[] centers = Samples.Simulated("D65", Grazing).Centers;
        foreach (int patch in (int[])[1, 6, 24, 19])
            await DragCorner(patch, centers[patch - 1]);
        await Choice("Light").SelectOptionAsync("D65");

        await Check(Tile("IMG_0003.dng")).ToContainTextAsync("Chart under D65");
        await Check(Tile("IMG_0003.dng")).ToContainTextAsync("Best");
        await Check(Patch(15)).ToHaveAccessibleNameAsync("Patch 15, red: used");
        Assert.InRange((await MiddleOf(Patch(15)) - await OnScreen(centers[14])).Length, 0, 2);
    }

    private async Task APatchIsLeftOut()
    {
        await Patch(15).ClickAsync();
        await Check(Part("patch")).ToContainTextAsync("ΔE00");
        await Button("Leave out under D65").ClickAsync();
        await Check(Patch(15)).ToHaveAccessibleNameAsync("Patch 15, red: left out");
    }
}
