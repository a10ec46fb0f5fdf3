using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Shoots;

/// <summary>What a first look at a capture shows: its camera, and the colour of the light on its chart.</summary>
internal sealed record Sighting
{
    public CaptureInfo Info { get; init; } = new();

    /// <summary>What the camera reads for a grey; null if no chart was seen, or its greys cannot be read.</summary>
    public Triple? Grey { get; init; }

    /// <summary>The light, by the file's own matrices; null if it has none, or no <see cref="Grey"/>.</summary>
    public WhitePoint? White { get; init; }

    /// <summary>All of its pixels; empty if it cannot be read.</summary>
    public Region Frame { get; init; }

    /// <summary>Null if no chart was seen.</summary>
    public ChartReadings? Readings { get; init; }

    public bool HasChart => Readings is not null;

    public bool IsDamaged => Failure is InputException;

    /// <summary>Why the file could not be read, or the search for a chart failed.</summary>
    public Exception? Failure { get; init; }

    /// <summary>A maker's raw as it was decoded, where there was room to keep it.</summary>
    public StoredImage? Decoded { get; init; }

    /// <summary>What its reader said. That is held back until the capture is used.</summary>
    public IReadOnlyList<Finding> Remarks { get; init; } = [];

    /// <summary>Null if the file's matrices give no temperature.</summary>
    public double? MiredsFrom(double kelvin) => White?.Cct is double own ? Mireds.Between(own, kelvin) : null;
}
