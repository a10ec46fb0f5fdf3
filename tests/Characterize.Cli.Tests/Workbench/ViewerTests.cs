using Characterize.Engine.Charts;
using Characterize.Engine.Rendering;
using Microsoft.Playwright;

namespace Characterize.Cli.Tests.Workbench;

public sealed class ViewerTests : PageTest
{
    [Fact]
    public async Task EitherOfTwoChartsCanBeChosenAndTheChoiceUndone()
    {
        Scene lit = Scenes.Small;
        Collage collage = Collage.Of(2 * lit.Width, lit.Height, Backdrops.Plain);
        Point[] shaded = collage.Add(Samples.Simulated("D65", lit with { Exposure = 0.3 }), 0, 0);
        Point[] bright = collage.Add(Samples.Simulated("D65", lit), lit.Width, 0);
        Scratch.Write("shoot/D65.dng", collage.Dng());
        await OpenShoot();

        ILocator other = Part("chart-choice").Locator("[aria-pressed=false]");
        await Check(other).ToHaveCountAsync(1);
        await BlocksLieOn(bright);

        await other.ClickAsync();
        await BlocksLieOn(shaded);
        await other.ClickAsync();
        await BlocksLieOn(bright);

        await other.ClickAsync();
        await BlocksLieOn(shaded);
        await Page.ReloadAsync();
        await Button("Search the whole frame").ClickAsync();
        await BlocksLieOn(bright);
    }

    [Fact]
    public async Task AFindingSwitchesToItsShotAndMarksItsPatch()
    {
        Arrive("A.dng", "A", Scenes.Small with { Hidden = [9] });
        Arrive("D65.dng", "D65");
        await OpenShoot();
        await Check(Tile("D65.dng")).ToContainTextAsync("Best");
        await Tile("D65.dng").ClickAsync();
        await Settled();

        ILocator finding = Part("result").Locator(".findings li", new() { HasText = "moderate red" }).First;
        await finding.GetByRole(AriaRole.Button).ClickAsync();

        await Check(Part("shot-name")).ToHaveTextAsync("A.dng");
        await Check(Patch(9)).Not.ToHaveAccessibleNameAsync("Patch 9, moderate red: used");
        Assert.InRange((await MiddleOf(Part("highlight").Locator(".line")) - await MiddleOf(Patch(9))).Length, 0, 1);
    }

    [Fact]
    public async Task CornersThatCrossAreNotSavedAndRotatedOnesCanBeReset()
    {
        await OpenPair();
        Point[] centers = Samples.Simulated("D65", Scenes.Small).Centers;

        await DragCorner(1, centers[16]);
        await Check(Part("corner-hint")).ToContainTextAsync("not saved");
        await Button("Reset to detection").ClickAsync();

        await Button("Rotate order").ClickAsync();
        await Check(Part("corner-hint")).ToContainTextAsync("set by hand");
        Assert.InRange((await MiddleOf(Corner(1).Locator(".line")) - await OnScreen(centers[5])).Length, 0, 3);

        await Button("Reset to detection").ClickAsync();
        await Settled();
        await BlocksLieOn(centers);
    }

    [Fact]
    public async Task ZoomTypingAndSelectionSurviveANewShot()
    {
        await OpenPair();
        string? whole = await Part("stage").GetAttributeAsync("viewBox");
        await Button("Zoom in").ClickAsync();
        string zoomed = (await Part("stage").GetAttributeAsync("viewBox"))!;
        Assert.NotEqual(whole, zoomed);
        await Choice("Light").SelectOptionAsync(new SelectOptionValue { Label = "Another…" });
        await Field("Name of the light").PressSequentiallyAsync("64");

        Arrive("D50.dng", "D50");
        await Check(Tile("D50.dng")).ToContainTextAsync("Best");
        await Page.Keyboard.TypeAsync("00K\n");

        await Check(Tile("D65.dng")).ToContainTextAsync("Chart under 6400K");
        await Check(Part("shot-name")).ToHaveTextAsync("D65.dng");
        await Check(Part("stage")).ToHaveAttributeAsync("viewBox", zoomed);
    }

    [Fact]
    public async Task ZoomingFetchesASharperPieceAndTheSliderTheProfilesPicture()
    {
        var distant = new Scene
        {
            Width = 3000,
            Height = 2000,
            Fill = 0.3,
        };
        Arrive("D65.dng", "D65", distant);
        await OpenShoot();
        await Check(Patch(1)).ToBeVisibleAsync();

        await Button("Zoom to chart").ClickAsync();
        await Check(Part("before").Locator("image[href]")).ToHaveCountAsync(2);

        await Button("Before and after").ClickAsync();
        await Check(Part("after").Locator("image[href]")).ToHaveCountAsync(2);
        await Check(Part("comparison")).ToContainTextAsync("white-balanced raw, without a profile");
        await Check(Patch(1)).ToBeHiddenAsync();

        // The divider goes from one edge to the other, so the red patch is first after the profile and then before it.
        Point red = await OnScreen(Samples.Simulated("D65", distant).Centers[14]);
        var spot = new Clip
        {
            X = (float)red.X,
            Y = (float)red.Y,
            Width = 2,
            Height = 2,
        };
        await Part("split").FillAsync("0");
        byte[] after = await Page.ScreenshotAsync(new() { Clip = spot });
        await Part("split").FillAsync("100");
        Assert.NotEqual(after, await Page.ScreenshotAsync(new() { Clip = spot }));
    }

    /// <summary>Waits until the first patch's block is on its centre.</summary>
    private async Task BlocksLieOn(Point[] centers)
    {
        const string Covers = """
            async (patches, [x, y]) => {
                for (let frame = 0; frame < 7200; frame++) {
                    if (patches.querySelector("rect")?.isPointInFill(new DOMPoint(x, y))) return true;
                    await new Promise(requestAnimationFrame);
                }
                return false;
            }
            """;
        Assert.True(await Part("patches").EvaluateAsync<bool>(Covers, new[] { centers[0].X, centers[0].Y }));
    }
}
