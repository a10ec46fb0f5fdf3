using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Workflows;

namespace Characterize.Engine;

/// <summary>How <see cref="Characterizer.ProfileFromSensitivities"/> goes about it.</summary>
public sealed class SpectralOptions
{
    /// <summary>The lights to calibrate for, each as <see cref="ChartShot.Light"/>. A and D65 unless set.</summary>
    /// <remarks>Of more than two, the DCP is for the pair nearest A and D65.</remarks>
    public IReadOnlyList<string> Lights
    {
        get;
        init => field = Given.Copy(value);
    } = ["A", "D65"];

    /// <summary>A file of reflectances to fit to, or a built-in chart's name; null for the bundled set.</summary>
    public string? Training { get; init; }

    /// <summary>
    /// The camera's raw response to grey under a light. The sensitivities take their white balance from it.
    /// </summary>
    public (string Light, CameraRgb Rgb)? Neutral { get; init; }

    /// <summary>Shots to check the sensitivities against, and to restore a lost white balance from.</summary>
    public IReadOnlyList<ChartShot> Shots
    {
        get;
        init => field = Given.Copy(value);
    } = [];

    internal SpectralProfiling Open(ChartSettings settings, ProfileLabels labels)
    {
        Light[] lights = LightSet.Parse(Lights);
        Charts.Training training = Charts.Training.Load(Training);
        return new SpectralProfiling(lights, training, settings, labels)
        {
            Own = Training is null ? null : training,
            Neutrals = OpenNeutral(),
            Captures = ChartShot.Open(Shots),
        };
    }

    private MeasuredNeutral[] OpenNeutral()
    {
        const string Property = $"{nameof(SpectralOptions)}.{nameof(Neutral)}";

        if (Neutral is not (string light, CameraRgb rgb))
            return Neutral is null ? [] : throw new InputException(Property, "it needs a light");
        if (!(rgb.Vector.Min > 0 && double.IsFinite(rgb.Vector.Length)))
            throw new InputException(Property, "its three values must be finite and above 0");

        return [new MeasuredNeutral(Light.Parse(light), rgb.Vector, Property)];
    }
}
