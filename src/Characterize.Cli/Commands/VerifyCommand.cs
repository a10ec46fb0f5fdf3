using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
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
            "Scores anyone's profile on captures of a chart, or a camera's own finished pictures of one.",
            "verify out/profile.dcp --under D65 today.dng --max-mean 2"
        )
    {
        file = Input(
            "PROFILE",
            "A DCP, a DNG, an ICC profile or a profile.json. Leave it out to score a finished JPEG, PNG or TIFF.",
            optional: true
        );
        output = Output("DIR", "Where the result and its report go.");
        matrixOnly = Flag("--matrix-only", "Score the matrices without the hue-saturation map.");
        tolerances = new ToleranceArguments(this, hasSmi: false);
        fit = new FitArguments(this);
        report = new ReportArguments(this);
        Counting = new CountingArguments(this, takesSensitivities: false);
    }

    public override void Account(Call call, IdleOptions idle)
    {
        if (HasProfile(call))
        {
            idle.NeedlessUnless(Encounter.HueSatMap, [matrixOnly], "the profile has no map");
            fit.Account(call, idle);
        }
        else
        {
            idle.Unused([matrixOnly], "no profile is given");
            fit.AccountForPictures(call, idle);
        }
        report.Account(call, idle, output);
    }

    protected override string ResultKind => ListedResult.Verification;

    public override Exit Run(Call call)
    {
        LitFrames[] shots = fit.Shots(call);
        if (shots.Length == 0)
            throw new InputException(Name, "give each light and its captures: --under LIGHT FILE");

        var labels = new ProfileLabels
        {
            Tolerances = tolerances.Read(call, report.Settings(call)),
            Provenance = report.ReadProvenance(call),
        };
        if (!HasProfile(call))
            return VerifyPictures(call, shots, labels);

        var verifying = new Verifying(fit.Read(call, call.Get(matrixOnly)), labels);
        OutputSettings? target = report.Output(call, call.Get(output));

        bool drawOverlay = target?.Report is not null;
        VerificationResult result = verifying.Run(call.Get(file), shots, drawOverlay, call.Cancel);
        if (target is not null)
            verifying.Write(result, target, call.Cancel);

        Verifications all = result.All;
        call.Terminal.Result(result.Stored, () =>
            all.Lights is [Verification only] ? Describe(only) : VerificationReport.Summary(all)
        );
        call.Terminal.Tell(all.Findings);
        return ExitFor(all.Tolerances);
    }

    private bool HasProfile(Call call) => call.Parsed.GetValue(file) is not null;

    private Exit VerifyPictures(Call call, LitFrames[] shots, ProfileLabels labels)
    {
        var verifying = new PictureVerifying(fit.Read(call), labels);
        OutputSettings? target = report.Output(call, call.Get(output));

        PictureResult result = verifying.Run(shots, drawOverlays: target?.Report is not null, call.Cancel);
        if (target is not null)
            verifying.Write(result, target, call.Cancel);

        PictureVerifications all = result.All;
        call.Terminal.Result(result.Stored, () =>
            all.Pictures is [PictureVerification only]
                ? [PictureReport.Table(only), .. PictureReport.Summary(all)]
                : PictureReport.Summary(all)
        );
        call.Terminal.Tell(all.Findings);
        return ExitFor(all.Tolerances);
    }

    private static Block[] Describe(Verification result)
    {
        var figures = new ChartFigures(result.Patches, result.Light, null, "profile");
        return [figures.Table(brief: true), .. VerificationReport.Summary(result)];
    }
}
