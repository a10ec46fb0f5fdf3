using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Quality;

/// <summary>
/// Works out from a camera's sensitivities how close it can come to the eye (Martínez-Verdú et al.; Rowlands 2.1-2.4).
/// docs/spectral.md explains each figure.
/// </summary>
internal static class SensorAnalyzer
{
    /// <summary>
    /// The gamut leaves out wavelengths where no channel has this share of the peak response. A judgement: where the
    /// camera is nearly blind, its measured curves are noise.
    /// </summary>
    private const double LeastResponse = 0.02;

    /// <summary>The light of the SMI by which cameras are compared (docs/spectral.md).</summary>
    public static Light SmiLight => field ??= Light.Named("D55")!;

    /// <param name="file">The sensitivities.</param>
    /// <param name="chart">Its coloured patches give an SMI.</param>
    /// <param name="training">The reflectances that the basic profiles know of.</param>
    /// <param name="own">The user's reflectances, which give another SMI.</param>
    /// <param name="observer">The eye.</param>
    /// <param name="calibrations">The camera's calibration under each of the user's lights.</param>
    public static SensorAnalysis Analyze(
        SensitivityFile file,
        Chart chart,
        Training training,
        Training? own,
        Observer observer,
        IEnumerable<(Light Light, Calibration Calibration)> calibrations
    )
    {
        Sensor sensor = file.Sensor;
        var factors = new QualityFactors(sensor, observer);

        SmiSet SmiUnder(Light light) => SmiSetOf(sensor, light, chart, own, observer);

        return new SensorAnalysis
        {
            Neugebauer = factors.Neugebauer,
            NeugebauerByChannel = [.. factors.NeugebauerByChannel],
            Vora = factors.Vora,
            Cqf = factors.Cqf,
            CqfParts = [.. factors.CqfParts],
            Smi = sensor.Channels.Count == 3 ? SmiUnder(SmiLight) : null,
            Lights = [.. calibrations.Select(pair => AnalyzeLight(sensor, pair.Calibration, SmiUnder(pair.Light)))],
            BasicProfiles = BasicProfilesOf(sensor, training, observer),
            Estimated = file.Estimate,
            ChannelNames = file.ChannelNames,
            Sensitivities = [.. sensor.Channels.Select(channel => channel.ToArray())],
        };
    }

    private static SmiSet SmiSetOf(Sensor sensor, Light light, Chart chart, Training? own, Observer observer)
    {
        double? SmiOn(IEnumerable<Spectrum> reflectances) =>
            SmiCalculator.Of(sensor, reflectances, light.Spectrum, observer);

        return new SmiSet(
            light.Name,
            ColorChecker18: SmiOn(Greys.RemovedFrom(chart.Reflectances)),
            Cie8: SmiOn(StandardReflectances.Cie13Samples),
            Own: own is null ? null : SmiOn(own.Reflectances)
        );
    }

    private static LightAnalysis AnalyzeLight(Sensor sensor, Calibration calibration, SmiSet smi)
    {
        // The reference white is the colour that reads 1 in every channel (Rowlands 2.3).
        Xyz referenceWhite = Xyz.From(calibration.CameraToXyz * Triple.One);
        Chromaticity[] gamut = GamutOf(sensor, calibration.CameraToXyz);
        return new LightAnalysis(calibration.Light.Name, smi, WhitePoint.Of(referenceWhite), gamut);
    }

    /// <summary>The spectral locus as the camera and its matrix see it (Rowlands 2.1).</summary>
    private static Chromaticity[] GamutOf(Sensor sensor, Matrix3 cameraToXyz)
    {
        List<Chromaticity> locus = [];
        for (int band = 0; band < Spectrum.Count; band++)
        {
            var response = new Triple(sensor.Channels[0][band], sensor.Channels[1][band], sensor.Channels[2][band]);
            Triple xyz = cameraToXyz * response;
            if (response.Max > LeastResponse && xyz.Sum > 0)
                locus.Add(Xyz.From(xyz).ToChromaticity());
        }
        return [.. locus];
    }

    private static BasicProfiles BasicProfilesOf(Sensor sensor, Training training, Observer observer)
    {
        var assessment = new BasicAssessment(training.Reflectances, StandardReflectances.Training, observer);
        return BasicAssessment.OfEach(method => assessment.Of(sensor, method));
    }
}
