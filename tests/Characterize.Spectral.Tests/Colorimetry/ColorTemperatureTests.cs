using CsCheck;

namespace Characterize.Spectral.Tests.Colorimetry;

public sealed class ColorTemperatureTests
{
    [Fact]
    public void AAndD65HaveTheirTemperatures()
    {
        ColorTemperature a = ColorTemperature.Of(Observer.Cie1931.White(Illuminants.A).ToChromaticity());
        ColorTemperature d65 = ColorTemperature.Of(Observer.Cie1931.White(Illuminants.D65).ToChromaticity());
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
}
