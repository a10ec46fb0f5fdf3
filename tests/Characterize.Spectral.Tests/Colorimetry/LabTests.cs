using CsCheck;

namespace Characterize.Spectral.Tests.Colorimetry;

public sealed class LabTests
{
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
}
