using Characterize.Engine.Diagnosis;
using Characterize.Engine.Reports;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Output;

/// <summary>Results go to standard output; progress and findings to standard error.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    private readonly Lock gate = new();

    public bool Json { get; init; }

    public bool Color { get; init; }

    /// <summary>Whether standard error is a screen, where a line can be redrawn.</summary>
    public bool Live { get; init; }

    public int Width { get; init; } = 120;

    public static Terminal ForConsole(TextWriter output, TextWriter error)
    {
        bool capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new(output, error)
        {
            Color =
                capable
                && !Console.IsOutputRedirected
                && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            Live = capable && !Console.IsErrorRedirected,
            Width = Console.IsOutputRedirected || Console.WindowWidth < 40 ? 120 : Math.Min(Console.WindowWidth, 140),
        };
    }

    /// <summary>A file's text must not be able to drive the terminal.</summary>
    public static string Plain(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;

    public void Result(object result, Func<IEnumerable<Block>> blocks)
    {
        Status("");
        if (Json)
            Output.Write(ResultJson.ToText(result));
        else
            Show(blocks());
    }

    /// <summary>For people only: with --json it goes to standard error.</summary>
    public void Show(IEnumerable<Block> blocks) =>
        (Json ? Error : Output).Write(new BlockText(Width, Color && !Json).Of(blocks));

    public void Say(string line)
    {
        Status("");
        Error.WriteLine(Plain(line));
    }

    public void Tell(IEnumerable<Finding> findings)
    {
        foreach (Finding finding in findings.OrderBy(finding => finding.Severity))
        {
            Say($"{Blocks.Label(finding)}: {finding.Message}");
            if (finding.Code != Finding.InputCode)
                Say($"  {finding.Remedy}");
        }
    }

    /// <summary>A line that the next one replaces. Pipes and logs don't get it.</summary>
    public void Status(string text)
    {
        lock (gate)
        {
            if (Live)
                Error.Write($"\r{Plain(text).PadRight(Width - 1)[..(Width - 1)]}\r");
        }
    }

    public IProgress<string> Stages() => new Reporter<string>(Status);

    /// <summary>A bar on a screen; in a log, a line at every tenth.</summary>
    public IProgress<(int Done, int Total)> Bar() =>
        new Reporter<(int Done, int Total)>(step =>
        {
            const int Length = 30;
            string line =
                $"[{new string('#', Length * step.Done / step.Total), -Length}] {step.Done} of {step.Total} units";
            Status(line);
            lock (gate)
            {
                if (!Live && 10 * step.Done / step.Total > 10 * (step.Done - 1) / step.Total)
                    Error.WriteLine(line);
            }
        });

    /// <summary>Reports at once, where <see cref="Progress{T}"/> would report late and out of order.</summary>
    private sealed class Reporter<T>(Action<T> report) : IProgress<T>
    {
        public void Report(T value) => report(value);
    }
}
