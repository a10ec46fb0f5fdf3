using Characterize.Engine.Lighting;

namespace Characterize.Engine.Tests.Lighting;

public sealed class LightTests
{
    [Theory]
    [InlineData("RANDOM_001_02._3262K.csv", 3262, -0.0029)]
    [InlineData("ESPD2021_0104_231446.xls", 5198, -0.0006)]
    [InlineData("CIE_illum_D55.csv", 5502, 0.0033)]
    [InlineData("CIE_LED_B1toB5_BH1_RGB1_V1_V2.csv#1", 2733, -0.0007)]
    public void InstrumentsFilesGiveTheirTemperature(string name, double kelvin, double duv)
    {
        ColorTemperature found = Light.Parse(Expect.Public("lights/" + name)).Temperature;
        Assert.Equal(kelvin, found.Kelvin, 2.0);
        Assert.Equal(duv, found.Duv, 1e-4);
    }
}
