using Characterize.Engine.Results;

namespace Characterize.Engine.Workflows;

/// <summary>
/// What a profile is called, and whose it is. Lightroom and darktable list profiles by name, so two of one camera model
/// must not share one.
/// </summary>
internal sealed record ProfileNaming(string? Name = null, string? Copyright = null)
{
    /// <summary>In a batch, the unit's name.</summary>
    public string? Unit { get; init; }

    /// <summary>The user's name, with the unit's after it; null if the user gives none.</summary>
    public string? GivenName => Name is null ? null : Joined(Name, Unit);

    public CameraProfile ApplyTo(CameraProfile profile)
    {
        CameraIdentity camera = profile.Camera;
        string?[] particulars = [camera.Lens, camera.SerialNumber, Unit];
        var names = new ProfileNames(
            Dcp: GivenName ?? Joined([profile.NameByLights(), .. particulars]),
            Icc: GivenName ?? Joined([camera.UniqueCameraModel, .. particulars])
        );
        return profile with { Names = names, Copyright = Copyright };
    }

    /// <summary>A unit's folder is often named for its serial number, which then stands once.</summary>
    private static string Joined(params IEnumerable<string?> parts) =>
        string.Join(", ", parts.Where(part => !string.IsNullOrWhiteSpace(part)).Distinct());
}
