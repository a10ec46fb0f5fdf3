using System.Text.Json;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Files;
using Characterize.Engine.Instruments;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;
using Characterize.Spectral.Sensors;
using CsCheck;
using Point = Characterize.Engine.Charts.Point;

namespace Characterize.Engine.Tests.Charts;

public class DetectionTests
{
    private const string XTrans = "GGRGGBGGBGGRBRGRBGGGBGGRGGRGGBRBGBRG";

    private static readonly Dictionary<string, Scene> Hard = new()
    {
        ["12 pixels a patch"] = Scenes.Small with { Fill = 0.16, Degrees = 20 },
        ["12 pixels a patch in a large frame"] = new()
        {
            Width = 3000,
            Height = 2000,
            Fill = 0.031,
            Degrees = 3,
        },
        ["dark and noisy"] = Scenes.Small with { Exposure = 0.02, Noise = 0.03 },
        ["barrel distortion"] = Scenes.Small with { Barrel = 0.3 },
        ["steep perspective"] = Scenes.Small with { Perspective = 0.3, Fill = 0.6, Degrees = 100 },
        ["rows that shrink fast"] = new()
        {
            Width = 900,
            Height = 900,
            Fill = 0.29,
            Degrees = 6,
            Perspective = 0.28,
            Barrel = 0.1,
            Noise = 0.03,
            Flare = 0.039,
        },
        ["oblong patches"] = Scenes.Small with { Aspect = 0.5, Degrees = 200 },
        ["four patches hidden"] = Scenes.Small with { Hidden = [1, 2, 7, 16] },
        ["overexposed"] = Scenes.Small with { Exposure = 2.5 },
        ["X-Trans"] = Scenes.Small with { Pattern = ColorPattern.Parse(XTrans), Degrees = 45 },
    };

    public static TheoryData<string> HardNames => [.. Hard.Keys];

    [Theory]
    [InlineData(0.15, 0.3, 0.75)]
    [InlineData(0.3, 0.35, 0.6)]
    public void AnyPoseIsFound(double steepest, double leastFill, double mostFill) =>
        Gen.Select(
                Gen.Double[0, 360],
                Gen.Bool,
                Gen.Double[-steepest, steepest],
                Gen.Double[leastFill, mostFill],
                Gen.Bool
            )
            .Seeded()
            .Sample(
                (degrees, mirrored, perspective, fill, warm) =>
                    AssertFound(
                        Samples.Chart,
                        Scenes.Small with
                        {
                            Degrees = degrees,
                            Mirrored = mirrored,
                            Perspective = perspective,
                            Fill = fill,
                        },
                        warm ? "2000K" : "D75"
                    ),
                iter: 30,
                threads: 1
            );

    [Fact]
    public void WhatNoiseLeavesOfAChartGivesTheRightGridOrNone() =>
        Gen.Select(Gen.Double[0, 360], Gen.Double[0.1, 0.33], Gen.Double[0.35, 0.5], Gen.Double[0.05, 0.4])
            .Seeded()
            .Sample(
                (degrees, perspective, fill, exposure) =>
                    Assert.True(
                        Record.Exception(() =>
                            AssertFound(
                                Samples.Chart,
                                Scenes.Small with
                                {
                                    Degrees = degrees,
                                    Perspective = perspective,
                                    Fill = fill,
                                    Exposure = exposure,
                                    Noise = 0.03,
                                    Flare = 0.03,
                                },
                                "A",
                                tolerance: 0.3
                            )
                        )
                            is null
                                or ChartNotFoundException
                    ),
                iter: 80,
                threads: 1
            );

    [Theory]
    [MemberData(nameof(HardNames))]
    public void HardCapturesAreFound(string name) => AssertFound(Samples.Chart, Hard[name], "A");

    [Theory]
    [InlineData("colorchecker-sg")]
    [InlineData("spydercheckr24")]
    [InlineData("spydercheckr48")]
    public void OtherChartsAreFoundAndNeverTakenForAColorChecker(string name)
    {
        Chart chart = Invented(ChartLayout.Load(name), 1);
        var scene = new Scene { Degrees = 185 };
        AssertFound(chart, scene, "D50");
        Assert.Throws<ChartNotFoundException>(() =>
            ChartDetector.Find(Shoot(chart, scene), Samples.Chart, TestContext.Current.CancellationToken)
        );
        Assert.Throws<ChartNotFoundException>(() =>
            ChartDetector.Find(Shoot(Samples.Chart, scene), chart, TestContext.Current.CancellationToken)
        );
    }

