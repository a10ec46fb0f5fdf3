using Characterize.Engine.Files;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Tests.Lighting;

public sealed class LightNameTests
{
    [Theory]
    [InlineData("A", 2856, "Illuminant A|Ill. A|StdA|Std A|CIE standard illuminant A|tungsten|Incandescent|Inc A")]
    [InlineData("C", 6774, "c|Illuminant C|ill_c")]
    [InlineData("D65", 6504, "D 65|d-65|daylight|Daylight D65|CIE D65|D6500|D65 daylight")]
    [InlineData("D50", 5003, "Daylight D50|daylight 5000K")]
    [InlineData("6500K", 6500, "6500|6500 K|6500k|6500 kelvin|6500°K")]
    [InlineData("F11", 4000, "FL11|F 11|fl-11")]
    [InlineData("TL84", 4000, "TL-84|tl 84|TL840")]
    [InlineData("TL83", 3000, "TL83|TL_83")]
    [InlineData("U30", 3000, "U30|Ultralume 3000")]
    [InlineData("U35", 3500, "U35|U-35|TL835")]
    [InlineData("CWF", 4225, "cool white|Cool-White Fluorescent|CW")]
    [InlineData("Horizon", 2300, "horizon|HOR|Horizon light")]
    [InlineData("studio-tungsten", 3073, "studio-tungsten|Studio Tungsten|ISO 7589")]
    public void EverySpellingGivesItsLight(string name, double kelvin, string spellings)
    {
        foreach (Light light in spellings.Split('|').Append(name).Select(Light.Parse))
        {
            Assert.Equal(name, light.Name);
            Assert.Equal(kelvin, light.Temperature.Kelvin, 8.0);
        }
    }

    [Fact]
    public void IlluminantCHasThePublishedWhite()
    {
        Chromaticity white = Light.Parse("C").White.ToChromaticity();
        Expect.Near([0.31006, 0.31616], [white.X, white.Y], 5e-5);
    }

    [Theory]
    [InlineData("6500")]
    [InlineData("D5000")]
    [InlineData("Hz")]
    [InlineData("f1.2")]
    [InlineData("F_0001")]
    [InlineData("light")]
    public void WordThatMayBeAnythingIsNoLight(string word) => Assert.Null(Light.Named(word));

    [Theory]
    [InlineData("tungsten", "tungsten: taken as CIE illuminant A.")]
    [InlineData("TL83", "TL83: taken as CIE illuminant F12.")]
    [InlineData("Horizon", "standing in")]
    [InlineData("U35", "standing in")]
    [InlineData("5500", "For daylight give D55")]
    public void NameIsRemarkedOnOnlyOnceItIsUsed(string name, string remark)
    {
        using InputAccount run = InputAccount.Begin();
        Assert.NotNull(Light.Meant(name));
        Assert.Empty(Remarks.SoFar);

        Light.Parse(name);
        Assert.Contains(remark, Assert.Single(Remarks.SoFar).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void StandardNamesDrawNoRemark()
    {
        using InputAccount run = InputAccount.Begin();
        foreach (string name in (string[])["A", "d65", "C", "F2", "3200K"])
            Light.Parse(name);

        Assert.Empty(Remarks.SoFar);
    }

    [Theory]
    [InlineData("LED-B3", "CIE 15:2018")]
    [InlineData("led rgb1", "as a file")]
    [InlineData("FL3.15", "CIE 15:2018")]
    [InlineData("tungstan", "Did you mean tungsten?")]
    [InlineData("TL48", "Did you mean TL84?")]
    [InlineData("halogen", "3200K")]
    public void UnknownNameIsAnsweredWithWhatToGive(string name, string advice)
    {
        InputException error = Assert.Throws<InputException>(() => Light.Parse(name));
        Assert.Contains(advice, error.Message, StringComparison.Ordinal);
    }
}
