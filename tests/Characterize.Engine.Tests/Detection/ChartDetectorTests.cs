using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Engine.Tests.Charts;
using Characterize.Spectral.Sensors;
using CsCheck;

namespace Characterize.Engine.Tests.Detection;

public sealed class ChartDetectorTests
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
    public void WhatNoiseLeavesOfAChartGivesTheRightGridOrNoneAndMostlyTheGrid()
    {
        int found = 0;
        void TryToFind(double degrees, double perspective, double fill, double exposure)
        {
            Scene scene = Scenes.Small with
            {
                Degrees = degrees,
                Perspective = perspective,
                Fill = fill,
                Exposure = exposure,
                Noise = 0.03,
                Flare = 0.03,
            };
            try
            {
                AssertFound(Samples.Chart, scene, "A", tolerance: 0.3);
                found++;
            }
            catch (ChartNotFoundException)
            {
                // A refusal is allowed, and a wrong grid is not.
            }
        }

        Gen.Select(Gen.Double[0, 360], Gen.Double[0.1, 0.33], Gen.Double[0.35, 0.5], Gen.Double[0.05, 0.4])
            .Seeded()
            .Sample(TryToFind, iter: 80, threads: 1);

        // 75 of these 80 are found.
        Assert.InRange(found, 72, 80);
    }

    [Theory]
    [MemberData(nameof(HardNames))]
    public void HardCapturesAreFound(string name) => AssertFound(Samples.Chart, Hard[name], "A");

    [Theory]
    [InlineData("colorchecker-sg")]
    [InlineData("spydercheckr24")]
    [InlineData("spydercheckr48")]
    public void OtherChartsAreFoundAndNeverTakenForAColorChecker(string name)
    {
        Chart chart = TestCharts.Invented(ChartLayout.Load(name), 1);
        var scene = new Scene { Degrees = 185 };
        AssertFound(chart, scene, "D50");
        Assert.Throws<ChartNotFoundException>(() =>
            ChartDetector.Find(TestCharts.Shoot(chart, scene), Samples.Chart, TestContext.Current.CancellationToken)
        );
        Assert.Throws<ChartNotFoundException>(() =>
            ChartDetector.Find(TestCharts.Shoot(Samples.Chart, scene), chart, TestContext.Current.CancellationToken)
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
                    TestCharts.Shoot(
                        Samples.Chart with
                        {
                            Reflectances = shuffled,
                        },
                        new() { Width = 240, Height = 160 }
                    ),
                    Samples.Chart,
                    TestContext.Current.CancellationToken
                )
            );
        }
    }

    [Fact]
    public void AClassicBlockInsideALargerChartIsKnownForOne()
    {
        Chart large = TestCharts.Invented(ChartLayout.Load("colorchecker-sg"), 2);
        for (int patch = 0; patch < 24; patch++)
            large.Reflectances[(1 + patch / 6) * 14 + 4 + patch % 6] = Samples.Chart.Reflectances[patch];
        Assert.True(
            ChartDetector
                .Find(TestCharts.Shoot(large, new()), Samples.Chart, TestContext.Current.CancellationToken)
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
                        TestCharts.Shoot(Samples.Chart, Scenes.Small with { Fill = 1.5 }),
                        Samples.Chart,
                        TestContext.Current.CancellationToken
                    )
                )
                .Remedy,
            StringComparison.Ordinal
        );

    private static void AssertFound(Chart chart, Scene scene, string light, double tolerance = 0.12)
    {
        ChartLocation location = ChartDetector.Find(TestCharts.Shoot(chart, scene, light), chart);
        Point[] truth = Simulator.Of(ModelSensors.Typical, Light.Parse(light), chart, scene).Centers;
        Assert.All(Enumerable.Range(0, chart.Count), patch =>
            Assert.InRange((location.Centers[patch] - truth[patch]).Length / location.Pitches[patch], 0, tolerance)
        );
        Assert.False(location.IsInsideLargerGrid);
    }
}
