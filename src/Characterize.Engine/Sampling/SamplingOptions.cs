using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;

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

    /// <summary>By path: where the chart is in single captures. It yields to corners or a region for all.</summary>
    public IReadOnlyDictionary<string, ChartPlace>? Places { get; init; }

    /// <summary>
    /// Null where each frame is read only once. Of these options, only the places may change under it.
    /// </summary>
    public FileMemory? Memory { get; init; }

    public bool HasPlaceForAll => Corners is not null || ChartRegion is not null;

    public ChartPlace PlaceIn(string path)
    {
        var forAll = new ChartPlace(Corners, ChartRegion);
        return HasPlaceForAll ? forAll : Places?.GetValueOrDefault(path) ?? forAll;
    }

    /// <summary>What <paramref name="work"/> finds in a capture, from the memory if there is one.</summary>
    public T Recall<T>(string path, Func<T> work, string circumstances = "") =>
        Memory is null ? work() : Memory.Recall(path, $"{PlaceIn(path)} {circumstances}", work);
}

/// <summary>Where the user says that a chart is. With neither, it is looked for everywhere.</summary>
internal sealed record ChartPlace(Point[]? Corners, Region? Region)
{
    public override string ToString() => $"{string.Join(' ', Corners ?? [])} {Region}";
}
