using Characterize.Cli.Shells;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Reports;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Output;

/// <summary>Results go to standard output; progress and findings to standard error.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    // Widths in characters. A window that claims to be narrower than the narrowest has not been told its size.
    private const int UsualWidth = 120;
    private const int NarrowestWidth = 40;
    private const int WidestWidth = 140;
    private const int BarLength = 30;

    private readonly Lock gate = new();

    public bool Json { get; init; }

    public bool Color { get; init; }

    /// <summary>Whether standard error is a screen, where a line can be redrawn.</summary>
    public bool Live { get; init; }

    public int Width { get; init; } = UsualWidth;

    public Shell Shell { get; init; } = ShellLine.Here;

    public static Terminal ForConsole(TextWriter output, TextWriter error)
    {
        bool isCapable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        bool wantsColor = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        bool showsColor = OperatingSystem.IsWindows() ? WindowsConsole.ShowsColor : !Console.IsOutputRedirected;
        bool hasWindow = !Console.IsOutputRedirected && Console.WindowWidth >= NarrowestWidth;
        return new Terminal(output, error)
        {
            Color = isCapable && wantsColor && showsColor,
            Live = isCapable && !Console.IsErrorRedirected,
            Width = hasWindow ? Math.Min(Console.WindowWidth, WidestWidth) : UsualWidth,
        };
    }

    /// <summary>A file's text must not be able to drive the terminal.</summary>
    public static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    /// <summary>With what became of earlier results in the output folder, which no stored result holds.</summary>
    public void Result(object result, Func<IEnumerable<Block>> blocks)
    {
        Status("");
        IReadOnlyList<Finding> aboutOutput = InputAccount.Current.OutputFindings;
        if (Json)
            Output.Write(ResultJson.ToText(result, aboutOutput));
        else
            Show(blocks());

        Tell(aboutOutput);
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
            if (!finding.IsAboutInput || finding.Severity != Severity.Note)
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
    public IProgress<BatchProgress> Bar() => new Reporter<BatchProgress>(DrawBar);

    private void DrawBar(BatchProgress step)
    {
        string filled = new('#', BarLength * step.Done / step.Total);
        string line = $"[{filled.PadRight(BarLength)}] {step.Done} of {step.Total} units";
        Status(line);

        bool passedATenth = 10 * step.Done / step.Total > 10 * (step.Done - 1) / step.Total;
        lock (gate)
        {
            if (!Live && passedATenth)
                Error.WriteLine(line);
        }
    }

    /// <summary>Reports at once, where <see cref="Progress{T}"/> would report late and out of order.</summary>
    private sealed class Reporter<T>(Action<T> report) : IProgress<T>
    {
        public void Report(T value) => report(value);
    }
}
