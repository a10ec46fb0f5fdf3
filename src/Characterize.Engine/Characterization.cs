using Characterize.Engine.Diagnosis;
using Characterize.Engine.Results;

namespace Characterize.Engine;

/// <summary>The outcome of profiling a camera.</summary>
public sealed class Characterization
{
    private readonly CameraProfile profile;

    internal Characterization(CameraProfile profile) => this.profile = profile;

    /// <summary>Whether a profile was made. If not, <see cref="Findings"/> says why.</summary>
    public bool IsUsable => profile.Calibrations.Count > 0;

    /// <summary>One for each light, the warmest first; none if a finding is an error.</summary>
    public IReadOnlyList<LightCalibration> Calibrations =>
        [
            .. profile
                .AllLights()
                .OrderBy(calibration => calibration.Light.Cct)
                .Select(calibration => new LightCalibration(calibration)),
        ];

    /// <summary>What the technician should know.</summary>
    public IReadOnlyList<Finding> Findings => LibraryCall.Wording.Of(profile.Findings);

    /// <summary>The quality factors of sensitivities that were given; null for a profile from shots.</summary>
    public SensorQuality? Sensor => profile.Sensor is { } analysis ? new SensorQuality(analysis) : null;

    /// <summary>Reads a stored profile.json.</summary>
    /// <exception cref="Files.InputException">The file is not a whole profile.</exception>
    public static Characterization Load(string path) => new(ProfileFile.Read(path));

    /// <summary>The text of profile.json, which holds every figure.</summary>
    public string ToJson() => ProfileFile.ToText(profile);
}
