using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Characterize.Cli.Advice;
using Characterize.Cli.Commands;
using Characterize.Cli.Output;
using Characterize.Cli.Shells;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Workflows;

namespace Characterize.Cli;

/// <summary>Parses the command line, runs the command, and turns every failure into a message and a status.</summary>
internal static class Application
{
    private const string Description =
        "Characterizes cameras: DNG, ICC and ACES profiles and SMI reports, "
        + "from chart captures or spectral sensitivities.";

    /// <summary>File names may start with @, and values with a minus.</summary>
    public static ParserConfiguration Syntax => new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    /// <summary>
    /// Only the caller knows the place of <paramref name="ownSettings"/>, so a test meets no real ones.
    /// </summary>
    public static int Run(
        string[] args,
        Terminal terminal,
        string? ownSettings = null,
        CancellationToken cancel = default
    )
    {
        terminal = terminal with { Json = args.Contains("--json") };
        using InputAccount inputs = InputAccount.Begin();
        try
        {
            if (terminal.Shell == Shell.Windows)
                args = WindowsWords.Expanded(args);

            return (int)Dispatch(args, terminal, ownSettings, cancel);
        }
        catch (InputException error) when (!cancel.IsCancellationRequested)
        {
            return (int)Fail(terminal, Exit.BadInput, new Adviser(Root(), args).OnRefusal(error));
        }
        catch (Exception error)
        {
            return (int)Explain(error, terminal, cancel);
        }
    }

    public static RootCommand Root() =>
        new(Description)
        {
            new ProfileCommand(),
            new OpenCommand(),
            new SampleCommand(),
            new SpectralCommand(),
            new ReportCommand(),
            new VerifyCommand(),
            new CompareCommand(),
            new MatrixCommand(),
            new EmbedCommand(),
            new InstallCommand(),
            new IdtCommand(),
            new DevelopCommand(),
            new OecfCommand(),
            new SensitivitiesCommand(),
            new Command("colorimeter", "Makes a camera an absolute colorimeter.")
            {
                new CalibrateCommand(),
                new MeasureCommand(),
            },
            new LightCommand(),
            new InspectCommand(),
            new SimulateCommand(),
        };

    private static Exit Dispatch(string[] args, Terminal terminal, string? ownSettings, CancellationToken cancel)
    {
        ParseResult parsed = Root().Parse(args.Length == 0 ? ["--help"] : args, Syntax);

        if (parsed.Action is not (null or ParseErrorAction))
        {
            ShowHelpOrVersion(parsed, terminal);
            return args.Length == 0 ? Exit.BadInput : Exit.Done;
        }
        if (MistakeIn(parsed) is { } mistake)
            return Fail(terminal, Exit.BadInput, new Adviser(Root(), args).OnSyntax(mistake));
        if (parsed.CommandResult.Command is not Verb verb)
            return Fail(terminal, Exit.BadInput, new Adviser(Root(), args).OnSyntax("A command is missing."));

        var call = new Call(parsed, args, terminal, cancel) { OwnSettings = ownSettings };
        return Run(verb, verb.Prepare(call));
    }

    private static Exit Run(Verb verb, Call call)
    {
        try
        {
            // MathNet would spread even an 81×3 matrix over threads, which costs many times the sums themselves.
            MathNet.Numerics.Control.MaxDegreeOfParallelism = 1;
            return verb.Run(call);
        }
        catch (Exception error) when (error is InputException || UnusableCaptureException.FindingsIn(error) is not null)
        {
            verb.TellOfEarlierResult(call);
            throw;
        }
    }

    private static void ShowHelpOrVersion(ParseResult parsed, Terminal terminal)
    {
        parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error });
        if (parsed.Action is not HelpAction)
            return;

        Command shown = parsed.CommandResult.Command;
        Verb verb = shown as Verb ?? (Verb)shown.Subcommands[0];
        terminal.Output.WriteLine($"Example:\n  characterize {verb.Example}");
    }

    private static string? MistakeIn(ParseResult parsed)
    {
        if (parsed.Errors.Count > 0)
            return parsed.Errors[^1].Message;

        // The parser takes an option that it does not know for one more file.
        Token? unknown = parsed.Tokens.FirstOrDefault(token =>
            token.Type == TokenType.Argument
            && token.Value.StartsWith("--", StringComparison.Ordinal)
            && !File.Exists(token.Value)
        );
        return unknown is null ? null : $"Unknown option '{unknown.Value}'.";
    }

    private static Exit Explain(Exception error, Terminal terminal, CancellationToken cancel)
    {
        // An interrupt also stops the decoding processes, which is no fault of their files.
        if (error is OperationCanceledException || cancel.IsCancellationRequested)
            return Fail(terminal, Exit.Interrupted, "interrupted; earlier outputs are as they were");
        if (UnusableCaptureException.FindingsIn(error) is { } findings)
            return Fail(terminal, Exit.UnusableCapture, error.Message, findings);
        if (MemoryShortage.Explains(error))
            return MemoryGuard.Report(terminal);
        if (error is IOException or UnauthorizedAccessException)
            return Fail(terminal, Exit.BadInput, error.Message);

        string fault = $"{error.GetType().Name}: {error.Message}";
        return Fail(terminal, Exit.BadInput, $"an unforeseen fault ({fault}); please report it with the inputs");
    }

    private static Exit Fail(Terminal terminal, Exit status, string message, params Finding[] findings)
    {
        Finding[] remarks = status == Exit.Interrupted ? [] : InputAccount.Current.RemarksBeside(findings);
        try
        {
            terminal.Tell(remarks);
            terminal.Tell(findings);
            if (findings.Length == 0)
                SayWithSuggestionApart(terminal, $"characterize: {message}");
            terminal.Result(new Failure(message, [.. findings, .. remarks]), () => []);
        }
        catch (IOException)
        {
            // The terminal itself is what failed, so the status is all that can be told.
        }
        return status;
    }

    /// <summary>A suggested command has a line to itself, so that it can be copied.</summary>
    private static void SayWithSuggestionApart(Terminal terminal, string message)
    {
        string[] parts = message.Split($" {Adviser.Question} ", 2);
        terminal.Say(parts[0]);
        if (parts is not [_, string suggestion])
            return;

        terminal.Say(Adviser.Question);
        terminal.Say($"  {suggestion}");
    }
}
