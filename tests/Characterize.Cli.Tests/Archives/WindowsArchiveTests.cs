using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Characterize.Engine.Profiles;

namespace Characterize.Cli.Tests.Archives;

/// <summary>The archive that users get, run under Wine, which has Windows' rules for names and open files.</summary>
public sealed partial class WindowsArchiveTests(Wine wine) : CommandTest, IClassFixture<Wine>
{
    /// <summary>The last place that a DCP stores. The systems' logarithms and powers may round differently.</summary>
    private const double Rounding = 1.01e-4;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public void ItHasWhatANewcomerNeedsAndNothingOfOtherSystems()
    {
        string[] files = Directory.GetFiles(wine.Folder, "*", SearchOption.AllDirectories);

        Assert.DoesNotContain(files, file => Path.GetExtension(file) is ".pdb" or ".xml" or ".so" or ".dylib");
        AssertSays(File.ReadAllText(Path.Combine(wine.Folder, "START.txt")), "characterize.exe", "\r\n- LibRaw");
        AssertSays(File.ReadAllText(Path.Combine(wine.Folder, "CREDITS.txt")), "Noto Sans", "skiasharp", "netcore");
        AssertSays(File.ReadAllText(Path.Combine(wine.Folder, "LICENSE.txt")), "MIT");
        Assert.True(
            File.ReadAllBytes(Path.Combine(wine.Folder, "characterize.exe")).AsSpan().IndexOf("longPathAware"u8) > 0
        );
    }

    [Fact]
    public void TheExampleGivesTheLinuxBuildsProfileAndItsReports()
    {
        string shoot = Path.Combine(wine.Folder, "examples", "shoot");
        string linuxBuild = Path.Combine(Corpus.Repository, "artifacts", "release", "characterize");
        Scratch.Run(linuxBuild, "profile", shoot, "-o", "linux", "--no-report");

        string output = Succeed(wine.Run(Scratch, "profile", Wine.PathOf(shoot), "-o", "отчёт 1"));

        AssertSays(output, "ΔE00");
        Expect.Near(NumbersOf("linux/profile.dcp"), NumbersOf("отчёт 1/profile.dcp"), Rounding);
        AssertSays(Scratch.Run("pdftotext", "отчёт 1/report.pdf", "-"), "SMI", "ΔE00", "-o \"отчёт 1\"");
        AssertSays(File.ReadAllText(Scratch["отчёт 1/report.html"]), "SMI", "<svg");
    }

    [Fact]
    public void ATiffAPngAndAJpegNeedNothingElse()
    {
        LinearPictures.Write(Scratch, "D65");

        string output = Succeed(wine.Run(Scratch, "profile", "--under", "D65", "d65.*", "--json"));

        AssertSays(JsonNode.Parse(output)!["provenance"]!["inputs"]!.ToJsonString(), "D65.jpg", "D65.png", "D65.tif");
    }

    [Fact]
    public void ARawWithANonLatinNameGoesToTheLibRawBesideTheProgram()
    {
        // No LibRaw for Windows can be restored, so another library stands in, and is found to be none.
        File.Copy(Path.Combine(wine.Folder, "lib", "libHarfBuzzSharp.dll"), Path.Combine(wine.Folder, "libraw.dll"));
        Scratch.Write("снимок.nef", new byte[5000]);

        var (status, _, error) = wine.Run(Scratch, "sample", "снимок.nef");

        Assert.Equal(2, status);
        AssertSays(error, "снимок.nef", $@"{Wine.PathOf(wine.Folder)}\libraw.dll is not LibRaw");
    }

    [Fact]
    public void ABatchByWildcardTakesAwkwardNamesAndLongPaths()
    {
        string[] units = ["AUX", "R&D (50%) 'new'", "unit 1.", "Ünit", "カメラ 2"];
        string deep = string.Join('/', Enumerable.Repeat(new string('x', 90), 3));
        foreach (string unit in units)
            Scratch.Capture($"{deep}/{unit}/昼光 D65.DNG");
        Scratch.Write($"{deep}/notes.txt", "This is no unit.");

        string pattern = deep.Replace('/', '\\') + @"\*\";
        string output = Succeed(wine.Run(Scratch, "profile", pattern, "-o", $"{deep}-out", "--no-report", "--json"));

        string[] written = ["AUX_", units[1], "unit 1._", units[3], units[4]];
        Assert.Equal(written, JsonNode.Parse(output)!["units"]!.AsArray().Select(unit => (string?)unit!["unit"]));
        Assert.All(written, unit => Assert.True(File.Exists(Scratch[$"{deep}-out/{unit}/profile.dcp"]), output));
    }

    [Fact]
    public void ADriveAndAQuotedFolderAreUnitsAndChoicesHoldInAnyCase()
    {
        Scratch.Capture("card/D65.dng");
        Scratch.Capture("my shoot/D65.dng");
        Scratch.Write("my shoot/D65 bad.dng", "This is no capture.");
        Scratch.Write("my shoot/workbench.json", """{"formatVersion": 1, "shots": {"d65 BAD.DNG": {"use": "none"}}}""");
        wine.Mount('E', Scratch["card"]);

        Succeed(wine.Type(Scratch, """characterize profile E: e:\ "my shoot\" "MY SHOOT" -o "my out\" --no-report"""));

        Assert.Equal(
            ["drive-E", "my shoot"],
            Directory.GetDirectories(Scratch["my out"]).Select(Path.GetFileName).Order()
        );
        AssertSays(File.ReadAllText(Scratch["my out/my shoot/profile.json"]), "D65 bad.dng", "by your choice");
    }

