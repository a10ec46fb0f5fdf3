using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Characterize.Engine.Charts;
using Characterize.Engine.Rendering;
using Microsoft.Playwright;

namespace Characterize.Cli.Tests.Workbench;

/// <summary>
/// Drives the workbench in headless Chromium, with the tool as a process of its own. Every test also fails on an
/// error in the browser's console, and on a request to any other address.
/// </summary>
[Collection(nameof(PageTest))]
public abstract partial class PageTest : CommandTest, IAsyncLifetime
{
    /// <summary>In milliseconds. Only a failing test waits so long.</summary>
    private const float Patience = 120_000;

    private readonly ConcurrentQueue<string> complaints = new();
    private IPlaywright? playwright;
    private IBrowser? browser;
    private Process? server;
    private string origin = "";

    internal IPage Page { get; private set; } = null!;

    internal string Shoot => Scratch["shoot"];

    /// <summary>Chromium logs every request that is refused or unanswered.</summary>
    internal bool ExpectsFailedRequests { get; set; }

    public async ValueTask InitializeAsync()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The page is tested in Debian's Chromium, beside bash.");

        Directory.CreateDirectory(Shoot);
        Assertions.SetDefaultExpectTimeout(Patience);
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium(), Timeout = Patience });

        Page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1440, Height = 900 },
            }
        );
        Page.SetDefaultTimeout(Patience);
        Page.PageError += (_, error) => complaints.Enqueue(error);
        Page.Console += (_, message) => NoteError(message);
        Page.Request += (_, request) => NoteStranger(request.Url);
    }

    public async ValueTask DisposeAsync()
    {
        string[] seen = [.. complaints];
        if (browser is not null)
            await browser.DisposeAsync();
        playwright?.Dispose();
        StopServer();
        Dispose();
        GC.SuppressFinalize(this);
        Assert.Empty(seen);
    }

    internal static ILocatorAssertions Check(ILocator locator) => Assertions.Expect(locator);

    internal ILocator Part(string id) => Page.Locator($"#{id}");

    internal ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    internal ILocator Choice(string label) => Page.GetByRole(AriaRole.Combobox, new() { Name = label, Exact = true });

    internal ILocator Field(string label) => Page.GetByRole(AriaRole.Textbox, new() { Name = label, Exact = true });

    internal ILocator Tile(string name) => Part("tiles").GetByTitle(name, new() { Exact = true });

    internal ILocator Patch(int id) => Page.GetByRole(AriaRole.Option, new() { Name = $"Patch {id}," });

    internal ILocator Corner(int patch) =>
        Page.GetByRole(AriaRole.Button, new() { Name = $"Corner on patch {patch} (" });

    internal Task OpenShoot() => Open(Shoot);

    /// <summary>Its home is the test's own folder.</summary>
    internal async Task Open(params string[] folder)
    {
        ProcessStartInfo start = StartOf(Path.Combine(AppContext.BaseDirectory, "characterize"));
        foreach (string argument in (string[])["open", .. folder, "--no-browser", "--json"])
            start.ArgumentList.Add(argument);
        server = Process.Start(start)!;
        Task<string> errors = server.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);

        while (await server.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken) is { } line)
        {
            if (Address().Match(line) is not { Success: true } address)
                continue;

            origin = address.Groups["origin"].Value;
            await Page.GotoAsync(address.Value);
            return;
        }
        Assert.Fail($"The tool ended without giving an address: {await errors}");
    }

    internal void StopServer()
    {
        server?.Kill(entireProcessTree: true);
        server?.WaitForExit();
        server?.Dispose();
        server = null;
    }

    /// <summary>Runs a command as it would be pasted into a shell.</summary>
    internal async Task Paste(string command)
    {
        ProcessStartInfo start = StartOf("bash");
        start.ArgumentList.Add("-c");
        start.ArgumentList.Add(command);
        start.Environment["PATH"] = $"{AppContext.BaseDirectory}{Path.PathSeparator}{start.Environment["PATH"]}";

        using Process shell = Process.Start(start)!;
        Task<string> errors = shell.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        string output = await shell.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await shell.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.True(shell.ExitCode == 0, $"{command} exited with {shell.ExitCode}: {output}{await errors}");
    }

    /// <summary>Puts a capture into the shoot all at once.</summary>
    internal void Arrive(string name, string light, Scene? scene = null) =>
        File.Move(Scratch.Capture("camera/next.dng", light, scene), Path.Combine(Shoot, name));

    /// <summary>A good shot under each of A and D65, with the second selected.</summary>
    internal async Task OpenPair()
    {
        Arrive("A.dng", "A");
        Arrive("D65.dng", "D65");
        await OpenShoot();
        await Check(Tile("A.dng")).ToContainTextAsync("Best");
        await Check(Tile("D65.dng")).ToContainTextAsync("Best");
        await Tile("D65.dng").ClickAsync();
        await Check(Patch(24)).ToBeVisibleAsync();
        await Settled();
    }

    /// <summary>Waits until the result is of every change so far.</summary>
    internal Task Settled() => Check(Part("result")).ToHaveAttributeAsync("aria-busy", "false");

    internal static async Task<Point> MiddleOf(ILocator locator)
    {
        LocatorBoundingBoxResult box = (await locator.BoundingBoxAsync())!;
        return new Point(box.X + box.Width / 2, box.Y + box.Height / 2);
    }

    /// <summary>Where a pixel of the selected capture is in the window.</summary>
    internal async Task<Point> OnScreen(Point pixel)
    {
        const string Transform = """
            (stage, [x, y]) => {
                const point = new DOMPoint(x, y).matrixTransform(stage.getScreenCTM());
                return [point.x, point.y];
            }
            """;
        double[] place = await Part("stage").EvaluateAsync<double[]>(Transform, new[] { pixel.X, pixel.Y });
        return new Point(place[0], place[1]);
    }

    internal async Task HoldAndMove(Point from, Point to)
    {
        await Page.Mouse.MoveAsync((float)from.X, (float)from.Y);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync((float)to.X, (float)to.Y, new() { Steps = 4 });
    }

    internal async Task DragCorner(int patch, Point pixel)
    {
        await HoldAndMove(await MiddleOf(Corner(patch).Locator("circle").First), await OnScreen(pixel));
        await Page.Mouse.UpAsync();
    }

    [GeneratedRegex("""(?<origin>http://127\.0\.0\.1:[0-9]+/)[^"\s]*""")]
    private static partial Regex Address();

    private static string Chromium() =>
        Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "chromium"))
            .FirstOrDefault(File.Exists)
        ?? throw new FileNotFoundException("Chromium is not installed; ./build.sh test installs it.");

    private ProcessStartInfo StartOf(string program)
    {
        var start = new ProcessStartInfo(program)
        {
            WorkingDirectory = Scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["HOME"] = Scratch.Folder;
        start.Environment["TMPDIR"] = Directory.CreateDirectory(Scratch[".temporary"]).FullName;
        start.Environment["XDG_CONFIG_HOME"] = start.Environment["XDG_CACHE_HOME"] = Scratch[".settings"];
        return start;
    }

    private void NoteError(IConsoleMessage message)
    {
        bool isFailedRequest = message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal);
        if (message.Type == "error" && !(isFailedRequest && ExpectsFailedRequests))
            complaints.Enqueue($"{message.Text} at {message.Location}");
    }

    private void NoteStranger(string address)
    {
        string[] own = [origin, $"blob:{origin}", "data:"];
        if (!own.Any(start => address.StartsWith(start, StringComparison.Ordinal)))
            complaints.Enqueue($"A request went to {address}");
    }
}
