namespace Characterize.Spectral.Tests.Colorimetry;

public sealed class ColorDifferenceTests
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

    /// <summary>As LCh hues of 0° and 180° come out, with rounding to either side of the a* axis.</summary>
    [Theory]
    [InlineData(0, 2e-15)]
    [InlineData(2e-15, 0)]
    [InlineData(-2e-15, -2e-15)]
    [InlineData(2e-15, -2e-15)]
    public void OppositeHuesDifferAlikeInBothOrders(double yellowOfRed, double yellowOfGreen)
    {
        var red = new Lab(50, 20, yellowOfRed);
        var green = new Lab(50, -20, yellowOfGreen);

        // Sharma's Eq. 14 puts the mean hue at 90° if red is at 0°, and at 270° if it is just short of 360°.
        double clearlyToThatSide = yellowOfRed < 0 ? -1e-7 : 1e-7;
        double expected = ColorDifference.DeltaE2000(
            red with
            {
                B = clearlyToThatSide,
            },
            green with
            {
                B = clearlyToThatSide,
            }
        );
        Assert.Equal(expected, ColorDifference.DeltaE2000(red, green), 1e-6);
        Assert.Equal(expected, ColorDifference.DeltaE2000(green, red), 1e-6);
    }

    [Fact]
    public void Cie94WeighsChromaByTheReference()
    {
        Assert.Equal(10 / (1 + 0.045 * 40), ColorDifference.DeltaE94(new(50, 40, 0), new(50, 50, 0)), 1e-9);
        Assert.Equal(13, ColorDifference.DeltaE76(new(50, 0, 0), new(53, 4, 12)), 1e-12);
    }
}
