using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Tests.Tables;

public sealed class HeadingTests
{
    [Theory]
    [InlineData("Integration time [µs]", "seconds", 250, 250e-6)]
    [InlineData("exposure_ms", "seconds", 20, 0.02)]
    [InlineData("Time in msec", "seconds", 20, 0.02)]
    [InlineData("shutterMs", "seconds", 20, 0.02)]
    [InlineData("t / s", "seconds", 2, 2)]
    [InlineData("time_min", "seconds", 2, 120)]
    [InlineData("Shutter speed (1/s)", "seconds", 50, 0.02)]
    [InlineData("Time （ｍｓ）", "seconds", 20, 0.02)]
    [InlineData("Time (ms) [-]", "seconds", 20, 0.02)]
    [InlineData("ms", "seconds", 20, 0.02)]
    [InlineData("Exposure [stops]", "stops", 3, 3)]
    [InlineData("Reflectance %", "reflectance", 18, 0.18)]
    [InlineData("Mean Red (0-255)", "R", 51, 0.2)]
    [InlineData("Gb, 10-bit", "G2", 1023, 1)]
    [InlineData("L (cd/m²)", "luminance", 80, 80)]
    [InlineData("Lv [fL]", "luminance", 10, 34.262591)]
    [InlineData("λ (µm)", "wavelength", 0.55, 550)]
    [InlineData("Radiance (mW/(sr·m²·nm))", "radiance", 4, 0.004)]
    public void AHeadingIsAQuantityInAUnit(string text, string quantity, double written, double expected)
    {
        ColumnHeading heading = HeadingParser.Parse(text);

        Assert.True(heading.Is(Quantity.All.Single(one => one.Name == quantity)), heading.ToString());
        Assert.Equal(expected, heading.Unit!.ToBase(written), 1e-9);
    }

    [Theory]
    [InlineData("Ravg", "r")]
    [InlineData("G2dev", "spreadg2")]
    [InlineData("R_min", "spreadr")]
    [InlineData("STDEV_B", "spreadb")]
    [InlineData("errorG", "errorg")]
    [InlineData("Blue (dark)", "darkblue")]
    [InlineData("Signal (R)", "r")]
    [InlineData("red_qe", "red")]
    [InlineData("b*", "bstar")]
    [InlineData("LD50", "l")]
    [InlineData("F/#", "fno")]
    public void QualifiersAreTakenOffTheName(string text, string key) =>
        Assert.Equal(key, HeadingParser.Parse(text).Key);

    [Theory]
    [InlineData("L* (D65/10°)", "D65", 10)]
    [InlineData("a* D50 2°", "D50", 2)]
    [InlineData("X [A, 2]", "A", 2)]
    public void ALightAndAnObserverAreRead(string text, string light, int degrees)
    {
        ColumnHeading heading = HeadingParser.Parse(text);

        Assert.True(heading.IsKnown);
        Assert.Equal((light, degrees, null), (heading.Light, heading.ObserverDegrees, heading.UnknownUnit));
    }

    [Theory]
    [InlineData("QE Green (%)", true)]
    [InlineData("Lamp (µmol m-2 s-1 nm-1)", true)]
    [InlineData("Lamp (W/m2/nm)", false)]
    public void PhotonsAreToldFromEnergy(string text, bool countsPhotons) =>
        Assert.Equal(countsPhotons, HeadingParser.Parse(text).CountsPhotons);

    [Fact]
    public void OfTwoUnitsThatDisagreeNeitherIsTaken() =>
        Assert.Equal("ms or s", HeadingParser.Parse("Time (ms)", under: "s").ForeignUnit(Quantity.Seconds));

    [Fact]
    public void TheUsersWordAmendsHeadingsAndUnitsAndAnEntryThatMeetsNoneIsNamed()
    {
        using InputAccount account = InputAccount.Begin();
        account.ColumnChoices = HeadingRow.ParseChoices("Zeit, Sensor=seconds,y=ignore,time=us,Gian=ignore");

        ColumnHeading[] headings = HeadingRow.Read(
            Row.WithoutLine(["Zeit, Sensor", "Y", "y", "Time (ticks)", "t"]),
            Row.WithoutLine(["[ms]", "", "", "", "lines"])
        );

        Assert.Equal(["seconds", "y", "ignore", "seconds", "t"], headings.Select(heading => heading.Key));
        Assert.Equal([1e-3, null, null, 1e-6, null], headings.Select(heading => heading.Unit?.Factor));
        Assert.Equal([null, null, null, null, "lines"], headings.Select(heading => heading.UnknownUnit));
        Assert.Contains("'Gian'", Assert.Single(account.Findings).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Time")]
    [InlineData("Time=")]
    [InlineData("Time=secnods")]
    [InlineData("Time=seconds (ticks)")]
    [InlineData("Time=ms,Gain")]
    public void AMalformedEntryIsRefused(string text) =>
        Assert.Throws<InputException>(() => HeadingRow.ParseChoices(text));
}