    [Fact]
    public void AColorCheckersColoursInAnotherOrderAreNoChart()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            Spectrum[] shuffled = [.. Samples.Chart.Reflectances];
            // Half of them keep the row of greys, as most charts have one.
            new Random(seed).Shuffle(shuffled.AsSpan(0, seed % 2 == 0 ? 18 : 24));
            Assert.Throws<ChartNotFoundException>(() =>
                ChartDetector.Find(
                    Shoot(Samples.Chart with { Reflectances = shuffled }, new() { Width = 240, Height = 160 }),
                    Samples.Chart,
                    TestContext.Current.CancellationToken
                )
            );
        }
    }

    [Fact]
    public void AClassicBlockInsideALargerChartIsKnownForOne()
    {
        Chart large = Invented(ChartLayout.Load("colorchecker-sg"), 2);
        for (int patch = 0; patch < 24; patch++)
            large.Reflectances[(1 + patch / 6) * 14 + 4 + patch % 6] = Samples.Chart.Reflectances[patch];
        Assert.True(
            ChartDetector
                .Find(Shoot(large, new()), Samples.Chart, TestContext.Current.CancellationToken)
                .IsInsideLargerGrid
        );
    }

    [Fact]
    public void AChartThatRunsOutOfTheFrameIsNotGuessedAt() =>
        Assert.Contains(
            "--corners",
            Assert
                .Throws<ChartNotFoundException>(() =>
                    ChartDetector.Find(
                        Shoot(Samples.Chart, Scenes.Small with { Fill = 1.5 }),
                        Samples.Chart,
                        TestContext.Current.CancellationToken
                    )
                )
                .Remedy,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(0, 5, 23, 18)]
    [InlineData(23, 18, 0, 5)]
    public void CornersAreConfirmedByColour(int first, int second, int third, int fourth)
    {
        Point[] truth = Samples.Simulated("D65").Centers;
        ChartReadings readings = ChartSampler.Read(
            Shoot(Samples.Chart, Scenes.Small),
            new(Samples.Chart) { Corners = [truth[first], truth[second], truth[third], truth[fourth]] },
            TestContext.Current.CancellationToken
        );
        Assert.All(readings.Patches.Zip(truth), pair =>
            Assert.InRange((pair.First.Center!.Value - pair.Second).Length, 0, 0.01)
        );
    }

    [Fact]
    public void TheLabelledChartsAreFoundAndNothingElseIs()
    {
        using JsonDocument labels = JsonDocument.Parse(File.ReadAllText(Expect.Public("captures/labels.json")));
        int found = 0;
        foreach (
            var (name, label) in labels
                .RootElement.EnumerateObject()
                .Where(entry => !entry.Name.EndsWith(".gpr", StringComparison.Ordinal))
                .Select(entry => (entry.Name, entry.Value))
        )
        {
            using Capture capture = CaptureReader.Open(Expect.Public("captures/" + name), OptionsOf(label));
            if (
                Record.Exception(() =>
                    ChartDetector.Find(capture, Samples.Chart, TestContext.Current.CancellationToken)
                ) is ChartNotFoundException
            )
                continue;
            Assert.True(label.GetProperty("chart").ValueKind != JsonValueKind.Null, name);
            PatchReading[] patches = ChartSampler
                .Read(capture, new(Samples.Chart), TestContext.Current.CancellationToken)
                .Patches;
            Assert.All(patches.Zip(label.GetProperty("centres").EnumerateArray()), pair =>
                Assert.InRange(
                    (
                        pair.First.Center!.Value - new Point(pair.Second[0].GetDouble(), pair.Second[1].GetDouble())
                    ).Length,
                    0,
                    0.35 * label.GetProperty("pitch").GetDouble()
                )
            );
            if (label.TryGetProperty("rgb", out JsonElement rgb) && rgb.ValueKind == JsonValueKind.Array)
                Assert.InRange(
                    Enumerable
                        .Range(0, 72)
                        .Select(i => Math.Abs(patches[i / 3].Rgb.Vector[i % 3] / rgb[i / 3][i % 3].GetDouble() - 1))
                        .Order()
                        .ElementAt(36),
                    0,
                    0.02
                );
            found++;
        }
        Assert.InRange(found, 25, 27);
    }

    internal static CaptureOptions OptionsOf(JsonElement label)
    {
        Dictionary<string, string> given = label
            .GetProperty("options")
            .EnumerateArray()
            .Select(word => word.GetString()!)
            .Chunk(2)
            .ToDictionary(pair => pair[0], pair => pair[1]);
        double[]? Numbers(string option) =>
            given
                .GetValueOrDefault(option)
                ?.Split('x')
                .Select(part => double.Parse(part, CultureInfo.InvariantCulture))
                .ToArray();
        return new()
        {
            RawSize = Numbers("--raw-size") is [var width, var height] ? ((int)width, (int)height) : null,
            RawBits = (int?)Numbers("--raw-bits")?[0],
            Pattern = given.TryGetValue("--cfa", out string? letters) ? ColorPattern.Parse(letters) : null,
            Black = Numbers("--black")?[0],
            White = Numbers("--white")?[0],
        };
    }

    /// <summary>A chart of Munsell chips, with greys where the layout has them.</summary>
    internal static Chart Invented(ChartLayout layout, int seed)
    {
        Spectrum[] chips = [.. StandardReflectances.MunsellChips];
        new Random(seed).Shuffle(chips);
        Spectrum[] spectra =
        [
            .. Enumerable
                .Range(0, layout.Count)
                .Select(patch =>
                    Array.IndexOf(layout.Greys ?? [], patch + 1) is >= 0 and var grey
                        ? Samples.Chart.Reflectances[18 + grey % 6]
                        : chips[patch]
                ),
        ];
        return new(
            layout,
            [.. spectra.Select((_, patch) => $"{(char)('A' + patch % layout.Columns)}{patch / layout.Columns + 1}")],
            spectra,
            "invented"
        );
    }

    private static Capture Shoot(Chart chart, Scene scene, string light = "D65")
    {
        var bytes = new MemoryStream();
        new Simulator(ModelSensors.KodakDcs200, Light.Parse(light), chart, scene).WriteDng(bytes);
        return CaptureReader.Open(new InputFile("chart.dng", bytes.ToArray()), new());
    }

    private static void AssertFound(Chart chart, Scene scene, string light, double tolerance = 0.12)
    {
        ChartLocation location = ChartDetector.Find(Shoot(chart, scene, light), chart);
        Point[] truth = new Simulator(ModelSensors.Typical, Light.Parse(light), chart, scene).Centers;
        Assert.All(Enumerable.Range(0, chart.Count), patch =>
            Assert.InRange((location.Centers[patch] - truth[patch]).Length / location.Pitches[patch], 0, tolerance)
        );
        Assert.False(location.IsInsideLargerGrid);
    }
}
