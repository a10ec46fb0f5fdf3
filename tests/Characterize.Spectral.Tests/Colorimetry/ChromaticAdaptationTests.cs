namespace Characterize.Spectral.Tests.Colorimetry;

public sealed class ChromaticAdaptationTests
{
    [Fact]
    public void BradfordGivesLindbloomsMatrix()
    {
        var d65ToD50 = new Matrix3(
            new(1.0478112, 0.0228866, -0.0501270),
            new(0.0295424, 0.9904844, -0.0170491),
            new(-0.0092345, 0.0150436, 0.7521316)
        );

        Expect.Near(
            d65ToD50,
            ChromaticAdaptation.Bradford.Between(new(0.95047, 1, 1.08883), new(0.96422, 1, 0.82521)),
            1e-6
        );
    }

    [Fact]
    public void VonKriesGivesLindbloomsMatrix()
    {
        var d65ToD50 = new Matrix3(
            new(1.0160803, 0.0552297, -0.0521326),
            new(0.0060666, 0.9955661, -0.0012235),
            new(0, 0, 0.7578869)
        );

        Expect.Near(
            d65ToD50,
            ChromaticAdaptation.VonKries.Between(new(0.95047, 1, 1.08883), new(0.96422, 1, 0.82521)),
            1e-6
        );
    }

    [Fact]
    public void Cat02GivesColourSciencesMatrix()
    {
        // The example in the documentation of its matrix_chromatic_adaptation_VonKries.
        var d65 = new Xyz(0.95045593, 1, 1.08905775);
        var d50 = new Xyz(0.96429568, 1, 0.82510460);
        var d65ToD50 = new Matrix3(
            new(1.0425738, 0.0308910, -0.0528125),
            new(0.0221934, 1.0018566, -0.0210737),
            new(-0.0011648, -0.0034205, 0.7617890)
        );

        Expect.Near(d65ToD50, ChromaticAdaptation.Cat02.Between(d65, d50), 1e-6);
    }

    [Fact]
    public void ReIlluminationScalesEachOfTheAcademysChannelsAlone()
    {
        // Academy P-2013-001, 4.3.
        var xyzToChannels = new Matrix3(
            new(1.6160, -0.3591, -0.2569),
            new(-0.9542, 1.8731, 0.0811),
            new(0.0170, -0.0333, 1.0163)
        );
        var a = new Xyz(1.0985, 1, 0.3558);
        Triple gains = xyzToChannels * Xyz.D50 / (xyzToChannels * a);

        Matrix3 aToD50 = ChromaticAdaptation.ReIllumination.Between(a, Xyz.D50);

        Expect.Near(Matrix3.Diagonal(gains), xyzToChannels * aToD50 * xyzToChannels.Inverse(), 1e-9);
    }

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
}
