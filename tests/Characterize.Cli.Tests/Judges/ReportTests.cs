using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Characterize.Engine.Instruments;
using Characterize.Engine.Reports;

namespace Characterize.Cli.Tests.Judges;

public class ReportTests : CommandTest
{
    private const string Awkward = "Zoë <script>alert(1)</script> Ωμέγα 光学";

    [Fact]
    public void PageOneAndTheHtmlHoldTheFiguresOfTheProfile()
    {
        JsonNode profile = Json("profile @shoot -o ~out --min-smi 80 --lab", Awkward);
        string[] figures =
        [
            .. profile["calibrations"]!
                .AsArray()
                .SelectMany(calibration =>
                    (string[])
                        [
                            Blocks.Fixed((double)calibration!["smi"]!["value"]!, 1),
                            .. ((string[])["deltaE2000", "crossValidated"]).Select(stage =>
                                $"{Blocks.Fixed((double)calibration[stage]!["mean"]!, 2)} / {Blocks.Fixed((double)calibration[stage]!["max"]!, 2)}"
                            ),
                            .. ((string[])["colorMatrix", "forwardMatrix"])
                                .SelectMany(name => MatrixOf(calibration[name]).ToRowMajor())
                                .Select(term => Blocks.Fixed(term, 4)),
                        ]
                ),
        ];
        AssertSays(
            Scratch.Run("pdftotext", "-l", "1", "out/report.pdf", "-"),
            [.. figures, "PASS", "Signature", "f/5.6", .. Awkward.Split(' ')]
        );
        AssertSays(
            Scratch.Run("pdftotext", "out/report.pdf", "-"),
            (string)profile["provenance"]!["inputs"]![0]!["sha256"]!,
            "Colour temperature (K)",
            "after ISO 17321-1"
        );
        Assert.InRange(new FileInfo(Scratch["out/report.pdf"]).Length, 1, 2_000_000);
        string page = Scratch.Run(
            "chromium",
            [
                .. "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --dump-dom".Split(
                    ' '
                ),
                .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : (string[])[],
                $"--user-data-dir={Scratch["browser"]}",
                "file://" + Scratch["out/report.html"],
            ]
        );
        AssertSays(page, [.. figures, "Zoë &lt;script&gt;alert(1)&lt;/script&gt; Ωμέγα 光学", "<svg"]);
        Assert.DoesNotMatch("<script|(src|href)=\"(?!data:|#)|url\\((?!data:|#)", page);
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
        Assert.All(Scratch.Run("pdffonts", "out/report.pdf").TrimEnd().Split('\n')[2..], line =>
            Assert.Matches("CharacterizeSans.* yes ", line)
        );
        Assert.All(Regex.Matches(File.ReadAllText(Scratch["out/report.html"]), "font-family=\"([^\"]*)"), family =>
            Assert.Equal("Characterize Sans", family.Groups[1].Value)
        );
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
            "clipped",
            "uneven-light",
            "suspect-patch",
            "Reshoot",
            "Signature"
        );
    }
}
