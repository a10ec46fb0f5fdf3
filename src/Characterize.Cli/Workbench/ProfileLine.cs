using System.CommandLine;
using Characterize.Cli.Commands;
using Characterize.Cli.Options;
using Characterize.Cli.Output;
using Characterize.Cli.Shells;

namespace Characterize.Cli.Workbench;

/// <summary>
/// The command that the page shows. The workbench parses that very line for its settings, so the two cannot differ.
/// </summary>
internal sealed record ProfileLine(string Folder, string? OwnSettings, GivenDecoders Decoders)
{
    public string Output => Path.Combine(Folder, "profile");

    public string Text => ShellLine.Of(Words);

    private string[] Words => ["profile", Folder, "-o", Output, .. Decoders.Words];

    /// <summary>It enters the choices and the lab's settings in the current account.</summary>
    public Call Prepare(ProfileCommand command, CancellationToken cancel)
    {
        ParseResult parsed = new RootCommand { command }.Parse(Words, Application.Syntax);
        var silent = new Terminal(TextWriter.Null, TextWriter.Null);
        return command.Prepare(new Call(parsed, Words, silent, cancel) { OwnSettings = OwnSettings });
    }
}
