using Characterize.Spectral.Sensors;
using CsCheck;

namespace Characterize.Spectral.Tests.Sensors;

public sealed class QualityFactorsTests
{
    private static readonly Gen<Matrix3> Mixes = Gen.Double[0, 0.4]
        .Array[9]
        .Select(terms => Matrix3.FromRowMajor(terms).Plus(Matrix3.Identity));

    [Fact]
    public void AnyMixOfTheObserverScoresOne() =>
        Mixes
            .Seeded()
            .Sample(
                mix =>
                {
                    var factors = new QualityFactors(Mixed(Observer.Cie1931.Functions, mix), Observer.Cie1931);
                    Expect.Near([1, 1, 1], [factors.Neugebauer, factors.Vora, factors.Cqf], 1e-9);
                },
                iter: 30,
                threads: 1
            );

    [Fact]
    public void VorasFactorIgnoresAMixOfChannels() =>
        Mixes
            .Seeded()
            .Sample(
                mix =>
                    Assert.Equal(
                        new QualityFactors(ModelSensors.KodakDcs200, Observer.Cie1931).Vora,
                        new QualityFactors(Mixed(ModelSensors.KodakDcs200.Channels, mix), Observer.Cie1931).Vora,
                        1e-9
                    ),
                iter: 30,
                threads: 1
            );

    [Fact]
    public void DependentChannelsAreRefused() =>
        Assert.Contains(
            "dependent",
            Assert
                .Throws<ArgumentException>(() =>
                    Mixed(Observer.Cie1931.Functions, Matrix3.FromRowMajor(1, 0, 0, 0, 1, 0, 1, 1, 0))
                )
                .Message,
            StringComparison.Ordinal
        );

    private static Sensor Mixed(IReadOnlyList<Spectrum> curves, Matrix3 mix) =>
        new(
            Enumerable
                .Range(0, 3)
                .Select(row => Spectrum.OfBands(band => mix.Row(row).Dot(Triple.Of(k => curves[k][band]))))
        );
}
