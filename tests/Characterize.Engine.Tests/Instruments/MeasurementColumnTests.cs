using Characterize.Engine.Instruments;
using Characterize.Engine.Tests.Tables;

namespace Characterize.Engine.Tests.Instruments;

public sealed class MeasurementColumnTests
{
    private static readonly LabTable Series = LabTable.Of("oecf");
    private static readonly LabTable Scan = LabTable.Of("scan");
    private static readonly LabTable Colors = LabTable.Of("colorimeter");

    /// <summary>Without the dark row, which has no logarithm.</summary>
    private static readonly LabTable Lit = Series with
    {
        Columns = [.. Series.Columns.Select(column => column with { Values = column.Values[1..] })],
    };

    [Theory]
    [InlineData("Iso", "1,600", 1600)]
    [InlineData("Iso", "ISO 12 800", 12800)]
    [InlineData("Iso", "100.000", 100)]
    [InlineData("Iso", "3.200", double.NaN)]
    [InlineData("Seconds", "1/4,000", 0.00025)]
    [InlineData("Seconds", "1/2,5 s", 0.4)]
    [InlineData("Seconds", "0,125", 0.125)]
    [InlineData("Seconds", "250 µs", 0.00025)]
    [InlineData("Seconds", "2e-2s", 0.02)]
    [InlineData("Seconds", "1,250", double.NaN)]
    [InlineData("Seconds", "1/2.000", double.NaN)]
    [InlineData("Seconds", "20 nm", double.NaN)]
    [InlineData("FNumber", "f/5,6", 5.6)]
    [InlineData("FNumber", "F2,800", 2.8)]
    public void ASettingIsReadAsMeantOrNotAtAll(string setting, string text, double expected) =>
        Assert.Equal(expected, Enum.Parse<ExposureSetting>(setting).Parse(text), 1e-12);

    [Fact]
    public void TheNoteSaysWhatEachColumnWasTakenForAndOnWhatScale()
    {
        Outcome found = Series.Recast("seconds", "Exp [ms]", value => value * 1000).With("Run", Series["R"]).Read();

        Assert.Equal(
            "table.csv: Columns used: R, G, B, 'Exp [ms]' as seconds (given in ms). Not used: Run. "
                + "Black is taken as 0 and full scale as 1. Left out, in the channels that clip: lines 22, 23, 24.",
            Assert.Single(found.Findings).Message
        );
    }

    [Theory]
    [InlineData("L [cd/m2]", "x", "y", null)]
    [InlineData("LV", "X", "Y", null)]
    [InlineData("Y", "x", "y", "z")]
    [InlineData("Y", "CIE x", "CIE y", null)]
    public void ALuminanceWithAChromaticityIsXyz(string luminance, string x, string y, string? z)
    {
        IEnumerable<double> Share(string heading) =>
            Colors[heading].Select((value, row) => value / (Colors["X"][row] + Colors["Y"][row] + Colors["Z"][row]));

        LabTable table = Colors
            .Without("X", "Y", "Z")
            .With(y, Share("Y"))
            .With(luminance, Colors["Y"])
            .With(x, Share("X"));

        AssertSame(Colors, (z is null ? table : table.With(z, Share("Z"))).Read());
    }

    [Fact]
    public void ALuminanceWithUPrimeAndVPrimeIsXyzAndAChromaticityAloneIsRefused()
    {
        double[] sums = [.. Colors["X"].Select((x, row) => x + 15 * Colors["Y"][row] + 3 * Colors["Z"][row])];
        LabTable uv = Colors
            .Without("X", "Y", "Z")
            .With("u′", Colors["X"].Zip(sums, (x, sum) => 4 * x / sum))
            .With("v'", Colors["Y"].Zip(sums, (y, sum) => 9 * y / sum));

        AssertSame(Colors, uv.With("Lv", Colors["Y"]).Read());
        Assert.Contains("luminance is missing", uv.Read().Error, StringComparison.Ordinal);
    }

    [Fact]
    public void MillisecondsThatNoHeadingStatesShowInTheCamerasSpeed()
    {
        LabTable table = Colors.Recast("seconds", "Shutter", value => value * 1000);

        Assert.Contains("--columns \"Shutter=ms\"", table.Read().Alarms, StringComparison.Ordinal);
        AssertSame(Colors, table.Read("Shutter=ms"));
    }

