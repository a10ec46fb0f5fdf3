using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Sampling;

/// <summary>How a chart is read from a capture.</summary>
internal sealed record SamplingOptions(Chart Chart)
{
    public const int UsualBlock = Region.UsualSide;

    public CaptureOptions Capture { get; init; } = new();

    /// <summary>The centres of the corner patches, in place of detection.</summary>
    public Point[]? Corners { get; init; }

    /// <summary>The part of the capture in which the chart is looked for; null for all of it.</summary>
    public Region? ChartRegion { get; init; }

    /// <summary>The side of the square that is averaged in each patch, in pixels, where the patch has room.</summary>
    public int Block { get; init; } = UsualBlock;

    /// <summary>Dust and hot pixels are left out of the means.</summary>
    public bool RobustMeans { get; init; } = true;

    /// <summary>Gives each frame's readings as they were before the gains that it states.</summary>
    public bool DividesAnalogBalance { get; init; }

    /// <summary>Picks the rows of a table that holds readings under several lights.</summary>
    public string? LightName { get; init; }
}
