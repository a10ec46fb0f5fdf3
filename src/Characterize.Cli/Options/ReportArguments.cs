using System.CommandLine;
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

    /// <summary><paramref name="keepsNames"/> is for a result that holds the lab and the operator itself.</summary>
    public void Account(Call call, IdleOptions idle, Option output, bool keepsNames = false)
    {
        Option[] forReport = keepsNames ? [paper] : [paper, lab, person];
        if (!call.Has(output))
            idle.Unused(forReport, "no report is written", "Give -o to have it written.");
        if (noReport is null || !call.Has(noReport))
            return;

        if (call.Has(output))
            idle.Needless(forReport, $"{noReport.Name} is given");
        else
            idle.Needless([noReport], "no report is written without -o");
    }

    public Provenance ReadProvenance(Call call) =>
        Provenance.Here with
        {
            CommandLine = call.CommandLine,
            Lab = call.Get(lab),
            Operator = call.Get(person),
        };

    /// <summary>Null without a folder. It starts loading what the report needs, alongside the work.</summary>
    public OutputSettings? Output(Call call, string? folder)
    {
        if (folder is null)
            return null;
        if (noReport is not null && call.Get(noReport))
            return new OutputSettings(folder, Report: null);

        Paper size = call.Choice(paper, "a4", "letter") == "letter" ? Paper.Letter : Paper.A4;
        ReportFiles.WarmUp();
        return new OutputSettings(folder, size);
    }
}
