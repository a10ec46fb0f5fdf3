using System.Text.Json.Nodes;
using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using Characterize.Engine.Rendering;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Tests.Commands;

public sealed class It8Tests : CommandTest
{
    private const string Profile = "profile --under D65 ~chart.dng --chart it8 --reference ~batch.txt -o ~out";

    private static readonly Scene Large = new()
    {
        Width = 2400,
        Height = 1600,
        Fill = 0.9,
        Degrees = 2,
    };

    public It8Tests() => Scratch.Write("batch.txt", It8Batch.File(spectral: true));

    [Fact]
    public void ACleanShootIsGoodAndItsDyesAreMentioned()
    {
        Scratch.Capture("chart.dng", scene: Large, chart: It8Batch.Chart());

        JsonNode profile = Json(Profile);

        Assert.Empty(Warnings(profile));
        AssertSays(profile.ToJsonString(), "three photographic dyes");
        Assert.Equal(0, Run("inspect ~out/profile.json").Status);
    }

    /// <summary>The spectra are a real batch's, and the run is given only their colours.</summary>
    [Theory]
    [InlineData("Nikon_D7000")]
    [InlineData("Canon_EOS_R5")]
    public void ABatchFileWithoutSpectraRaisesNoFalseAlarm(string camera)
    {
        Assert.SkipUnless(Corpus.IsPresent, "The corpus is absent.");
        Chart real = Chart.Load("it8", Path.Combine(Corpus.Folder, "reflectances/E131102.txt"));
        Sensor sensor = SensitivityFile
            .Read(Path.Combine(Corpus.Folder, $"sensitivities/rawtoaces/{camera}_380_780_5.json"))
            .Sensor;
        IEnumerable<string> rows = real.Names.Zip(real.Reflectances.Select(Greys.UnderD50), (name, lab) =>
            Samples.Line(name, lab.L, lab.A, lab.B)
        );
        Scratch.Write("colors.csv", "name,L,a,b\n" + string.Concat(rows));
        Scratch.Capture("shoot/A.dng", "A", Large, sensor, real);
        Scratch.Capture("shoot/D65.dng", "D65", Large, sensor, real);

        Assert.Empty(Warnings(Json("profile ~shoot --chart it8 --reference ~colors.csv -o ~out --no-report")));
    }

    [Theory]
    [InlineData(100, "E12")]
    [InlineData(271, "GS6")]
    public void AHiddenPatchIsNamed(int patch, string name)
    {
        Scratch.Capture("chart.dng", scene: Large with { Hidden = [patch] }, chart: It8Batch.Chart());

        JsonNode finding = Assert.Single(Warnings(Json($"{Profile} --no-report")));

        Assert.Equal("suspect-patch", (string?)finding["code"]);
        AssertSays((string)finding["message"]!, $"{patch} ({name})");
    }

    [Fact]
    public void ANegativeIsRefusedAsSuchAndForNothingElse()
    {
        Chart chart = It8Batch.Chart();
        Triple[] inverted = Array.ConvertAll(chart.Appearance, color => color.Map(level => 0.1 / Math.Sqrt(level)));
        Scratch.Write(
            "chart.tif",
            DrawnChart.Tiff(600, 420, chart.Layout.Boxes!, inverted, place => (place + new Point(3, 2)) * 22)
        );

        var (status, _, error) = Run(Profile.Replace(".dng", ".tif", StringComparison.Ordinal));

        Assert.Equal(3, status);
        AssertSays(Assert.Single(error.Split('\n'), line => line is ['e' or 'w', ..]), "error: non-linear", "negative");
    }

    private static IEnumerable<JsonNode> Warnings(JsonNode profile) =>
        profile["findings"]!.AsArray().OfType<JsonNode>().Where(finding => (string?)finding["severity"] != "note");
}
