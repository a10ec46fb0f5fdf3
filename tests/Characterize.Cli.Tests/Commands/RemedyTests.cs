using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Characterize.Engine.Charts;

namespace Characterize.Cli.Tests.Commands;

/// <summary>Doing what a finding says, with the very option that it prints, clears it.</summary>
public sealed class RemedyTests : CommandTest
{
    private const string Shoot = "profile --under A ~A.dng --under D65 ~D65.dng";

    private static readonly SimulatedShoot Clean = SimulatedShoot.Ideal(Chart.Load());

    [Theory]
    [InlineData(0.02)]
    [InlineData(-0.01)]
    public void TheBlackLevelThatIsPrintedIsRight(double error)
    {
        Clean.WithBoth(take => take with { Response = level => level + error }).Write(Scratch);

        AssertGood($"{Shoot} {OptionFor("black-level", "--black")}");
    }

    [Fact]
    public void ADarkFrameMendsTheBlackLevel()
    {
        SimulatedShoot lifted = Clean.WithBoth(take => take with { Response = level => level + 0.02 });
        lifted.Write(Scratch);
        TakeFile.Write(lifted.Takes[0] with { Shade = _ => 0 }, Scratch["dark"]);

        AssertSays(RemedyFor("black-level"), "--dark");
        AssertGood("profile --under A ~A.dng --dark ~dark.dng --under D65 ~D65.dng --dark ~dark.dng");
    }

    [Theory]
    [InlineData("gamma")]
    [InlineData("sRGB")]
    public void TheTransferThatIsPrintedMakesTheDataLinear(string response)
    {
        Clean
            .WithBoth(take => take with { Response = level => Bench.Responses[response](Math.Abs(level)) })
            .Write(Scratch);

        AssertGood($"{Shoot} {OptionFor("non-linear", "--transfer")}");
    }

    [Fact]
    public void TheEditionThatIsPrintedIsTheCharts()
    {
        SimulatedShoot.Ideal(Chart.Load(Chart.Older)).Write(Scratch);

        AssertGood($"{Shoot} {OptionFor("edition", "--chart")}");
    }

    [Theory]
    [InlineData("Uneven light")]
    [InlineData("Lens colour shading")]
    public void AFlatFieldMendsShading(string name)
    {
        Fault fault = Faults.Named(name);
        SimulatedShoot shoot = fault.Spoil(Clean, 0.9, new Random(1));
        shoot.Write(Scratch);
        var card = new Cover(Spectrum.Ones.Scale(0.8), Hides: _ => true);
        foreach (Take take in shoot.Takes)
            TakeFile.Write(take with { Cover = card }, Scratch[$"{take.Lamp.Name}-flat"]);

        AssertSays(RemedyFor(fault.Code), "--flat");
        AssertGood("profile --under A ~A.dng --flat ~A-flat.dng --under D65 ~D65.dng --flat ~D65-flat.dng");
    }

    [Fact]
    public void MeasuringAWornChartClearsItsSuspectPatch()
    {
        SimulatedShoot worn = Faults.Named("A stain").Spoil(Clean, 1, new Random(1));
        worn.Write(Scratch);
        Spectrum[] spectra = worn.Takes[0].Chart.Reflectances;
        string Row(int band) => Samples.Line([Spectrum.WavelengthAt(band), .. spectra.Select(patch => patch[band])]);
        string heading =
            $"wavelength,{string.Join(',', Enumerable.Range(1, spectra.Length).Select(n => $"patch {n}"))}\n";
        Scratch.Write("worn.csv", heading + string.Concat(Enumerable.Range(0, Spectrum.Count).Select(Row)));

        AssertSays(RemedyFor("suspect-patch"), "--reference");
        AssertGood($"{Shoot} --reference ~worn.csv");
    }

    [Fact]
    public void TheFilterOrderThatIsPrintedIsTheSensors()
    {
        Clean.Write(Scratch);

        AssertGood($"{Shoot} {OptionFor("channel-order", "--cfa", given: " --cfa BGGR")}");
    }

    private string OptionFor(string code, string option, string given = "")
    {
        Match printed = Regex.Match(RemedyFor(code, given), $@"{option} [\w:-]+(\.\d+)?");
        Assert.True(printed.Success, $"The remedy gives no {option}.");
        return printed.Value;
    }

    private string RemedyFor(string code, string given = "") =>
        (string)FindingsOf(Shoot + given).First(finding => (string?)finding["code"] == code)["remedy"]!;

    private void AssertGood(string command) => Assert.All(FindingsOf(command), finding =>
        {
            Assert.Equal("note", (string?)finding["severity"]);
            Assert.DoesNotContain(Faults.All, fault => fault.Code == (string?)finding["code"]);
        });

    private IEnumerable<JsonNode> FindingsOf(string command) =>
        JsonNode.Parse(Run(command, "--json").Output)!["findings"]!.AsArray().OfType<JsonNode>();
}
