using System.CommandLine;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Reports;

namespace Characterize.Cli.Options;

/// <summary>What a run takes from a settings file.</summary>
/// <param name="Path">The file.</param>
/// <param name="Lab">Null if it has none, or the run has another.</param>
/// <param name="Logo">As a PNG; null if it has none, or no report is written.</param>
/// <param name="Tolerances">Those that the command has and the options leave open apply.</param>
internal sealed record TakenSettings(string Path, string? Lab, byte[]? Logo, StandingTolerances? Tolerances);

/// <summary>What a run has already, so that a settings file is not asked for it.</summary>
[Flags]
internal enum Settled
{
    Nothing = 0,
    Lab = 1 << 0,
    Logo = 1 << 1,
    Tolerances = 1 << 2,
}

/// <summary>Finds the lab's settings file, and says what is taken from it.</summary>
internal sealed class SettingsArguments(Verb verb)
{
    private readonly Option<bool> none = verb.Flag("--no-settings", "Read no settings file.");

    public Option<string?> Given { get; } =
        verb.Text("--settings", "FILE", "The lab's name, logo and standing tolerances [your own settings.json].");

    /// <summary>Null if there is no file.</summary>
    public string? Find(Call call)
    {
        call.AtMostOne(Given, none);
        if (call.Get(Given) is { } given)
            return given;

        return !call.Get(none) && Path.Exists(call.OwnSettings) ? call.OwnSettings : null;
    }

    public static LabSettings Read(string path)
    {
        using InputFile file = InputFile.Open(path);
        return LabSettings.Read(file);
    }

    public TakenSettings Take(Call call, string path, LabSettings settings, Settled settled)
    {
        string? lab = settled.HasFlag(Settled.Lab) ? null : settings.Lab;
        string? logo = settled.HasFlag(Settled.Logo) ? null : settings.Logo;

        List<string> taken = [];
        if (lab is not null)
            taken.Add($"the lab's name, {lab}");
        if (logo is not null)
            taken.Add($"the logo, {Path.GetFileName(logo)}");

        string origin = call.Has(Given) ? "the given settings" : "the settings in your configuration folder";
        string what = taken.Count == 0 ? "no name or logo" : string.Join(", and ", taken);
        Remarks.Assumed(path, $"from {origin}, this run takes {what}.");

        return new TakenSettings(
            path,
            lab,
            logo is null ? null : ReadLogo(path, logo),
            settled.HasFlag(Settled.Tolerances) ? null : settings.Tolerances
        );
    }

    private static byte[] ReadLogo(string settingsPath, string logo)
    {
        string path = Path.Combine(Path.GetDirectoryName(settingsPath) ?? "", logo);
        if (!File.Exists(path))
            throw new InputException(settingsPath, $"its logo, {path}, does not exist");

        using InputFile file = InputFile.Open(path);
        return Logo.Read(file);
    }
}
