using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Workflows;

/// <summary>Finds which input is at fault where no matrix can be fitted from sensitivities.</summary>
/// <param name="Camera">The sensitivities.</param>
/// <param name="Lights">Those of the fits.</param>
/// <param name="Weights">One for each reflectance of the training set.</param>
internal sealed record FitFailure(SensitivityFile Camera, IReadOnlyList<Light> Lights, double[]? Weights)
{
    /// <summary>The camera is cleared if it can be fitted on the bundled reflectances.</summary>
    public InputException Explain(UnfittableException error, Training training)
    {
        var ofCamera = new InputException(Camera.Path, $"no matrix can be fitted: {error.Message}");
        if (Camera.Sensor.Channels.Count != 3 || !CanFit(Training.Bundled))
            return ofCamera;

        if (training.File is not null && !CanFit(training))
            return new InputException(training.File, "no matrix can be fitted: its colours are too much alike");

        return CanFit(training, Weights)
            ? ofCamera
            : new InputException("--weights, --exclude", "no matrix can be fitted: too few different colours are left");
    }

    private bool CanFit(Training set, double[]? weights = null)
    {
        Sensor sensor = Camera.Sensor;
        var options = new FitOptions { Weights = weights };
        try
        {
            foreach (Light light in Lights)
                Solution.Of(FitProblem.Of(sensor, light, set.Reflectances, options), Disturbance.None(Triple.One));
            return true;
        }
        catch (UnfittableException)
        {
            return false;
        }
    }
}
