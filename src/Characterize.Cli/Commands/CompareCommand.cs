using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class CompareCommand : Verb
{
    private readonly Argument<string[]> files;
    private readonly Option<string?> output;
    private readonly Option<bool> sameLamps;
    private readonly ReportArguments report;

    public CompareCommand()
        : base(
            "compare",
            "Sets results side by side, and says whether they differ by more than their uncertainty.",
            "compare body-1 body-2 --same-lamps -o compared",
            readsTables: false
        )
    {
        files = Inputs(
            "PROFILE",
            "Two or more: a profile.json, its folder, a DCP or a DNG. The first is the standard."
        );
        output = Output("DIR", "Where the comparison and its report go.");
        sameLamps = Flag("--same-lamps", "The shoots had the very same lamps, so no difference is put down to them.");
        report = new ReportArguments(this);
    }

    public override void Account(Call call, IdleOptions idle)
    {
        idle.UnusedUnless(Encounter.SharedLamp, [sameLamps], "no two of the results are shoots under one light");
        idle.Default(
            sameLamps,
            "the lamps may have differed between the shoots, and what they could explain is left open",
            Encounter.SharedLamp
        );
        report.Account(call, idle, output, keepsNames: true);
    }

    protected override string ResultKind => ListedResult.Comparison;

    public override Exit Run(Call call)
    {
        OutputSettings? target = report.Output(call, call.Get(output));
        Provenance provenance = report.ReadProvenance(call);
        Comparison comparison = ProfileComparing.Run(call.Get(files), call.Get(sameLamps), provenance, call.Cancel);
        if (target is not null)
            ProfileComparing.Write(comparison, target, call.Cancel);

        Block[] written = target is null ? [] : [new Paragraph($"Wrote the comparison to {target.Folder}")];
        call.Terminal.Result(comparison, () => [.. ComparisonReport.Summary(comparison), .. written]);
        call.Terminal.Tell(comparison.Findings);
        return Exit.Done;
    }
}
