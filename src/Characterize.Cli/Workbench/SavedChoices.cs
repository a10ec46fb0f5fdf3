using Characterize.Cli.Workbench.Views;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Shoots;

namespace Characterize.Cli.Workbench;

/// <summary>Changes a folder's file of choices. That is the only place where they are kept.</summary>
internal static class SavedChoices
{
    private static readonly Lock Gate = new();

    public static ShootChoices Read(string folder)
    {
        using InputAccount apart = InputAccount.BeginApart();
        return ChoicesFile.Find(folder) ?? new ShootChoices();
    }

    /// <summary>Makes the file, with no choice in it, if there is none.</summary>
    public static void Begin(string folder)
    {
        if (Directory.Exists(folder))
            Apply(folder, new Change());
    }

    /// <summary>A file that cannot be read is never written over.</summary>
    public static void Apply(string folder, Change change)
    {
        lock (Gate)
        {
            ShootChoices choices = Read(folder);
            foreach ((string name, ShotChoice? shot) in change.Shots ?? [])
                Replace(choices.Shots, name, Tidied(shot));
            foreach ((string name, LightChoice? light) in change.Lights ?? [])
                Replace(choices.Lights, name, Tidied(light));
            if (change.Options is { } options)
                choices.Options = Tidied(options);

            ChoicesFile.Write(folder, choices);
        }
    }

    private static void Replace<T>(Dictionary<string, T> entries, string name, T? choice)
        where T : class
    {
        if (choice is null)
            entries.Remove(name);
        else
            entries[name] = choice;
    }

    /// <summary>Null if it says nothing. A tenth of a pixel is finer than anyone drags.</summary>
    private static ShotChoice? Tidied(ShotChoice? shot)
    {
        if (shot is null || shot == new ShotChoice())
            return null;

        string? light = shot.Light is null ? null : Light.Meant(shot.Light.Trim())?.Name ?? shot.Light;
        return shot with { Light = light, Corners = shot.Corners?.Select(at => Math.Round(at, 1)).ToArray() };
    }

    private static LightChoice? Tidied(LightChoice? light)
    {
        var tidied = new LightChoice
        {
            Lamp = NullIfBlank(light?.Lamp),
            Excluded = light?.Excluded is { Length: > 0 } patches ? [.. patches.Distinct().Order()] : null,
            Unknown = light?.Unknown,
        };
        return tidied == new LightChoice() ? null : tidied;
    }

    private static OptionChoices Tidied(OptionChoices options) =>
        options with
        {
            Chart = NullIfBlank(options.Chart),
            Reference = NullIfBlank(options.Reference),
            Camera = NullIfBlank(options.Camera?.Trim()),
            Name = NullIfBlank(options.Name?.Trim()),
            Operator = NullIfBlank(options.Operator?.Trim()),
        };

    private static string? NullIfBlank(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;
}
