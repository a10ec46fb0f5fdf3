using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Files;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class VerifyCommand : Verb
{
    private readonly Argument<string> file;
    private readonly Option<string?> output;
    private readonly Option<bool> matrixOnly;
    private readonly ToleranceArguments tolerances;
    private readonly FitArguments fit;
    private readonly ReportArguments report;

    public VerifyCommand()
        : base(
            "verify",
            "Scores anyone's profile on a capture of a chart.",
            "verify out/profile.dcp --under D65 today.dng --max-mean 2"
        )
    {
        file = Input("PROFILE", "A DCP, a DNG, a matrix ICC profile or a profile.json.");
        output = Output("DIR", "Where the result and its report go.");
        matrixOnly = Flag("--matrix-only", "Score the matrices without the hue-saturation map.");
        (tolerances, fit, report) = (new(this, hasSmi: false), new(this), new(this));
    }

    public override Exit Run(Call call)
    {
        LitFrames shot = fit.Shots(call) is [var only]
            ? only
            : throw new InputException(Name, "give one light and its captures: --under LIGHT FILE");
        Verification result = Verification.Run(
            call.Get(file),
            shot,
            fit.Read(call, call.Get(matrixOnly)),
            new ProfileLabels { Tolerances = tolerances.Read(call), Provenance = report.Provenance(call) },
            report.Output(call, call.Get(output)),
            call.Cancel
        );
        call.Terminal.Result(result, () =>
            [new ChartFigures(result.Patches, result.Light, null, "profile").Table(brief: true), .. result.Summary()]
        );
        call.Terminal.Tell(result.Findings);
        return ExitFor(result.Tolerances);
    }
}
