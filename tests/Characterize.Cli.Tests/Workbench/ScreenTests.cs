using Microsoft.Playwright;

namespace Characterize.Cli.Tests.Workbench;

/// <summary>Starting, failing and fitting the window.</summary>
public sealed class ScreenTests : PageTest
{
    [Fact]
    public async Task WithoutAFolderOneIsChosenOrAShootSimulated()
    {
        ExpectsFailedRequests = true;
        Arrive("D65.dng", "D65");
        await Open();
        await Check(Field("Folder")).ToHaveValueAsync(Scratch.Folder);

        await Field("Folder").FillAsync(Scratch["absent"]);
        await Field("Folder").PressAsync("Enter");
        await Check(Part("refusal")).ToContainTextAsync("absent");

        await Button("shoot").ClickAsync();
        await Check(Part("captures")).ToHaveTextAsync("1 capture in this folder");
        await Button("Open this folder").ClickAsync();
        await Check(Tile("D65.dng")).ToContainTextAsync("Best");

        await Button("Change folder").ClickAsync();
        await Button("Try a simulated shoot").ClickAsync();
        await Check(Part("simulated")).ToBeVisibleAsync();
        await Check(Part("tiles").GetByText("Best")).ToHaveCountAsync(2);
        await Check(Button("Write files")).ToBeEnabledAsync();
    }

    [Fact]
    public async Task AHostileNameStaysText()
    {
        const string Name = "<img src=x onerror=alert(1)> \"&amp;' #%41?.dng";
        const string Camera = "<script>alert(2)</script>";
        Arrive(Name, "D65", Scenes.Small with { Shot = Scenes.Small.Shot with { Camera = Camera } });
        await OpenShoot();

        await Check(Part("shot-name")).ToHaveTextAsync(Name);
        await Check(Part("facts")).ToContainTextAsync(Camera);
        await Choice("Light").SelectOptionAsync("D50");
        await Check(Tile(Name)).ToContainTextAsync("Chart under D50");
        await Check(Tile(Name).Locator("img")).Not.ToHaveJSPropertyAsync("naturalWidth", 0);
        await Check(Page.Locator("[onerror], body script")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task ADamagedFileSpoilsOnlyItsTile()
    {
        await OpenPair();
        string figures = await Part("scores").Locator(".score").Last.InnerTextAsync();

        Scratch.Write("shoot/IMG_0009.dng", "This is no picture.");
        await Check(Tile("IMG_0009.dng")).ToContainTextAsync("No picture");
        await Tile("IMG_0009.dng").ClickAsync();
        await Check(Part("no-picture")).ToBeVisibleAsync();

        await Check(Button("Write files")).ToBeEnabledAsync();
        await Check(Part("tiles").GetByText("Best")).ToHaveCountAsync(2);
        Assert.Equal(figures, await Part("scores").Locator(".score").Last.InnerTextAsync());
    }

    [Fact]
    public async Task AResultIsNotOfferedWhileAChangeIsOnItsWayOrTheToolHasGone()
    {
        ExpectsFailedRequests = true;
        await OpenPair();
        var held = new TaskCompletionSource<IRoute>();
        await Page.RouteAsync("**/choices", held.SetResult);

        await Choice("Use").SelectOptionAsync("none");
        await Check(Part("outdated")).ToHaveTextAsync("Updating…");
        await Check(Button("Write files")).ToBeDisabledAsync();

        await (await held.Task).ContinueAsync();
        await Check(Tile("D65.dng")).ToContainTextAsync("Left out");
        await Check(Button("Write files")).ToBeEnabledAsync();

        StopServer();
        await Check(Part("gone")).ToBeVisibleAsync();
        await Check(Button("Write files")).ToBeDisabledAsync();
    }

    [Fact]
    public async Task ANarrowWindowDoesNotScrollSidewaysAndTheSurroundIsTheSameGreyInTheDark()
    {
        await OpenPair();
        await Page.SetViewportSizeAsync(420, 800);
        await Page.GetByText("Options", new() { Exact = true }).ClickAsync();
        await Page.GetByText("Stage by stage", new() { Exact = true }).ClickAsync();
        await Check(Page.Locator("html")).ToHaveJSPropertyAsync("scrollWidth", 420);

        await Check(Part("stage")).ToHaveCSSAsync("background-color", "rgb(119, 119, 119)");
        await Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await Check(Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(27, 27, 27)");
        await Check(Part("stage")).ToHaveCSSAsync("background-color", "rgb(119, 119, 119)");

        await Button("Light theme").ClickAsync();
        await Check(Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(241, 241, 241)");
    }
}
