using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.CameraModel;

/// <summary>
/// The chart as the camera would read it under a light that was not shot: the model's prediction, plus what the model
/// missed in each patch under the shot lights. So near a shot light the fit goes over into that light's own. The
/// neutral is the model's alone, since what it missed there is mostly the shot lamps' own error.
/// </summary>
/// <param name="Light">The light that was not shot.</param>
/// <param name="Like">A real shot, for its chart and options.</param>
/// <param name="Misses">For each patch, what to add to its predicted, balanced reading.</param>
internal sealed record VirtualShot(Light Light, ChartFit Like, Triple[] Misses)
{
    /// <summary>
    /// In mireds. A judgement: too little to see, and it keeps the weight of an equal temperature finite.
    /// </summary>
    private const double LeastDistance = 1;

    public static VirtualShot Under(Light light, EstimatedCamera camera)
    {
        IReadOnlyList<ChartFit> fits = camera.Fits;
        Triple MeanMiss(int index)
        {
            Triple sum = default;
            double total = 0;
            foreach (ChartFit fit in fits.Where(fit => fit.Solution.Problem.Patches[index].Weight > 0))
            {
                double nearness = Nearness(fit.Light, light);
                sum += MissIn(fit, index, camera.Sensor) * nearness;
                total += nearness;
            }
            return total > 0 ? sum / total : default;
        }

        return new VirtualShot(light, fits[0], [.. Enumerable.Range(0, fits[0].Chart.Count).Select(MeanMiss)]);
    }

    /// <summary>The readings through the estimated curves, or through a draw of them.</summary>
    public FitProblem ReadBy(Sensor sensor)
    {
        FitProblem predicted = FitProblem.Of(sensor, Light, Like.Chart.Reflectances, Like.Options);
        Triple neutral = predicted.KnownNeutral!.Value;

        FitPatch Adjusted(FitPatch patch) => patch.Reads(patch.Reading.Rgb + Misses[patch.Index] * neutral);

        return predicted.WithPatches(Array.ConvertAll(predicted.Patches, Adjusted));
    }

    /// <summary>Inversely as the distance in mireds, which between two lights is linear interpolation.</summary>
    private static double Nearness(Light shot, Light wanted) =>
        1 / (LeastDistance + Mireds.Between(shot.Temperature.Kelvin, wanted.Temperature.Kelvin));

    private static Triple MissIn(ChartFit fit, int index, Sensor sensor)
    {
        Solution own = fit.Solution;
        Spectrum lamp = fit.Light.Spectrum;
        Triple read = own.SampleOf(own.Problem.Patches[index]).Balanced * own.Model.Exposure;
        return read - sensor.See(fit.Chart.Reflectances[index], lamp).Vector / sensor.Neutral(lamp);
    }
}
