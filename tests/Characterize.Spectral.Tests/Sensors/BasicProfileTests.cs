using Characterize.Spectral.Sensors;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Spectral.Tests.Sensors;

public sealed class BasicProfileTests
{
    [Fact]
    public void TheOrthonormalMeritOfMaximumIgnoranceIsVorasFactor() =>
        Gen.Select(Gen.Double[420, 660], Gen.Double[15, 60])
            .Array[3, 5]
            .Seeded()
            .Sample(
                lobes =>
                {
                    var sensor = new Sensor(
                        lobes.Select(
                            (lobe, i) =>
                                Spectrum.Of(nm =>
                                    Math.Exp(-Math.Pow((nm - lobe.Item1) / lobe.Item2, 2))
                                    + Math.Exp(-Math.Pow((nm - 430 - 50 * i) / 10, 2))
                                )
                        )
                    );
                    Assert.Equal(
                        new QualityFactors(sensor, Observer.Cie1931).Vora,
                        BasicProfile.Fit(BasicMethod.MaximumIgnorance, sensor, Observer.Cie1931, []).MeritOrthonormal,
                        1e-9
                    );
                },
                iter: 30,
                threads: 1
            );

    [Fact]
    public void TheWhitePreservingProfileTakesOnesToTheEqualEnergyWhite() =>
        Expect.Near(
            Observer.Cie1931.White(Spectrum.Ones),
            BasicProfile
                .Fit(BasicMethod.WhitePreserving, ModelSensors.KodakDcs200, Observer.Cie1931, [])
                .BalancedToXyz.RowSums,
            1e-9
        );

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheAPrioriProfileIsMathNetsRegressionOnEveryReflectance(bool bundled)
    {
        IReadOnlyList<Spectrum> training = bundled ? StandardReflectances.Training : StandardReflectances.MunsellChips;
        Sensor camera = ModelSensors.KodakDcs200;
        Matrix<double> Table(Func<Spectrum, Triple> response) =>
            Matrix<double>.Build.DenseOfRowArrays(training.Select(reflectance => response(reflectance).ToArray()));

        Matrix<double> balanced = Table(one => camera.See(one, Spectrum.Ones).Vector / camera.Neutral(Spectrum.Ones));
        Matrix<double> seen = Table(one => Observer.Cie1931.See(one, Spectrum.Ones));

        BasicProfile profile = BasicProfile.Fit(BasicMethod.APriori, camera, Observer.Cie1931, training);
        Expect.Near(balanced.Svd().Solve(seen).ToColumnMajorArray(), profile.BalancedToXyz.ToRowMajor(), 1e-10);
    }

    [Fact]
    public void KnowingTheReflectancesBeatsIgnorance()
    {
        static double Miss(BasicMethod method)
        {
            BasicProfile profile = BasicProfile.Fit(
                method,
                ModelSensors.KodakDcs200,
                Observer.Cie1931,
                StandardReflectances.Training
            );
            return StandardReflectances.Training.Average(reflectance =>
                (profile.Estimate(reflectance).Vector - Observer.Cie1931.See(reflectance, Spectrum.Ones)).Length
            );
        }

        double ignorant = Miss(BasicMethod.MaximumIgnorance);
        Assert.InRange(Miss(BasicMethod.APriori), 0, ignorant / 2);
        Assert.InRange(Miss(BasicMethod.PrincipalComponents), 0, ignorant / 2);
    }
}
