using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Tests.Charts;

public sealed class ReferenceTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("ColorChecker24_After_Nov2014.txt", Chart.Current, 1e-6)]
    [InlineData("cc24_ref-new.cie", Chart.Current, 1)]
    [InlineData("babelcolor_average.csv", Chart.Older, 1)]
    [InlineData("SpectraShop_CC4_4.txt", Chart.Older, 1.5)]
    public void VendorsColorCheckersAgreeWithTheirEdition(string name, string edition, double meanDeltaE) =>
        Assert.InRange(
            TestCharts
                .Differences(Chart.Load(null, Expect.Public("reflectances/" + name)), Chart.Load(edition))
                .Average(),
            0,
            meanDeltaE
        );

    [Fact]
    public void TwoVendorsFilesOfTheSgAgreeAndHoldTheClassicBlock()
    {
        Chart xrite = Chart.Load("colorchecker-sg", Expect.Public("reflectances/ColorCheckerSG_After_Nov2014.txt"));
        Chart argyll = Chart.Load("colorchecker-sg", Expect.Public("reflectances/ccsg_ref-new.cie"));
        Lab yellow = Greys.UnderD50(xrite.Reflectances[3 * 14 + 7]);

        Assert.InRange(TestCharts.Differences(xrite, argyll).Average(), 0, 1);
        Assert.InRange(ColorDifference.DeltaE2000(Samples.Labs[15], yellow), 0, 8);
    }

    [Theory]
    [InlineData("X-Rite_Digital_Colour_Checker.txt", 10)]
    [InlineData("i1Profiler_i400_M2.txt", 400)]
    [InlineData("sample.cxf", 144)]
    [InlineData("training_spectral.json", 190)]
    public void OtherSetsAreReflectancesButNoColorChecker(string name, int count)
    {
        Assert.Equal(count, Training.Load(Expect.Public("reflectances/" + name)).Reflectances.Count);
        Assert.Contains(
            $"it has {count} patches",
            Assert.Throws<InputException>(() => Chart.Load(null, Expect.Public("reflectances/" + name))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ACxfFilesSpectraGiveTheLabThatItStates() =>
        Expect.Near(
            new Triple(47.84, 63.29, 36.27),
            ColorSet.Read(Expect.Public("reflectances/sample.cxf")).Colors[1].Vector,
            0.5
        );

    [Theory]
    [InlineData("spydercheckr24", "SpyderChecker24.cie", 0)]
    [InlineData("spydercheckr48", "SpyderChecker.cie", 4)]
    public void ArgyllsSpyderCheckrFilesFitTheirLayouts(string layout, string name, int white)
    {
        Lab lab = Greys.UnderD50(Chart.Load(layout, "/usr/share/color/argyll/ref/" + name).Reflectances[white]);
        Assert.True(lab is { L: > 94, Chroma: < 4 }, $"{lab}");
        Assert.Throws<InputException>(() => Chart.Load(null, "/usr/share/color/argyll/ref/" + name));
    }

    [Fact]
    public void ArgyllsColorCheckerAndPassportAreTheOlderEdition() =>
        Assert.All((string[])["ColorChecker.cie", "ColorCheckerPassport.cie"], name =>
            Assert.InRange(
                TestCharts
                    .Differences(Chart.Load(null, "/usr/share/color/argyll/ref/" + name), Chart.Load(Chart.Older))
                    .Average(),
                0,
                1.2
            )
        );

    [Theory]
    [InlineData("ILLUMINATION_NAME \"D65\"\nOBSERVER_ANGLE \"10\"", true, 100)]
    [InlineData("", false, 100)]
    [InlineData("ILLUMINANT D65", false, 1)]
    public void XyzIsTakenUnderTheLightThatTheFileStatesOrShows(string keywords, bool wide, double scale)
    {
        string path = scratch.Write(
            "xyz.txt",
            Samples.Cgats(
                keywords,
                ["SAMPLE_ID", "XYZ_X", "XYZ_Y", "XYZ_Z"],
                Samples.Chart.Reflectances.Select(
                    (reflectance, i) =>
                        Samples.Line([
                            i + 1,
                            .. (
                                (wide ? Observer.Cie1964 : Observer.Cie1931).See(reflectance, Illuminants.D65).Vector
                                * scale
                            )
                                .ToArray()
                                .Cast<object>(),
                        ])
                )
            )
        );
        Assert.InRange(TestCharts.Differences(Chart.Load(null, path), Samples.Chart).Max(), 0, 0.3);
    }

    [Fact]
    public void AnotherChartsOrderComesFromItsNamesOrItsGreys()
    {
        Chart chart = TestCharts.Invented(ChartLayout.Load("spydercheckr48"), 3);
        int[] byColumn = [.. Enumerable.Range(0, 48).Select(i => i % 6 * 8 + i / 6)];
        foreach (
            IEnumerable<string> names in new[]
            {
                byColumn.Select(patch => chart.Names[patch]),
                byColumn.Select((_, i) => $"{i + 1}"),
            }
        )
            Assert.InRange(
                TestCharts
                    .Differences(
                        Chart.Load(
                            "spydercheckr48",
                            scratch.Write(
                                "own.csv",
                                Samples.Curves([.. byColumn.Select(patch => chart.Reflectances[patch])], names)
                            )
                        ),
                        chart
                    )
                    .Max(),
                0,
                0.01
            );
    }

    public void Dispose() => scratch.Dispose();
}
