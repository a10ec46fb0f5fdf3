namespace Characterize.Engine.Instruments;

/// <summary>Aperture, time and gain.</summary>
internal sealed record Exposure(double FNumber, double Seconds, double Iso)
{
    /// <summary>The ISO speed whose gain counts as 1.</summary>
    public const double BaseIso = 100;

    /// <summary>Time and gain, which trade against each other: the seconds that would serve at the base ISO.</summary>
    public double Duration() => Seconds * Iso / BaseIso;

    /// <summary>What a luminance is multiplied by on its way to the sensor, by the 1/N² law.</summary>
    public double Factor() => Duration() / (FNumber * FNumber);
}