    [Theory]
    [InlineData(@"z:{0}\SHOT.DNG", "inputs are never overwritten")]
    [InlineData("linked.dng", "inputs are never overwritten")]
    [InlineData("nul.dng", "does not allow the name 'nul.dng'")]
    [InlineData(@"Q:\copy.dng", "there is no drive")]
    public void AnOutputThatWouldDoHarmIsRefused(string output, string cause)
    {
        Json("profile -o ~out --no-report --under D65", Scratch.Capture("shot.dng"));
        Scratch.Run("ln", "shot.dng", "linked.dng");
        string target = output.Replace("{0}", Scratch.Folder, StringComparison.Ordinal);

        var (status, _, error) = wine.Run(Scratch, "embed", @"out\profile.dcp", "shot.dng", "-o", target);

        Assert.Equal(2, status);
        AssertSays(error, cause);
    }

    [Fact]
    public void AFileThatAnotherProgramHoldsLeavesTheEarlierResultWhole()
    {
        string[] Contents() =>
            [
                .. Directory
                    .GetFiles(Scratch["out"])
                    .Order()
                    .Select(path => path + Convert.ToHexString(File.ReadAllBytes(path))),
            ];

        Scratch.Capture("s/D65.dng");
        Json("profile ~s -o ~out --no-report");
        string[] before = Contents();

        // The Command Prompt holds a file that input is redirected from, as a viewer would.
        const string Again = "characterize profile s -o out --no-report --camera Another";
        var (status, _, error) = wine.Type(Scratch, $@"{Again} < out\profile.json");

        Assert.Equal(2, status);
        AssertSays(error, "profile.json", "another program has it open");
        Assert.Equal(before, Contents());

        Succeed(wine.Type(Scratch, Again));
        Assert.Equal("Another", ProfileReader.Read(Scratch["out/profile.dcp"]).Camera);
        Assert.Equal(before.Length, Contents().Length);
    }

    [Fact]
    public async Task WithoutArgumentsAtAPromptItPrintsItsHelp()
    {
        using Process prompt = wine.StartOnConsole(Scratch, "cmd", "/c", wine.Tool);
        string screen = await prompt.StandardOutput.ReadToEndAsync(Cancel).WaitAsync(Patience, Cancel);
        await prompt.WaitForExitAsync(Cancel);

        AssertSays(screen, "Usage:");
        Assert.Equal(2, prompt.ExitCode);
    }

    [Fact]
    public async Task AFolderDroppedOnItIsProfiledInTheWorkbench()
    {
        string folder = Wine.PathOf(Path.GetDirectoryName(Scratch.Capture("съёмка 1/D65.dng"))!);
        using Process window = wine.StartOnConsole(Scratch, wine.Tool, folder);
        try
        {
            await WorkIn(await AddressOn(window).WaitAsync(Patience, Cancel), folder).WaitAsync(Patience, Cancel);

            const char ControlC = '\u0003';
            await window.StandardInput.WriteAsync(ControlC);
            await window.WaitForExitAsync(Cancel).WaitAsync(Patience, Cancel);
            Assert.Equal(0, window.ExitCode);
        }
        finally
        {
            window.Kill(entireProcessTree: true);
        }
    }

    private static string Succeed((int Status, string Output, string Error) run)
    {
        Assert.True(run.Status == 0, $"It exited with {run.Status}: {run.Output}{run.Error}");
        return run.Output;
    }

    private static async Task<Uri> AddressOn(Process window)
    {
        string screen = "";
        while (!Address().IsMatch(screen))
            screen += await window.StandardOutput.ReadLineAsync(Cancel) ?? throw new EndOfStreamException(screen);

        return new Uri(Address().Match(screen).Value);
    }

    private async Task WorkIn(Uri address, string folder)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = address };
        async Task<JsonNode> StateAfter(JsonNode? earlier) =>
            JsonNode.Parse(await client.GetStringAsync($"state?after={earlier?["version"]}", Cancel))!;

        AssertSays(await client.GetStringAsync("", Cancel), "<html");

        JsonNode state = await StateAfter(null);
        while ((bool)state["busy"]! || state["result"] is null)
            state = await StateAfter(state);

        using var order = new StringContent($$"""{"result": {{state["result"]!["id"]}}}""");
        using HttpResponseMessage answer = await client.PostAsync("write", order, Cancel);
        Assert.True(answer.IsSuccessStatusCode, await answer.Content.ReadAsStringAsync(Cancel));

        JsonNode profile = JsonNode.Parse(File.ReadAllText(Scratch["съёмка 1/profile/profile.json"]))!;
        Assert.Equal(
            $"characterize profile \"{folder}\" -o \"{folder}\\profile\"",
            (string?)profile["provenance"]!["commandLine"]
        );
    }

    private IEnumerable<double> NumbersOf(string dcp) =>
        ProfileReader
            .Read(Scratch[dcp])
            .Calibrations.SelectMany<DngCalibration, double>(light =>
                [
                    .. light.ColorMatrix.ToRowMajor(),
                    .. light.ForwardMatrix!.Value.ToRowMajor(),
                    .. light.Map?.Entries ?? [],
                ]
            );

    [GeneratedRegex(@"http://127\.0\.0\.1:[0-9]+/[0-9a-f]+/")]
    private static partial Regex Address();
}
