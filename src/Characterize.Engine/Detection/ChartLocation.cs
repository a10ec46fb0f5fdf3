using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>Where each patch is in a capture.</summary>
/// <param name="Centers">In capture pixels, in reading order.</param>
/// <param name="Pitches">The narrower spacing of the patches at each one, in capture pixels.</param>
/// <param name="Match">How well the colours there are the chart's.</param>
internal sealed record ChartLocation(Point[] Centers, double[] Pitches, ColorMatch Match)
{
    /// <summary>The grid goes on around the chart, as it does around the classic block of a ColorChecker SG.</summary>
    public bool IsInsideLargerGrid { get; init; }

    /// <summary>The largest standard error of a centre, in pitches.</summary>
    public double CenterUncertainty { get; init; }
}

/// <summary>The capture was read, but the chart cannot be found or sampled in it.</summary>
internal sealed class ChartNotFoundException(string message, string remedy) : Exception(message)
{
    public string Remedy => remedy;
}
