using System.Text.Json.Nodes;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Tests.Commands;

/// <summary>Files of several cameras, each a name and three lines of values.</summary>
public sealed class CameraDatabaseTests : CommandTest
{
    private static readonly Sensor Shifted = new(
        ModelSensors.Typical.Channels.Select(curve => Spectrum.OfBands(band => curve[Math.Max(band - 4, 0)]))
    );

    [Theory]
    [InlineData("", 400, 10, 33, "400 to 720 nm by 10, as in Jiang's database")]
    [InlineData("Bench 2, 380 to 780 nm every 5 nm\n", 380, 5, 81, "380 to 780 nm by 5, as its title says")]
    public void OneCameraIsChosenByNameOrNumber(string title, int first, int step, int count, string said)
    {
        Scratch.Write("all.txt", title + Database(first, step, count));
        double expected = new QualityFactors(ModelSensors.Typical, Observer.Cie1931).Vora;

        foreach (string choice in (string[])["acme-one", "2"])
        {
            JsonNode result = Json($"spectral ~all.txt#{choice} --light D65 --matrix-only");
            Assert.Equal("Acme One", (string)result["camera"]!["uniqueCameraModel"]!);
            Assert.Equal(expected, (double)result["vora"]!, 0.002);
            AssertSays(string.Concat(result["findings"]!.AsArray().Select(one => (string)one!["message"]!)), said);
        }
    }

    [Fact]
    public void TheWholeFileIsRankedBesideACameraOfSixChannels()
    {
        Scratch.Write("all.txt", Database(400, 10, 33));
        Spectrum[] six = [.. ModelSensors.Typical.Channels, .. Shifted.Channels];
        Scratch.Write("six.csv", Samples.Curves(six, "c1", "c2", "c3", "c4", "c5", "c6"));

        JsonNode ranking = Json("spectral ~all.txt ~six.csv --light D65 --csv ~ranking.csv");

        Assert.Equal(["Acme One", "Acme 2", "six"], ranking["cameras"]!.AsArray().Select(one => (string)one!["name"]!));
        Assert.Single(File.ReadLines(Scratch["ranking.csv"]).Select(line => line.Count(',')).Distinct());
    }

    [Theory]
    [InlineData("", "", "2 cameras (Acme 2, Acme One), and one is needed")]
    [InlineData("", "#Other", "called 'Other'")]
    [InlineData("400-700 nm, step 10 nm\n", "#1", "33 values don't fit")]
    public void WhatIsUnclearIsRefused(string title, string choice, string cause)
    {
        Scratch.Write("all.txt", title + Database(400, 10, 33));

        var (status, _, error) = Run($"idt --sensitivities ~all.txt{choice}");

        Assert.Equal(2, status);
        AssertSays(error, cause);
    }

    private static string Database(int first, int step, int count)
    {
        string Values(Spectrum curve) =>
            Samples.Line(Enumerable.Range(0, count).Select(i => (object)curve[(first + i * step - 380) / 5]));
        string Camera(string name, Sensor sensor) =>
            $"{name}\n{string.Concat(sensor.Channels.Select(Values)).Replace(',', '\t')}";

        return Camera("Acme 2", Shifted) + Camera("Acme One", ModelSensors.Typical);
    }
}
