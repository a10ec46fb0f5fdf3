using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Characterize.Engine.Reports;

namespace Characterize.Cli.Tests.Commands;

public sealed class ReportTests : CommandTest
{
    private const string Awkward = "Zoë <script>alert(1)</script> Ωμέγα 光学";

    [Fact]
    public void ThePdfAndTheHtmlHoldTheFiguresOfTheProfile()
    {
        JsonNode profile = Json("profile @shoot -o ~out --min-smi 80 --lab", Awkward);
        string[] figures = [.. profile["calibrations"]!.AsArray().SelectMany(calibration => FiguresOf(calibration!))];
        string firstHash = (string)profile["provenance"]!["inputs"]![0]!["sha256"]!;

        string pageOne = Scratch.Run("pdftotext", "-l", "1", "out/report.pdf", "-");
        AssertSays(pageOne, ["PASS", "Signature", "f/5.6", .. Awkward.Split(' ')]);
        AssertSays(Scratch.Run("pdftotext", "-f", "2", "-l", "2", "out/report.pdf", "-"), figures);
        AssertSays(
            Scratch.Run("pdftotext", "out/report.pdf", "-"),
            firstHash,
            "Colour temperature (K)",
            "after ISO 17321-1"
        );
        Assert.InRange(new FileInfo(Scratch["out/report.pdf"]).Length, 1, 2_000_000);

        string page = RenderInChromium(Scratch["out/report.html"]);
        AssertSays(page, [.. figures, "Zoë &lt;script&gt;alert(1)&lt;/script&gt; Ωμέγα 光学", "<svg"]);
        Assert.DoesNotMatch("<script|(src|href)=\"(?!data:|#)|url\\((?!data:|#)", page);
    }

    [Theory]
    [InlineData("profile @shoot --min-smi 80", "report.html")]
    [InlineData("profile @shoot ~unit-with-a-rather-long-serial-number-0123456789", "summary.html")]
    public void NothingOverflowsThePageOfAPhone(string command, string file)
    {
        Scratch.Capture("unit-with-a-rather-long-serial-number-0123456789/D65.dng");
        Json($"{command} -o ~out --lab", new string('W', 80));

        // Headless Chromium has no window this narrow, and the report itself may run no script.
        const string Measure =
            "const page = this.contentDocument.documentElement; "
            + "document.body.textContent = `overflow ${page.scrollWidth - page.clientWidth}, "
            + "figures ${page.querySelector('svg') !== null}`";
        string report = WebUtility.HtmlEncode(File.ReadAllText(Scratch[$"out/{file}"]));
        string phone = Scratch.Write(
            "phone.html",
            $"<iframe width=380 onload=\"{Measure}\" srcdoc=\"{report}\"></iframe>"
        );
        AssertSays(RenderInChromium(phone), "overflow 0, figures true");
    }

    [Theory]
    [InlineData("profile @shoot")]
    [InlineData("spectral @camera.csv")]
    public void ReportMakesTheSameReportFromTheStoredResult(string command)
    {
        Json($"{command} -o ~out");
        Json("report ~out/profile.json -o ~again");
        Assert.Equal(
            Scratch.Run("pdftotext", "out/report.pdf", "-"),
            Scratch.Run("pdftotext", "again/report.pdf", "-")
        );
        Json("report ~out/profile.json --paper letter");
        AssertSays(Scratch.Run("pdfinfo", "out/report.pdf"), "(letter)");
    }

    [Fact]
    public void OnlyTheBundledFontIsUsed()
    {
        Json("spectral @camera.csv -o ~out --camera", Awkward);

        string[] pdfFonts = Scratch.Run("pdffonts", "out/report.pdf").TrimEnd().Split('\n')[2..];
        Assert.NotEmpty(pdfFonts);
        Assert.All(pdfFonts, line => Assert.Matches("CharacterizeSans.* yes ", line));

        MatchCollection families = Regex.Matches(
            File.ReadAllText(Scratch["out/report.html"]),
            "font-family=\"([^\"]*)"
        );
        Assert.Equal(["Characterize Sans"], families.Select(family => family.Groups[1].Value).Distinct());
    }

    [Fact]
    public void ABadCapturesFindingsStillFitPageOne()
    {
        foreach (string light in (string[])["A", "D65"])
            Scratch.Capture(
                $"bad/{light}.dng",
                light,
                Scenes.Spoiled with
                {
                    Fill = 0.5,
                    Exposure = 1.7,
                    Hidden = [8],
                }
            );
        Json("profile ~bad -o ~out");
        AssertSays(
            Scratch.Run("pdftotext", "-l", "1", "out/report.pdf", "-"),
            "Overexposed patches",
            "Suspect patch",
            "a reshoot",
            "Signature"
        );
        AssertSays(
            Scratch.Run("pdftotext", "-f", "2", "out/report.pdf", "-"),
            "clipped",
            "uneven-light",
            "suspect-patch",
            "Reshoot"
        );
    }

    /// <summary>A calibration's figures, as the details print them.</summary>
    private static string[] FiguresOf(JsonNode calibration)
    {
        string Errors(string stage) =>
            Invariant($"{(double)calibration[stage]!["mean"]!:0.00} / {(double)calibration[stage]!["max"]!:0.00}");
        IEnumerable<string> Terms(string matrix) =>
            MatrixOf(calibration[matrix]).ToRowMajor().Select(term => Blocks.Fixed(term, 4));

        string smi = Blocks.Fixed((double)calibration["smi"]!["value"]!, 1);
        return
        [
            smi,
            Errors("deltaE2000"),
            Errors("crossValidated"),
            .. Terms("colorMatrix"),
            .. Terms("forwardMatrix"),
        ];
    }

    private string RenderInChromium(string path)
    {
        List<string> arguments =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--dump-dom",
            $"--user-data-dir={Scratch["browser"]}",
        ];
        if (Environment.IsPrivilegedProcess)
            arguments.Add("--no-sandbox");
        return Scratch.Run("chromium", [.. arguments, "file://" + path]);
    }
}