    [Fact]
    public void RowNumbersAreNoFNumbers()
    {
        AssertSame(Series, Series.With("N", Series["R"].Select((_, row) => row + 1.0)).Read());
        AssertSame(
            Scan,
            Scan.Without("fNumber")
                .With("n", Scan["R"].Select((_, row) => (double)row))
                .With("f-stop", Scan["fNumber"])
                .Read()
        );
    }

    [Fact]
    public void StopsAreReadWhicheverWayTheyRun()
    {
        AssertSame(Lit, Lit.Recast("seconds", "Exposure / EV", Math.Log2).Read());
        AssertSame(Lit, Lit.Recast("seconds", "EV", seconds => 4 - Math.Log2(seconds)).Read());
        AssertSame(Lit, Lit.Recast("seconds", "log H", Math.Log10).Read());
    }

    [Theory]
    [InlineData("Stops")]
    [InlineData("OD")]
    [InlineData("Y")]
    public void AColumnThatRepeatsAnotherIsNotMultipliedIn(string heading)
    {
        IEnumerable<double> values = heading switch
        {
            "Stops" => Lit["seconds"].Select(seconds => Math.Round(Math.Log2(seconds), 1)),
            "OD" => Lit["seconds"].Select(seconds => 0.4 - Math.Log10(seconds)),
            _ => Lit["G"].Zip(Lit["R"], (green, red) => 0.7 * green + 0.3 * red),
        };

        Outcome found = Lit.With(heading, values).Read();

        Assert.Equal(Lit.Read().Numbers, found.Numbers);
        Assert.Contains($"--columns \"{heading}=ignore\"", found.Alarms, StringComparison.Ordinal);
    }

    [Fact]
    public void AGreyScaleAtSeveralExposuresIsTheirProduct()
    {
        double[] densities = [.. Lit["seconds"].Select((_, row) => row % 4 * 0.6)];
        double[] times = [.. Lit["seconds"].Zip(densities, (seconds, density) => seconds * Math.Pow(10, density))];
        LabTable scale = Lit.Without("seconds").With("density", densities);

        AssertSame(Lit, scale.With("time", times).Read());
        AssertSame(Lit, scale.With("stops", times.Select(Math.Log2)).Read());
    }

    [Fact]
    public void TwoColumnsThatTheReadingsCannotTellApartAreMultipliedOnlyWhenAsked()
    {
        LabTable table = Lit.Without("seconds")
            .With("Lamp", Lit["seconds"].Select(seconds => Math.Pow(seconds, 0.25)))
            .With("stops", Lit["seconds"].Select(seconds => 0.75 * Math.Log2(seconds)));

        Assert.Contains(
            "--columns \"Lamp=luminance,stops=stops\"",
            table.Read("Lamp=luminance").Alarms,
            StringComparison.Ordinal
        );
        AssertSame(Lit, table.Read("Lamp=luminance,stops=stops"));
    }

    [Fact]
    public void AScansSourceInPhotonsIsConvertedToEnergy()
    {
        // A joule at λ nm is λ / 119.6266 µmol.
        IEnumerable<double> micromoles = Scan["radiance"].Zip(Scan["wavelength"], (watts, nm) => watts * nm / 119.6266);

        AssertSame(Scan, Scan.Without("radiance").With("Source (µmol/s/sr/m²)", micromoles).Read());
    }

    [Fact]
    public void AClockIsNotQuietlyTakenForTheExposureTime()
    {
        Outcome found = Scan.Without("seconds").With("Time (s)", Scan["R"].Select((_, row) => 3.5 * row + 1)).Read();

        Assert.Contains("as a clock does", found.Alarms, StringComparison.Ordinal);
    }

    [Fact]
    public void RowsThatAColorimeterLeavesOutAreNamed()
    {
        Outcome found = Colors.With("Saturated", Colors["R"].Select((_, row) => row is 2 or 5 ? 0.3 : 0.01)).Read();

        Assert.Equal("table.csv: Left out, as clipped or black: lines 4, 7.", Assert.Single(found.Warnings).Message);
    }

    private static void AssertSame(LabTable plain, Outcome found)
    {
        Assert.Equal("", found.Alarms);
        Assert.True(plain.Read().Equals(found, tolerance: 1e-5), found.Notes);
    }
}
