using System.Text.Json;
using System.Text.Json.Serialization;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Shoots;

/// <summary>Reads, checks and writes a folder's <see cref="ShootChoices"/>.</summary>
internal static class ChoicesFile
{
    /// <summary>Of the file, and of the subfolder for references and lamps that the workbench copies in.</summary>
    public const string Stem = "workbench";

    public const string Name = Stem + ".json";

    /// <summary>In pixels. A judgement: beyond any capture, and far from overflowing a position.</summary>
    private const double FurthestCorner = 1e7;

    private static readonly ChoicesJson Json = new(JsonStyle.Options());

    public static string PathIn(string folder) => Path.Combine(folder, Name);

    public static bool IsIn(string folder) => File.Exists(PathIn(folder));

    /// <summary>Null if the folder has none.</summary>
    public static ShootChoices? Find(string folder)
    {
        if (!IsIn(folder))
            return null;

        using InputFile file = InputFile.Open(PathIn(folder));
        return ChoiceSpelling.Respelled(Read(file), file.Path, ChoiceSpelling.In(folder));
    }

    public static ShootChoices Read(InputFile file)
    {
        ShootChoices choices = StoredJson.Read(file, "file of choices", ShootChoices.NewestVersion, Json.ShootChoices);
        if (FaultIn(choices) is { } fault)
            throw file.Error(fault);

        string[] unknown = [.. UnknownKeysIn(choices).Distinct().Select(key => $"'{key}'")];
        if (unknown.Length > 0)
        {
            string text = $"not known, and so not used: {string.Join(", ", unknown)}.";
            Remarks.Unused(file.Path, text, "Mend their spelling, or take them out.");
        }
        return choices;
    }

    public static void Write(string folder, ShootChoices choices)
    {
        if (FaultIn(choices) is { } fault)
            throw new InputException("Not saved", fault);

        // The file was read to be changed, which a run's account would forbid.
        using InputAccount apart = InputAccount.BeginApart();
        using var outputs = new OutputSet(CancellationToken.None);
        outputs.Add(PathIn(folder), ToText(choices));
        outputs.Commit();
    }

    public static string ToText(ShootChoices choices) => JsonSerializer.Serialize(choices, Json.ShootChoices) + "\n";

    /// <summary>For a run that sorts the folder in a way of its own.</summary>
    public static void RemarkIfPassedOver(string folder, string reason)
    {
        if (IsIn(folder))
        {
            string remedy = "To have them used, give the profile command that folder, and no lights.";
            Remarks.Unused(PathIn(folder), $"the workbench's choices are not used, since {reason}.", remedy);
        }
    }

    /// <summary>The first thing that no run could honour, in words; null if there is none.</summary>
    private static string? FaultIn(ShootChoices choices)
    {
        // The serializer lets null into a dictionary.
        if (choices.Shots.ContainsValue(null!) || choices.Lights.ContainsValue(null!))
            return "a shot or a light is null";

        if (choices.Options.AsTyped(folder: "").ContainsValue(""))
            return "an option is empty";

        if (choices.Aids().Concat(choices.Shots.Keys).FirstOrDefault(file => !StaysInFolder(file)) is { } outside)
            return $"'{outside}' is not a path within the folder";
        if (choices.Lights.Values.Any(light => light.Excluded?.Any(patch => patch < 1) == true))
            return "patches are numbered from 1";

        IEnumerable<string?> faults = choices.Shots.Select(shot =>
            FaultIn(shot.Value) is { } fault ? $"for {shot.Key}, {fault}" : null
        );
        return faults.OfType<string>().FirstOrDefault();
    }

    private static string? FaultIn(ShotChoice shot)
    {
        if (shot.Use is not null && !ShotChoice.Uses.Contains(shot.Use))
            return $"the use '{shot.Use}' is not one of {string.Join(", ", ShotChoice.Uses)}";
        if (shot.Use is ShotChoice.AsChart && shot.Light is null)
            return "a chart needs a light";
        if (shot.Use is null && shot.Light is not null)
            return "a light needs a use, such as chart";
        if (shot.Light is not null && Attempt.OrNull(() => Light.Named(shot.Light)) is null)
            return $"'{shot.Light}' is not a light, such as A, D65, F11 or 3200K";
        if (shot.Corners is { } corners && (corners.Length != 8 || !corners.All(at => Math.Abs(at) < FurthestCorner)))
            return "the corners are not eight positions in pixels";
        if (shot.Region is not (null or [>= 0, >= 0, > 0, > 0]))
            return "the region is not x, y, width and height";

        return null;
    }

    /// <summary>A folder may come from anyone, and its choices must not make us read other files.</summary>
    private static bool StaysInFolder(string key)
    {
        bool isRooted = Path.IsPathRooted(key) || (OperatingSystem.IsWindows() && key.Contains(':'));
        string[] steps = key.Split(['/', Path.DirectorySeparatorChar]);
        return !isRooted && !key.Contains('\0') && steps.All(step => step.Trim('.', ' ').Length > 0);
    }

    private static IEnumerable<string> UnknownKeysIn(ShootChoices choices)
    {
        Dictionary<string, JsonElement>?[] members =
        [
            choices.Unknown,
            choices.Options.Unknown,
            .. choices.Lights.Values.Select(light => light.Unknown),
            .. choices.Shots.Values.Select(shot => shot.Unknown),
        ];
        return members.SelectMany(unknown => unknown?.Keys.AsEnumerable() ?? []);
    }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ShootChoices))]
internal sealed partial class ChoicesJson : JsonSerializerContext;
