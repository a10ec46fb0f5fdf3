using Characterize.Engine.CameraModel;
using Characterize.Engine.Fitting;
using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Quality;

/// <summary>Works out <see cref="SensorAnalyzer"/>'s figures for estimated curves, with their uncertainties.</summary>
internal static class EstimateAnalyzer
{
    /// <summary>For the bands and the factors. A judgement: n draws give an RMS to 1/√(2n), here 11%.</summary>
    public const int Draws = 40;

    /// <summary>For the figures that need a fit to each draw. A judgement: it gives their RMS to 20%.</summary>
    public const int FewDraws = 12;

    /// <summary>Draws are scored on every so-manieth reflectance. A judgement: 79 show how far a mean moves.</summary>
    private const int Thinning = 8;

    /// <summary>A judgement: a draw's SMI matrix starts from that of the likeliest curves, which is near.</summary>
    private const int SmiIterations = 12;

    /// <summary>A poor fit's capture error, as a share of white. A judgement: thrice a real capture's.</summary>
    private const double PoorCaptureError = 0.02;

    /// <summary>The multiple of the prior's variations beyond which the camera is unlike others. A judgement.</summary>
    private const double UnusualCamera = 3;

    /// <summary>An even sample of the bundled reflectances.</summary>
    public static Spectrum[] FewReflectances =>
        field ??= [.. StandardReflectances.Training.Where((_, index) => index % Thinning == 0)];

    /// <summary>Null if the curves determine no matrix.</summary>
    public static CameraEstimate? Analyze(EstimatedCamera camera, Sensor[] draws)
    {
        Sensor sensor = camera.Sensor;
        Observer observer = camera.Fits[0].Options.Observer;
        Sensor[] few = [.. draws.Take(FewDraws)];
        if (draws.Length == 0 || SmiOf(sensor, few, observer) is not { } smi)
            return null;

        var factors = new QualityFactors(sensor, observer);
        QualityFactors[] drawn = Array.ConvertAll(draws, draw => new QualityFactors(draw, observer));
        UncertainValue Factor(Func<QualityFactors, double> of) => UncertainValue.Of(of(factors), drawn.Select(of));

        UncertainValue[][] curves = CurvesOf(sensor, draws);
        return new CameraEstimate
        {
            Vora = Factor(each => each.Vora),
            Neugebauer = Factor(each => each.Neugebauer),
            Cqf = Factor(each => each.Cqf),
            Smi = smi,
            BasicProfiles = BasicProfilesOf(sensor, few, observer),
            Sensitivities = [.. curves.Select(curve => Array.ConvertAll(curve, point => point.Value))],
            SensitivityUncertainties = [.. curves.Select(curve => Array.ConvertAll(curve, point => point.Uncertainty))],
            PoorFit = FitsPoorly(camera),
        };
    }

    /// <summary>The last test finds colour-corrected data, which only negative curves explain.</summary>
    private static bool FitsPoorly(EstimatedCamera camera) =>
        camera.Sizes.Capture > PoorCaptureError
        || camera.Sizes.Camera > UnusualCamera
        || camera.Fits.Any(fit =>
            SensitivityChecker.Check(camera.Sensor, fit).DeltaE2000.Mean > SensitivityChecker.LargestMean
        );

    private static UncertainValue[][] CurvesOf(Sensor sensor, Sensor[] draws)
    {
        double peak = sensor.Channels.Max(curve => curve.Max);

        // Each capture has a free level, so a draw's overall scale means nothing, and stays out of the bands.
        static double AreaOf(Sensor curves) => curves.Channels.Sum(curve => curve.Sum);
        double[] levels = Array.ConvertAll(draws, draw => AreaOf(draw) / AreaOf(sensor));

        UncertainValue At(int channel, int band)
        {
            double ValueIn(Sensor curves, double level) => curves.Channels[channel][band] / (level * peak);

            return UncertainValue.Of(ValueIn(sensor, level: 1), draws.Zip(levels, ValueIn));
        }

        UncertainValue[] CurveOf(int channel) =>
            [.. Enumerable.Range(0, Spectrum.Count).Select(band => At(channel, band))];

        return [.. Enumerable.Range(0, 3).Select(CurveOf)];
    }

    private static UncertainValue? SmiOf(Sensor sensor, Sensor[] draws, Observer observer)
    {
        Spectrum light = SensorAnalyzer.SmiLight.Spectrum;
        FitSample[] SamplesOf(Sensor curves) =>
            SmiCalculator.Samples(curves, StandardReflectances.Cie13Samples, light, observer);

        FitSample[] samples = SamplesOf(sensor);
        if (SmiCalculator.Optimum(samples) is not { } optimum)
            return null;

        double Refitted(FitSample[] drawn) =>
            SmiCalculator.Of(drawn, SmiCalculator.Optimum(drawn, optimum, SmiIterations));

        return UncertainValue.Of(SmiCalculator.Of(samples, optimum), draws.Select(SamplesOf).Select(Refitted));
    }

    private static BasicProfiles BasicProfilesOf(Sensor sensor, Sensor[] draws, Observer observer)
    {
        IReadOnlyList<Spectrum> training = StandardReflectances.Training;
        var full = new BasicAssessment(training, training, observer);
        var quick = new BasicAssessment(training, FewReflectances, observer);

        return BasicAssessment.OfEach(method =>
            full.Of(sensor, method) with
            {
                Uncertainty = SpreadOf(quick.Of(sensor, method), [.. draws.Select(draw => quick.Of(draw, method))]),
            }
        );
    }

    private static BasicProfileUncertainty SpreadOf(BasicProfileResult likeliest, BasicProfileResult[] draws)
    {
        double Spread(Func<BasicProfileResult, double> of) =>
            UncertainValue.Of(of(likeliest), draws.Select(of)).Uncertainty;

        double[] Row(int row) => Triple.Of(column => Spread(each => each.Matrix[row][column])).ToArray();

        return new BasicProfileUncertainty(
            Matrix: [Row(0), Row(1), Row(2)],
            Offset: Triple.Of(k => Spread(each => each.Offset[k])),
            new Merits(
                Spread(each => each.Merit.Xyz),
                Spread(each => each.Merit.Orthonormal),
                Spread(each => each.Merit.Lab)
            ),
            MeanDeltaE2000: Spread(each => each.DeltaE2000.Mean),
            NoiseGain: Triple.Of(k => Spread(each => each.NoiseGain[k]))
        );
    }
}
