namespace Characterize.Spectral.Tests.Colorimetry;

public sealed class ReflectanceReconstructionTests
{
    [Fact]
    public void ReconstructedSpectraHitTheirColourAndHoldUnderA()
    {
        ReflectanceReconstruction basis = ReflectanceReconstruction.Under(Illuminants.D50, Observer.Cie1931);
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
