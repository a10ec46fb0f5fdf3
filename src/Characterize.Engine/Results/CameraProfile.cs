using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Results;

/// <summary>The one result that every output is made from: profile.json, which docs/formats.md describes.</summary>
internal sealed record CameraProfile
{
    public const int NewestVersion = 1;

    /// <summary>A warm light's and a cool one's, which every DNG reader takes.</summary>
    public const int UsualCalibrations = 2;

    /// <summary>DNG 1.6 has tags for a third.</summary>
    public const int MostCalibrations = 3;

    public required int FormatVersion { get; init; }

    public required CameraIdentity Camera { get; init; }

    /// <summary>Null in earlier files, and where there is no calibration.</summary>
    public ProfileNames? Names { get; init; }

    public string? Copyright { get; init; }

    /// <summary>Null for the straight one.</summary>
    public ToneCurve? ToneCurve { get; init; }

    /// <summary>With these, <see cref="Calibrations"/> are as fitted, and not as the DCP stores them.</summary>
    public BorrowedMatrices? ColorMatricesFrom { get; init; }

    /// <summary>The DCP's lights, in the order of its tags: a warm one, a cool one, and any third.</summary>
    public required IReadOnlyList<Calibration> Calibrations { get; init; }

    /// <summary>The shot lights that are not in the DCP, the warmest first; null if there are none.</summary>
    public IReadOnlyList<Calibration>? OtherLights { get; init; }

    /// <summary>True if the DCP's two lights are given by their whites, and not by the nearest codes.</summary>
    public bool? ExactWhites { get; init; }

    public required IReadOnlyList<Finding> Findings { get; init; }

    public IReadOnlyList<ToleranceCheck>? Tolerances { get; init; }

    public ReferenceSummary? Reference { get; init; }

    /// <summary>Only for a profile from sensitivities.</summary>
    public SensorAnalysis? Sensor { get; init; }

    /// <summary>Only for a profile from charts, and only if some camera explains them.</summary>
    public CameraEstimate? Estimated { get; init; }

    public Provenance? Provenance { get; init; }

    public bool FailsTolerances() => Tolerances?.Any(check => !check.Passed) == true;

    /// <summary>The DCP's lights, then the others.</summary>
    public Calibration[] AllLights() => [.. Calibrations, .. OtherLights ?? []];

    /// <summary>Those that are not predicted, the warmest first.</summary>
    public Calibration[] ShotLights() =>
        [.. AllLights().Where(light => !light.IsPredicted()).OrderBy(light => light.Light.Cct)];

    public Calibration[] PredictedLights() => [.. AllLights().Where(light => light.IsPredicted())];

    /// <summary>One light's calibration, as it was fitted.</summary>
    public CameraProfile Only(Calibration light) => this with { Calibrations = [light], ColorMatricesFrom = null };

    /// <summary>Such as "Characterize A/D65". A method, since a property would be written to the JSON.</summary>
    public string NameByLights()
    {
        IEnumerable<string> lights = Calibrations.Select(calibration => calibration.Light.Name);
        return $"Characterize {string.Join("/", lights)}";
    }
}

/// <summary>What converters list the profiles by.</summary>
/// <param name="Dcp">The ProfileName.</param>
/// <param name="Icc">Each ICC profile's description, before its light.</param>
internal sealed record ProfileNames(string Dcp, string Icc);

/// <summary>
/// <paramref name="AnalogBalance"/> is only in earlier files, whose matrices include the captures' stated gains.
/// </summary>
internal sealed record CameraIdentity(
    string UniqueCameraModel,
    string? SerialNumber = null,
    string? Lens = null,
    Triple? AnalogBalance = null
);

/// <summary>The chart or training set. Rows and columns are 0 for a training set that is not a chart.</summary>
internal sealed record ReferenceSummary(string Description, string Observer, int Rows = 0, int Columns = 0)
{
    /// <summary>The last row may be short, where a chart has patches beside its grid.</summary>
    public bool Fits(int patches) => patches <= (long)Rows * Columns && patches > (Rows - 1L) * Columns;
}
