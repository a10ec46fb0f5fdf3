using System.CommandLine;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Options;

/// <summary>The options of every command that writes a report.</summary>
internal sealed class ReportArguments(Verb verb, bool optional = true)
{
    private readonly Option<bool>? noReport = optional
        ? verb.Flag("--no-report", "Write no PDF, HTML or overlay.")
        : null;
    private readonly Option<string?> paper = verb.Text("--paper", "a4|letter", "The report's paper [a4].");
    private readonly Option<string?> lab = verb.Text("--lab", "NAME", "The lab, for the report.");
    private readonly Option<string?> person = verb.Text("--operator", "NAME", "The operator, for the report.");

    public Paper? Paper(Call call) =>
        noReport is not null && call.Get(noReport) ? null
        : call.Choice(paper, "a4", "letter") == "letter" ? Engine.Reports.Paper.Letter
        : Engine.Reports.Paper.A4;

    public Provenance Provenance(Call call) =>
        Engine.Results.Provenance.Here with
        {
            CommandLine = call.CommandLine,
            Lab = call.Get(lab),
            Operator = call.Get(person),
        };

    /// <summary>Null without a folder. It starts loading what the report needs, alongside the work.</summary>
    public OutputSettings? Output(Call call, string? folder)
    {
        if (folder is not null && Paper(call) is not null)
            ReportFiles.WarmUp();
        return folder is null ? null : new(folder, Paper(call));
    }
}

/// <summary>Limits that set the exit status.</summary>
internal sealed class ToleranceArguments(Verb verb, bool hasSmi = true)
{
    private readonly Option<string?>? minSmi = hasSmi
        ? verb.Text("--min-smi", "N", "Fail, with exit status 1, below this SMI.")
        : null;
    private readonly Option<string?> maxMean = verb.Text("--max-mean", "N", "Fail above this mean ΔE00.");
    private readonly Option<string?> max = verb.Text("--max", "N", "Fail above this ΔE00 in any patch.");

    public Tolerances Read(Call call) =>
        new(minSmi is null ? null : call.Number(minSmi), call.Number(maxMean, 0, 1000), call.Number(max, 0, 1000));
}

/// <summary>The options of the two commands that write a profile.</summary>
internal sealed class ProfileArguments(Verb verb)
{
    private readonly Option<string?> camera = verb.Text(
        "--camera",
        "NAME",
        "The UniqueCameraModel, in place of the input's."
    );
    private readonly Option<string?> serial = verb.Text("--serial", "TEXT", "The camera's serial number.");
    private readonly Option<string?> lens = verb.Text("--lens", "TEXT", "The lens.");
    private readonly Option<string?> icc = verb.Text("--icc-version", "2|4", "The version of the ICC profiles [2].");
    private readonly ToleranceArguments tolerances = new(verb);
    private readonly ReportArguments report = new(verb);

    public Option<bool> MatrixOnly { get; } = verb.Flag("--matrix-only", "Leave the hue-saturation map out.");

    public ProfileLabels Labels(Call call) =>
        new(call.Get(camera), call.Get(serial), call.Get(lens))
        {
            Tolerances = tolerances.Read(call),
            Provenance = report.Provenance(call),
        };

    public OutputSettings? Output(Call call, string? folder) =>
        report.Output(call, folder) is { } output
            ? output with
            {
                IccVersion = call.Choice(icc, "2", "4") == "4" ? 4 : 2,
            }
            : null;
}
