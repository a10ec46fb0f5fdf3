using Characterize.Engine.Lighting;
using Microsoft.Playwright;

namespace Characterize.Cli.Tests.Workbench;

/// <summary>The options, and the buttons under the result.</summary>
public sealed class ActionTests : PageTest
{
    [Fact]
    public async Task PrintingWritesTheReportAndPrintsThat()
    {
        await Page.AddInitScriptAsync("window.print = () => (top.printedText = document.body.textContent);");
        await OpenPair();

        await Button("Print report").ClickAsync();

        await Check(Part("output")).ToContainTextAsync("Written to");
        AssertSays(await Page.EvaluateAsync<string>("printedText"), "Camera characterization report");
        await Check(Page.GetByRole(AriaRole.Link, new() { Name = "Open report.pdf" })).ToBeVisibleAsync();
    }

    [Fact]
    public async Task AnInstalledProfileIsReplacedOnlyWhenAsked()
    {
        string converter = Directory.CreateDirectory(Scratch[".settings/RawTherapee"]).FullName;
        await OpenPair();

        await Button("Install profile").ClickAsync();
        await Check(Part("outcome")).ToContainTextAsync(converter);
        string installed = Assert.Single(Directory.GetFiles(converter, "*.dcp", SearchOption.AllDirectories));
        byte[] first = File.ReadAllBytes(installed);

        await Patch(15).ClickAsync();
        await Button("Leave out under D65").ClickAsync();
        await Button("Install profile").ClickAsync();
        await Check(Part("replace")).ToBeVisibleAsync();
        Assert.Equal(first, File.ReadAllBytes(installed));

        await Part("replace").ClickAsync();
        await Check(Part("outcome")).ToContainTextAsync("replaced");
        Assert.NotEqual(first, File.ReadAllBytes(installed));
    }

    [Fact]
    public async Task ALampFromElsewhereIsCopiedAndStaysChosen()
    {
        Spectrum lamp = Light.Parse("D55").Spectrum;
        IEnumerable<string> rows = Spectrum.Wavelengths.Select((nm, band) => Invariant($"{nm},{lamp[band]}"));
        string file = Scratch.Write("meter/booth.csv", string.Join('\n', ["wavelength,power", .. rows]));
        await OpenPair();

        IFileChooser chooser = await Page.RunAndWaitForFileChooserAsync(() =>
            Button("Lamp for D65: choose a file from elsewhere").ClickAsync()
        );
        await chooser.SetFilesAsync(file);
        await Check(Part("scores")).ToContainTextAsync("booth");

        await Page.ReloadAsync();
        await Check(Choice("Lamp for D65").Locator(":checked")).ToContainTextAsync("booth.csv");
    }

    [Fact]
    public async Task ADarkServesEveryLightUntilOneIsChosen()
    {
        await OpenPair();
        Arrive("IMG_0003.dng", "D65", Scenes.Small with { Exposure = 1e-6 });
        await Tile("IMG_0003.dng").ClickAsync();

        await Choice("Use").SelectOptionAsync("dark");
        await Check(Tile("IMG_0003.dng")).ToContainTextAsync("Dark frame for every light");
        await Choice("Light").SelectOptionAsync("A");
        await Check(Tile("IMG_0003.dng")).ToContainTextAsync("Dark frame for A");
    }
}
