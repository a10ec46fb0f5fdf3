using Characterize.Engine.Results;

namespace Characterize.Engine;

/// <summary>How close a camera's sensitivities come to the eye's. Each factor is 1 at best.</summary>
public sealed class SensorQuality
{
    private readonly SensorAnalysis analysis;

    internal SensorQuality(SensorAnalysis analysis) => this.analysis = analysis;

    /// <summary>Neugebauer's factor, as the mean of the channels'.</summary>
    public double Neugebauer => analysis.Neugebauer;

    /// <summary>Vora's measure of how far the camera's span and the observer's overlap.</summary>
    public double Vora => analysis.Vora;

    /// <summary>The colorimetric quality factor: the least share of x̄, ȳ or z̄ that the camera spans.</summary>
    public double Cqf => analysis.Cqf;
}
