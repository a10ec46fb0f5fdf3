using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Quality;
using Characterize.Engine.Reports;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Results;

/// <summary>The one result that every output is made from: profile.json.</summary>
internal sealed record CameraProfile
{
    public const int NewestVersion = 1;

    public required int FormatVersion { get; init; }

    public required CameraIdentity Camera { get; init; }

    /// <summary>The warm light first.</summary>
    public required IReadOnlyList<Calibration> Calibrations { get; init; }

    public required IReadOnlyList<Finding> Findings { get; init; }

    public IReadOnlyList<ToleranceCheck>? Tolerances { get; init; }

    public ReferenceSummary? Reference { get; init; }

    /// <summary>Only for a profile from sensitivities.</summary>
    public SensorAnalysis? Sensor { get; init; }

    public Provenance? Provenance { get; init; }

    public string Name() =>
        $"Characterize {string.Join("/", Calibrations.Select(calibration => calibration.Light.Name))}";
}

/// <summary><paramref name="AnalogBalance"/> is the gains that were already in the captures' stored values.</summary>
internal sealed record CameraIdentity(
    string UniqueCameraModel,
    string? SerialNumber = null,
    string? Lens = null,
    Triple? AnalogBalance = null
);

/// <summary>Rows and columns are 0 for a training set that is not a chart.</summary>
internal sealed record ReferenceSummary(string Description, string Observer, int Rows = 0, int Columns = 0);

/// <summary>A limit that the user set, and how a figure stands to it.</summary>
internal sealed record ToleranceCheck(string Light, string Figure, double Limit, double Value, bool Passed);

/// <summary>The limits that the user set.</summary>
internal sealed record Tolerances(double? MinSmi = null, double? MaxMean = null, double? Max = null)
{
    public IEnumerable<ToleranceCheck> Check(string light, ErrorSummary errors, double? smi)
    {
        if (MinSmi is { } least && smi is { } value)
            yield return new(light, "SMI at least", least, value, value >= least);
        if (MaxMean is { } mean)
            yield return new(light, "mean ΔE00 at most", mean, errors.Mean, errors.Mean <= mean);
        if (Max is { } max)
            yield return new(light, "maximum ΔE00 at most", max, errors.Max, errors.Max <= max);
    }

    public ToleranceCheck[] Check(IEnumerable<Calibration> calibrations) =>
        [
            .. calibrations.SelectMany(calibration =>
                Check(calibration.Light.Name, calibration.DeltaE2000, calibration.Smi.Value)
            ),
        ];
}
