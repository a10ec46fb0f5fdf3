using Characterize.Engine.Charts;
using Microsoft.Playwright;

namespace Characterize.Cli.Tests.Workbench;

public sealed class KeyboardTests : PageTest
{
    private const int MostTabStops = 60;

    [Fact]
    public async Task TheWorkCanBeDoneWithoutAMouse()
    {
        Arrive("A.dng", "A");
        Arrive("D65.dng", "D65");
        await OpenShoot();
        await Check(Tile("D65.dng")).ToContainTextAsync("Best");

        await TabTo(Field("Operator"));
        await Page.Keyboard.TypeAsync("R. Okafor");
        await Press("Tab", "Home", "ArrowDown");
        await Check(Tile("D65.dng")).ToBeFocusedAsync();
        await Check(Part("shot-name")).ToHaveTextAsync("D65.dng");

        await Check(Patch(1)).ToBeVisibleAsync();
        await TabTo(Patch(1));
        await Press("ArrowRight", "ArrowDown", "Delete");
        await Check(Patch(8)).ToHaveAccessibleNameAsync("Patch 8, purplish blue: left out");
        await Check(Patch(8)).ToBeFocusedAsync();

        await TabTo(Corner(6));
        Point before = await MiddleOf(Corner(6).Locator(".line"));
        await Press("ArrowLeft", "ArrowLeft");
        await Check(Part("corner-hint")).ToContainTextAsync("set by hand");
        await Settled();
        Assert.InRange(before.X - (await MiddleOf(Corner(6).Locator(".line"))).X, 3.5, 4.5);
        await Check(Corner(6)).ToBeFocusedAsync();

        await TabTo(Button("Write files"));
        await Settled();
        await Press("Enter");
        await Check(Part("output")).ToContainTextAsync("Written to");
        await Check(Button("Write files")).ToBeFocusedAsync();

        string report = Assert.Single(Directory.GetFiles(Scratch.Folder, "report.html", SearchOption.AllDirectories));
        AssertSays(File.ReadAllText(report), "R. Okafor");
    }

    private async Task Press(params string[] keys)
    {
        foreach (string key in keys)
            await Page.Keyboard.PressAsync(key);
    }

    private async Task TabTo(ILocator target)
    {
        for (int stop = 0; stop < MostTabStops; stop++)
        {
            if (await target.EvaluateAsync<bool>("element => element === document.activeElement"))
                return;

            await Press("Tab");
        }
        Assert.Fail($"Tab does not reach {target}.");
    }
}
