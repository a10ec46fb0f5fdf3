using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class ProfileCommand : Verb
{
    private readonly Argument<string[]> folders;
    private readonly Option<string?> output;
    private readonly Option<bool> resume;
    private readonly FitArguments fit;
    private readonly ProfileArguments profile;

    public ProfileCommand()
        : base(
            "profile",
            "Makes a DNG profile and an SMI report from chart captures under one or two lights.",
            "profile --under A a.dng --under D65 d65.dng -o out"
        )
    {
        folders = Inputs(
            "FOLDER",
            "A shoot folder, whose files or subfolders are named for their light. Several make a batch.",
            optional: true
        );
        output = Output("DIR", "Where the files go. Without it, nothing is written.");
        resume = Flag("--resume", "In a batch, skip the units that are done.");
        (fit, profile) = (new(this), new(this));
    }

    public override Exit Run(Call call)
    {
        OutputSettings? target = profile.Output(call, call.Get(output));
        LitFrames[] shots = fit.Shots(call);
        string[] units = call.Get(folders) ?? [];
        if ((shots.Length == 0) == (units.Length == 0))
            throw new InputException(
                units.FirstOrDefault() ?? Name,
                "give either --under LIGHT FILE for each light, or shoot folders"
            );
        ChartSettings settings = fit.Read(call, call.Get(profile.MatrixOnly));
        if (units.Length > 1)
            return Batch(
                call,
                new(
                    settings,
                    profile.Labels(call),
                    target ?? throw new InputException(Name, "a batch needs -o DIR"),
                    call.Get(resume)
                ),
                units
            );
        shots = units is [var folder] ? ShootFolder.Read(folder) : shots;
        ProfileResult result = ChartProfiling.Run(
            shots,
            settings,
            profile.Labels(call),
            target?.Report is not null,
            call.Terminal.Stages(),
            call.Cancel
        );
        CameraProfile made = result.Profile;
        bool usable = made.Calibrations.Count > 0;
        if (usable && target is not null)
        {
            call.Terminal.Status("Writing the profile");
            ProfileOutputs.Write(result, target, call.Cancel);
        }
        call.Terminal.Result(made, () =>
            usable
                ?
                [
                    new Heading(made.Camera.UniqueCameraModel),
                    .. ProfileReport.Results(made).Skip(1),
                    .. Corrections(made),
                ]
                : []
        );
        call.Terminal.Tell(made.Findings);
        call.Terminal.Say(
            !usable ? "No profile was written."
            : target is null ? "Nothing was written: give -o DIR."
            : $"Wrote the profile to {target.Folder}"
        );
        call.Terminal.Show(
            shots
                .OrderBy(shot => shot.Light.Temperature.Kelvin)
                .Select(shot =>
                    Blocks.Verdict(
                        $"{shot.Light.Name} ({string.Join(", ", shot.Frames.Frames.Select(Path.GetFileName))})",
                        made.Findings.About(shot.Light.Name)
                    )
                )
        );
        return usable ? ExitFor(made.Tolerances) : Exit.UnusableCapture;
    }

    private static IEnumerable<Block> Corrections(CameraProfile made) =>
        made
            .Calibrations.Where(calibration => calibration.Corrections.Count > 0)
            .Select(calibration => new Paragraph(
                $"Corrections under {calibration.Light.Name}: {string.Join("; ", calibration.Corrections)}."
            ));

    private static Exit Batch(Call call, BatchProfiling profiling, string[] units)
    {
        BatchSummary batch = profiling.Run(units, call.Terminal.Bar(), call.Cancel);
        call.Terminal.Result(batch, () => batch.Lights.Select(light => BatchReport.Spreads(light, 4)));
        call.Terminal.Say(
            $"Wrote summary.csv and each unit's folder to {profiling.Output.Folder}"
                + (profiling.Resume ? $"; {batch.Units.Count(unit => unit.Resumed)} units were already done" : "")
        );
        call.Terminal.Show(BatchReport.Overview(batch).OrderBy(block => block is Banner));
        return batch.Units.Any(unit => unit.Status == UnitSummary.Failed) ? Exit.UnusableCapture
            : batch.Units.Any(unit => unit.Status == UnitSummary.OutOfTolerance) ? Exit.OutsideTolerance
            : Exit.Done;
    }
}
