using CsCheck;

namespace Characterize.Spectral.Tests.Colorimetry;

public class ColorimetryTests
{
    [Fact]
    public void SharmasThirtyFourPairsHold()
    {
        double[][] pairs =
        [
            .. File.ReadLines(Directory.GetFiles(Expect.Public("expected")).Single())
                .Select(line =>
                    line.Split((char[])[' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries)
                        .Select(word =>
                            double.TryParse(word, CultureInfo.InvariantCulture, out double value) ? value : double.NaN
                        )
                        .ToArray()
                )
                .Where(row => row.Length > 8 && !row.Any(double.IsNaN)),
        ];
        Assert.Equal(34, pairs.Length);
        Assert.All(pairs, row =>
            Assert.Equal(
                row[15],
                ColorDifference.DeltaE2000(new(row[2], row[3], row[4]), new(row[17], row[18], row[19])),
                1e-4
            )
        );
    }

    [Theory]
    [InlineData(50, 2.6772, -79.7751, 50, 0, -82.7485, 2.0425)]
    [InlineData(50, 2.5, 0, 73, 25, -18, 27.1492)]
    [InlineData(60.2574, -34.0099, 36.2677, 60.4626, -34.1751, 39.4387, 1.2644)]
    public void Ciede2000GivesSharmasValues(
        double l1,
        double a1,
        double b1,
        double l2,
        double a2,
        double b2,
        double expected
    ) => Assert.Equal(expected, ColorDifference.DeltaE2000(new(l1, a1, b1), new(l2, a2, b2)), 1e-4);

    [Fact]
    public void Cie94WeighsChromaByTheReference()
    {
        Assert.Equal(10 / (1 + 0.045 * 40), ColorDifference.DeltaE94(new(50, 40, 0), new(50, 50, 0)), 1e-9);
        Assert.Equal(13, ColorDifference.DeltaE76(new(50, 0, 0), new(53, 4, 12)), 1e-12);
    }

    [Fact]
    public void AAndD65HaveTheirTemperatures()
    {
        ColorTemperature a = ColorTemperature.Of(Observer.Cie1931.White(Illuminants.A).ToChromaticity()),
            d65 = ColorTemperature.Of(Observer.Cie1931.White(Illuminants.D65).ToChromaticity());
        Expect.Near([2855.5, 6503], [a.Kelvin, d65.Kelvin], 1);
        Expect.Near([0, 0.0032], [a.Duv, d65.Duv], 5e-5);
    }

    [Fact]
    public void ATemperatureSurvivesTheWayToChromaticityAndBack() =>
        Gen.Select(Gen.Double[1500, 20000], Gen.Double[-0.02, 0.02])
            .Seeded()
            .Sample(
                (kelvin, duv) =>
                {
                    ColorTemperature found = ColorTemperature.Of(new ColorTemperature(kelvin, duv).ToChromaticity());
                    Expect.Near([1, duv], [found.Kelvin / kelvin, found.Duv], 1e-5);
                },
                threads: 1
            );

    [Fact]
    public void LabSurvivesTheWayToXyzAndBack() =>
        Gen.Double[0, 1.2]
            .Array[3]
            .Seeded()
            .Sample(
                v =>
                    Expect.Near(
                        new Triple(v[0], v[1], v[2]),
                        new Xyz(v[0], v[1], v[2]).ToLab(Xyz.D50).ToXyz(Xyz.D50),
                        1e-12
                    ),
                threads: 1
            );

    [Fact]
    public void SrgbRedHasItsPublishedLabAndLuv()
    {
        Xyz red = RgbSpace.Srgb.RgbToXyz.Column(0);
        Expect.Near(new Triple(53.24, 80.09, 67.20), red.ToLab(RgbSpace.Srgb.White).Vector, 0.02);
        Expect.Near(new Triple(53.24, 175.01, 37.76), red.ToLuv(RgbSpace.Srgb.White), 0.03);
    }

    [Fact]
    public void BradfordGivesLindbloomsMatrix() =>
        Expect.Near(
            Matrix3.FromRowMajor(
                1.0478112,
                0.0228866,
                -0.0501270,
                0.0295424,
                0.9904844,
                -0.0170491,
                -0.0092345,
                0.0150436,
                0.7521316
            ),
            ChromaticAdaptation.Bradford.Between(new(0.95047, 1, 1.08883), new(0.96422, 1, 0.82521)),
            1e-6
        );

    [Fact]
    public void EveryAdaptationTakesWhiteToWhite() =>
        Assert.All(
            [ChromaticAdaptation.Cat02, ChromaticAdaptation.VonKries, ChromaticAdaptation.ReIllumination],
            adaptation =>
                Expect.Near(
                    Xyz.D50,
                    adaptation.Between(new(1.0985, 1, 0.3558), Xyz.D50) * new Triple(1.0985, 1, 0.3558),
                    1e-12
                )
        );

    [Fact]
    public void ReconstructedSpectraHitTheirColourAndHoldUnderA()
    {
        var basis = new ReflectanceReconstruction(Illuminants.D50, Observer.Cie1931);
        Lab Under(Spectrum light, Spectrum reflectance) =>
            Observer.Cie1931.See(reflectance, light).ToLab(Observer.Cie1931.White(light));
        var pairs = StandardReflectances
            .ColorCheckerShapes.Select(real =>
                (Real: real, Made: basis.FromLibrary(Observer.Cie1931.See(real, Illuminants.D50)))
            )
            .ToArray();
        Assert.All(pairs, pair =>
            Expect.Near(Under(Illuminants.D50, pair.Real).Vector, Under(Illuminants.D50, pair.Made).Vector, 1e-6)
        );
        Assert.InRange(
            pairs.Average(pair =>
                ColorDifference.DeltaE2000(Under(Illuminants.A, pair.Real), Under(Illuminants.A, pair.Made))
            ),
            0,
            0.6
        );
    }
}
