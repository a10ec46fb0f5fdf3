using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using Characterize.Engine.Quality;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;
using CsCheck;

namespace Characterize.Engine.Tests.Quality;

public sealed class SmiTests
{
    [Fact]
    public void AnyMixOfTheObserverHasAnSmiOf100() =>
        Gen.Double[0, 0.4]
            .Array[9]
            .Seeded()
            .Sample(
                terms =>
                {
                    Matrix3 mix = Matrix3.FromRowMajor(terms).Plus(Matrix3.Identity);
                    var sensor = new Sensor(
                        Enumerable
                            .Range(0, 3)
                            .Select(row =>
                                Spectrum.OfBands(band =>
                                    mix.Row(row).Dot(Triple.Of(k => Observer.Cie1931.Functions[k][band]))
                                )
                            )
                    );
                    Assert.Equal(
                        100,
                        SmiCalculator
                            .Of(
                                sensor,
                                Greys.RemovedFrom(Samples.Chart.Reflectances),
                                Illuminants.D55,
                                Observer.Cie1931
                            )!
                            .Value,
                        1e-6
                    );
                },
                iter: 20,
                threads: 1
            );

    [Fact]
    public void TheD5100HasItsPublishedSmi()
    {
        Sensor sensor = SensitivityFile.Read(Expect.Public("sensitivities/other/nikon_sensitivity.txt")).Sensor;
        Spectrum[] patches = Greys.RemovedFrom(
            Chart.Load(null, Expect.Public("reflectances/babelcolor_average.csv")).Reflectances
        );
        Assert.Equal(18, patches.Length);
        Expect.Near(
            [89.9, 93.8],
            [
                .. new[] { patches, StandardReflectances.Cie13Samples }.Select(set =>
                    SmiCalculator.Of(sensor, set, Illuminants.D55, Observer.Cie1931)!.Value
                ),
            ],
            0.4
        );
    }
}
