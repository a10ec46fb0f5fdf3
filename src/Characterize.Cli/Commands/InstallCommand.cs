using System.CommandLine;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class InstallCommand : Verb
{
    private readonly Argument<string> profile;
    private readonly Option<string[]> programs;
    private readonly Option<bool> replace;
    private readonly Option<bool> dryRun;
    private readonly Option<string?> home;

    public InstallCommand()
        : base(
            "install",
            "Copies a profile to where Lightroom, Camera Raw, RawTherapee and darktable look for it.",
            "install out",
            readsTables: false
        )
    {
        profile = Input("PROFILE", "A DCP, an ICC profile, or the folder that they were written to.");
        programs = Texts(
            "--to",
            "PROGRAM",
            "lightroom, camera-raw, rawtherapee or darktable; give it again for another [all that have been run]."
        );
        replace = Flag("--replace", "Replace another profile that has the same name.");
        dryRun = Flag("--dry-run", "List what would be done, and copy nothing.");
        home = Text("--home", "DIR", "Another user's home folder, in place of your own.");
    }

    public override Exit Run(Call call)
    {
        if (call.Get(home) is { } folder && !Directory.Exists(folder))
            throw new InputException(folder, "there is no such folder");

        var installing = new Installing(ConverterFolders.Here(call.Get(home)))
        {
            Programs = [.. (call.Get(programs) ?? []).SelectMany(text => text.Split(',')).Select(ParseProgram)],
            Replace = call.Get(replace),
            DryRun = call.Get(dryRun),
        };
        Installation result = installing.Run(call.Get(profile), call.Cancel);

        call.Terminal.Result(result, () => result.Files.Select(Describe));
        call.Terminal.Tell(result.Findings);
        if (result.DryRun)
            call.Terminal.Say("This was a dry run: nothing was copied.");
        return result.Files.Any(file => file.Action == InstalledFile.Blocked) ? Exit.BadInput : Exit.Done;
    }

    private static Paragraph Describe(InstalledFile file) => new($"{file.Program}, {file.Action}: {file.Path}");

    private string ParseProgram(string text)
    {
        string key = Table.Key(text);
        if (key == "cameraraw")
            return ConverterFolders.Lightroom;
        if (ConverterFolders.Programs.Contains(key))
            return key;

        string[] choices = [.. ConverterFolders.Programs, "camera-raw"];
        throw new InputException(programs.Name, $"'{text}' is not one of {string.Join(", ", choices)}")
        {
            Choices = choices,
        };
    }
}
