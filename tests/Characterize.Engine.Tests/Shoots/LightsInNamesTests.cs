using Characterize.Engine.Files;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Tests.Shoots;

public sealed class LightsInNamesTests
{
    [Theory]
    [InlineData("body2_Std_A_003", "A")]
    [InlineData("A-2", "A")]
    [InlineData("cc24 tungsten (2)", "A")]
    [InlineData("x_TL-84_1", "TL84")]
    [InlineData("x_studio-tungsten", "studio-tungsten")]
    [InlineData("daylight_f8", "D65")]
    [InlineData("daylight_F11", "D65")]
    [InlineData("daylight_2_D50", "D50")]
    [InlineData("tungsten_3200K", "3200K")]
    [InlineData("D90_A_f2.8", "A")]
    [InlineData("D60_A", "A")]
    [InlineData("Nikon_D50_tungsten", "A")]
    [InlineData("E-M5_D65_4K", "D65")]
    [InlineData("D93-2", "D93")]
    [InlineData("F11", "F11")]
    [InlineData("unit4_F2_1", "F2")]
    [InlineData("E_2", "E")]
    public void ALightIsFoundAmongOtherWords(string name, string light) => Assert.Equal(light, LightIn(name));

    [Theory]
    [InlineData("target_f5.6")]
    [InlineData("target F2,8")]
    [InlineData("target_f4")]
    [InlineData("target_f11")]
    [InlineData("f5_6")]
    [InlineData("e-m10")]
    [InlineData("E-510")]
    [InlineData("A7_0001")]
    [InlineData("sony_a_7")]
    [InlineData("nikon_d60_12")]
    [InlineData("D200_0012")]
    [InlineData("DSC_6500")]
    [InlineData("3200")]
    [InlineData("D0065")]
    [InlineData("F_0002")]
    [InlineData("sample_c")]
    public void AnApertureAModelOrACounterIsNoLight(string name) => Assert.Null(LightIn(name));

    [Fact]
    public void TwoLightsInOneNameAreRefused() => Assert.Throws<InputException>(() => LightIn("tungsten_or_D65"));

    private static string? LightIn(string name) => LightsInNames.Find(name, name, () => new Sighting())?.Name;
}
