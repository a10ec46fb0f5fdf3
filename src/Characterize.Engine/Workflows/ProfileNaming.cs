using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;

namespace Characterize.Engine.Workflows;

/// <summary>
/// What a profile is called, and whose it is. Lightroom and darktable list profiles by name, so two of one camera model
/// must not share one.
/// </summary>
internal sealed record ProfileNaming(string? Name = null, string? Copyright = null)
{
    public const string NameOption = "--name";
    public const string CopyrightOption = "--copyright";

    /// <summary>With one of these in an ICC profile's copyright, RawTherapee applies that maker's curves.</summary>
    private static readonly string[] MakersWithCurves = ["Phase One A/S", "Nikon Corporation"];

    /// <summary>In a batch, the unit's name.</summary>
    public string? Unit { get; init; }

    /// <summary>The user's name, with the unit's after it; null if the user gives none.</summary>
    public string? GivenName => Name is null ? null : Joined(Name, Unit);

    public static ProfileNaming Parse(string? name, string? copyright) =>
        new(OneLine(name, NameOption), OneLine(copyright, CopyrightOption));

    /// <summary>Says where the ICC profiles will not do with a text what the user expects.</summary>
    public void AccountForIcc(int iccVersion)
    {
        bool LosesLetters(string? text) => iccVersion == 2 && text is not null && !IccText.FitsAscii(text);

        const string Remedy = "The DCP has it whole, and --icc-version 4 would too.";
        if (LosesLetters(Name))
            Remarks.Assumed(NameOption, $"some programs show ? for letters beyond ASCII in a version 2 ICC. {Remedy}");
        if (LosesLetters(Copyright))
            Remarks.Assumed(CopyrightOption, $"a version 2 ICC has ? for its letters beyond ASCII. {Remedy}");

        string notice = Copyright ?? "";
        if (Array.Find(MakersWithCurves, maker => notice.Contains(maker, StringComparison.Ordinal)) is { } named)
        {
            Remarks.Doubtful(
                CopyrightOption,
                $"RawTherapee adds the maker's own curves to an ICC profile whose copyright has \"{named}\".",
                "Word it differently, or give RawTherapee the DCP."
            );
        }
    }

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

    private static string? OneLine(string? given, string option)
    {
        string? text = given?.Trim();
        if (text is not null && (text.Length == 0 || text.Any(char.IsControl)))
            throw new InputException(option, "it must be one line of text");

        return text;
    }

    /// <summary>A unit's folder is often named for its serial number, which then stands once.</summary>
    private static string Joined(params IEnumerable<string?> parts) =>
        string.Join(", ", parts.Where(part => !string.IsNullOrWhiteSpace(part)).Distinct());
}
