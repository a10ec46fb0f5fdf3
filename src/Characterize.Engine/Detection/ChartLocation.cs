using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Detection;

/// <summary>Where each patch is in a capture.</summary>
/// <param name="Centers">In capture pixels, in reading order.</param>
/// <param name="Pitches">The narrower spacing of the patches at each one, in capture pixels.</param>
/// <param name="Match">How well the colours there are the chart's.</param>
internal sealed record ChartLocation(Point[] Centers, double[] Pitches, ColorMatch Match)
{
    /// <summary>In pitches, from the outer centres to a region's edge. A judgement: past its rim.</summary>
    private const double Margin = 1;

    /// <summary>The grid goes on around the chart, as it does around the classic block of a ColorChecker SG.</summary>
    public bool IsInsideLargerGrid { get; init; }

    /// <summary>The largest standard error of a centre, in pitches.</summary>
    public double CenterUncertainty { get; init; }

    /// <summary>Each patch's colour in the preview where it was found.</summary>
    public Triple[] Colors { get; init; } = [];

    /// <summary>Null unless the capture holds more charts like it.</summary>
    public ChosenChart? Choice { get; init; }

    public Point Middle => Point.Mean(Centers);

    /// <summary>Whether a place in the capture is within a pitch of some patch's centre.</summary>
    public bool Covers(Point place)
    {
        for (int patch = 0; patch < Centers.Length; patch++)
        {
            if ((Centers[patch] - place).Length < Pitches[patch])
                return true;
        }
        return false;
    }

    /// <summary>Two grids on one chart do, even if they are a line apart, and two charts side by side do not.</summary>
    public bool Overlaps(ChartLocation other) => Covers(other.Middle) || other.Covers(Middle);

    /// <summary>The upright region that holds the chart.</summary>
    public Region BoundsIn(Capture capture)
    {
        double margin = Margin * Pitches.Max();
        int left = (int)Math.Max(0, Centers.Min(center => center.X) - margin);
        int top = (int)Math.Max(0, Centers.Min(center => center.Y) - margin);
        int right = (int)Math.Min(capture.Width, Centers.Max(center => center.X) + margin);
        int bottom = (int)Math.Min(capture.Height, Centers.Max(center => center.Y) + margin);
        return new Region(left, top, right - left, bottom - top);
    }

    /// <summary>Light and dark are exchanged, as on negative film.</summary>
    public bool IsNegative { get; init; }

    /// <summary>Blocks are sized by the pitch, so a patch that is small for its pitch is given a smaller one.</summary>
    public ChartLocation WithRoomIn(ChartLayout layout) =>
        this with
        {
            Pitches = [.. Pitches.Select((pitch, patch) => pitch * layout.BoxOf(patch).Room)],
        };
}

/// <summary>The capture was read, but the chart cannot be found or sampled in it.</summary>
internal sealed class ChartNotFoundException(string message, string remedy) : Exception(message)
{
    public string Remedy => remedy;

    /// <summary>The capture shows another known kind of chart, and the remedy is for that.</summary>
    public bool NamesAnotherChart { get; init; }
}
