using System.CommandLine;
using Characterize.Engine.Housekeeping;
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
    private readonly SettingsArguments settings = new(verb);

    private TakenSettings? taken;

    /// <summary>
    /// Read at the first call; null if there is no file. A <paramref name="stored"/> result keeps its own lab and
    /// tolerances, unless the file was asked for.
    /// </summary>
    public TakenSettings? Settings(Call call, CameraProfile? stored = null)
    {
        if (taken is not null || settings.Find(call) is not { } path)
            return taken;

        LabSettings file = SettingsArguments.Read(path);
        Settled settled = call.Has(settings.Given) ? Settled.Nothing : SettledBy(stored, file);
        if (call.Has(lab))
            settled |= Settled.Lab;
        if (noReport is not null && (call.Has(noReport) || call.Parsed.GetResult("--output") is null))
            settled |= Settled.Logo;

        return taken = settings.Take(call, path, file, settled);
    }

    /// <summary><paramref name="keepsNames"/> is for a result that holds the lab and the operator itself.</summary>
    public void Account(Call call, IdleOptions idle, Option output, bool keepsNames = false)
    {
        Settings(call);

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
            Lab = call.Get(lab) ?? Settings(call)?.Lab,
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
        return new OutputSettings(folder, size) { Logo = Settings(call)?.Logo };
    }

    private static Settled SettledBy(CameraProfile? stored, LabSettings file)
    {
        Settled settled = stored?.Tolerances is { Count: > 0 } ? Settled.Tolerances : Settled.Nothing;
        bool isOtherLabs = stored?.Provenance?.Lab is { } name && name != (file.Lab ?? name);
        return isOtherLabs ? settled | Settled.Lab | Settled.Logo : settled;
    }
}
