using System.CommandLine;
using System.CommandLine.Help;
using Characterize.Cli.Commands;
using Characterize.Cli.Output;
using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Corrections;
using Characterize.Engine.Detection;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Workflows;

namespace Characterize.Cli;

/// <summary>The exit statuses that scripts rely on.</summary>
internal enum Exit
{
    Done = 0,
    OutsideTolerance = 1,
    BadInput = 2,
    UnusableCapture = 3,
    Interrupted = 130,
}

/// <summary>Parses the command line, runs the command, and turns every failure into a message and an exit status.</summary>
internal static class Application
{
    public static int Run(string[] args, Terminal terminal, CancellationToken cancel = default)
    {
        terminal = terminal with { Json = args.Contains("--json") };
        try
        {
            ParseResult parsed = Root()
                .Parse(
                    args.Length == 0 ? ["--help"] : args,
                    new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
                );
            if (parsed.Action is { } builtIn and not System.CommandLine.Invocation.ParseErrorAction)
            {
                parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error });
                if (builtIn is HelpAction && parsed.CommandResult.Command is var shown)
                    terminal.Output.WriteLine(
                        $"Example:\n  characterize {(shown as Verb ?? (Verb)shown.Subcommands[0]).Example}"
                    );
                return (int)(args.Length == 0 ? Exit.BadInput : Exit.Done);
            }
            string? mistake =
                parsed.Errors.Count > 0
                    ? parsed.Errors[^1].Message
                    : parsed
                        .Tokens.Where(token =>
                            token.Type == System.CommandLine.Parsing.TokenType.Argument
                            && token.Value.StartsWith("--", StringComparison.Ordinal)
                            && !File.Exists(token.Value)
                        )
                        .Select(token => $"Unknown option '{token.Value}'.")
                        .FirstOrDefault();
            return mistake is null && parsed.CommandResult.Command is Verb verb
                ? (int)verb.Run(new Call(parsed, args, terminal, cancel))
                : Fail(terminal, Exit.BadInput, $"{mistake ?? "A command is missing."} See --help.");
        }
        catch (Exception error)
        {
            return error switch
            {
                // An interrupt also stops the decoding processes, which is no fault of their files.
                _ when error is OperationCanceledException || cancel.IsCancellationRequested => Fail(
                    terminal,
                    Exit.Interrupted,
                    "interrupted; earlier outputs are as they were"
                ),
                UnusableCaptureException unusable => Fail(
                    terminal,
                    Exit.UnusableCapture,
                    error.Message,
                    [.. unusable.Findings]
                ),
                ChartNotFoundException missing => Fail(
                    terminal,
                    Exit.UnusableCapture,
                    error.Message,
                    CaptureChecks.NoChart(missing)
                ),
                UnfittableException unfit => Fail(
                    terminal,
                    Exit.UnusableCapture,
                    error.Message,
                    FitChecks.Unfittable(unfit)
                ),
                InputException or IOException or UnauthorizedAccessException => Fail(
                    terminal,
                    Exit.BadInput,
                    error.Message
                ),
                _ => Fail(
                    terminal,
                    Exit.BadInput,
                    $"an unforeseen fault ({error.GetType().Name}: {error.Message}); please report it with the inputs"
                ),
            };
        }
    }

    private static RootCommand Root() =>
        new(
            "Characterizes cameras: DNG, ICC and ACES profiles and SMI reports, from chart captures or spectral sensitivities."
        )
        {
            new ProfileCommand(),
            new SampleCommand(),
            new SpectralCommand(),
            new ReportCommand(),
            new VerifyCommand(),
            new MatrixCommand(),
            new EmbedCommand(),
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

    private static int Fail(Terminal terminal, Exit status, string message, params Finding[] findings)
    {
        try
        {
            terminal.Tell(findings);
            if (findings.Length == 0)
                terminal.Say($"characterize: {message}");
            terminal.Result(new Failure(message, findings), () => []);
        }
        catch (IOException)
        {
            // The terminal itself is what failed, so the status is all that can be told.
        }
        return (int)status;
    }
}
