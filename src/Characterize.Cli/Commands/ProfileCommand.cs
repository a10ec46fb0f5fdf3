using System.CommandLine;
using Characterize.Cli.Advice;
using Characterize.Cli.Options;
using Characterize.Cli.Output;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Lighting;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class ProfileCommand : Verb
{
    private readonly Argument<string[]> folders;
    private readonly Option<string[]> lights;
    private readonly Option<string[]> wanted;
    private readonly Option<string?> output;
    private readonly Option<bool> resume;
    private readonly ChoicesArguments choices;
    private readonly FitArguments fit;
    private readonly ProfileArguments profile;

    public ProfileCommand()
        : base(
            "profile",
            "Makes a DNG profile and an SMI report from chart captures under any number of lights.",
            "profile --under A a.dng --under D65 d65.dng -o out"
        )
    {
        folders = Inputs(
            "FOLDER",
            "A shoot folder or a camera's card, or the files of one. Several folders make a batch.",
            optional: true
        );
        lights = Texts(
            "--light",
            "LIGHT",
            "A light that the folder was shot under; give it again for another [by the files' names, else A and D65]."
        );
        wanted = Texts(
            ProfileLights.ForOption,
            "LIGHT",
            "A light that the DCP is for, shot or not; up to three [the shot ones, or the pair nearest A and D65]."
        );
        output = Output("DIR", "Where the files go. Without it, nothing is written.");
        resume = Flag("--resume", "In a batch, skip the units that are done.");
        choices = new ChoicesArguments(this);
        fit = new FitArguments(this);
        profile = new ProfileArguments(this);
        Counting = new CountingArguments(this, takesSensitivities: false);
    }

    /// <summary>Those of the one folder, once the call is prepared; null if there are none to honour.</summary>
    public ShootChoices? Choices => choices.Found;

    public override Call Prepare(Call call) =>
        base.Prepare(choices.Apply(call, call.Get(folders) ?? [], namesLights: call.Has(lights)));

    public ChartSettings Settings(Call call) =>
        profile.WithBlueFloor(call, fit.Read(call, call.Get(profile.MatrixOnly)));

    public ProfileLabels Labels(Call call) => profile.Labels(call);

    public OutputSettings? Target(Call call) => profile.Output(call, call.Get(output));

    public override void Account(Call call, IdleOptions idle)
    {
        if (call.Get(folders) is not { Length: > 1 } paths || paths.All(File.Exists))
            idle.Unused([resume], "this is not a batch of several folders");
        fit.Account(call, idle, givesUncertainty: true);
        profile.Account(call, idle, output, call.Has(JsonFlag));
    }

    protected override string ResultKind => ListedResult.Profile;

    public override Exit Run(Call call)
    {
        OutputSettings? target = Target(call);
        Light[] lightsOfDcp = ReadLights(call, wanted);
        ProfileLights.CheckAsked(lightsOfDcp);

        LitFrames[] shots = fit.Shots(call);
        string[] units = call.Get(folders) ?? [];
        if (units.Any(File.Exists) && Array.Find(units, Looks.LikeLightName) is { } light)
            throw new InputException(light, "this is a light, where a folder or a file is expected");
        if ((shots.Length == 0) == (units.Length == 0))
        {
            throw new InputException(
                units.FirstOrDefault() ?? Name,
                "give either --under LIGHT FILE for each light, or shoot folders"
            );
        }

        if (shots.Length > 0 && call.Has(lights))
        {
            throw new InputException(
                lights.Name,
                "it names the lights of a folder, and --under has named them already"
            );
        }

        ChartSettings settings = Settings(call) with { For = lightsOfDcp };
        if (shots.Length > 0)
            return ProfileOne(call, shots, settings, target);

        Light[] named = [.. ReadLights(call, lights).DistinctBy(light => (light.Name, light.Path))];
        call.Terminal.Status("Sorting the captures");
        if (Choices is not null)
        {
            var choosing = new ShootChoosing(units[0], Choices, settings, call.Cancel);
            return ProfileOne(call, choosing.Shots(), choosing.Settings, target);
        }

        LitFrames[]? shoot = GivenFolders.AsOneShoot(units, named, settings.Sampling, call.Cancel);
        return shoot is null
            ? ProfileBatch(call, units, named, settings, target)
            : ProfileOne(call, shoot, settings, target);
    }

    private static IEnumerable<Block> Describe(ProfileResult result)
    {
        if (!result.IsUsable)
            return [];

        CameraProfile made = result.Profile;
        IEnumerable<Block> corrections = made.ShotLights()
            .Where(calibration => calibration.Corrections.Count > 0)
            .Select(calibration => new Paragraph(
                $"Corrections under {calibration.Light.Name}: {string.Join("; ", calibration.Corrections)}."
            ));
        return
        [
            .. Certificate.Opening(made),
            .. ProfileReport.Results(made),
            .. ProfileReport.IspMatrices(made),
            .. corrections,
            .. EstimatePages.Summary(made.Estimated),
        ];
    }

    private static string WhatWasWritten(ProfileResult result, OutputSettings? target)
    {
        if (!result.IsUsable)
            return "No profile was written.";

        return target is null ? "Nothing was written: give -o DIR." : $"Wrote the profile to {target.Folder}";
    }

    private static Banner VerdictOn(LitFrames shot, CameraProfile made)
    {
        string files = string.Join(", ", shot.Frames.Frames.Select(Path.GetFileName));
        return Blocks.Verdict($"{shot.Light.Name} ({files})", made.Findings.About(shot.Light.Name));
    }

    private static Exit StatusOf(BatchSummary batch)
    {
        if (batch.Units.Any(unit => unit.Status == UnitSummary.Failed))
            return Exit.UnusableCapture;

        return batch.Units.Any(unit => unit.Status == UnitSummary.OutOfTolerance) ? Exit.OutsideTolerance : Exit.Done;
    }

    /// <summary>Several may stand in one option, with commas between them.</summary>
    private static Light[] ReadLights(Call call, Option<string[]> option)
    {
        static string[] Split(string text) =>
            File.Exists(text) ? [text] : text.Split(',', StringSplitOptions.RemoveEmptyEntries);

        return [.. (call.Get(option) ?? []).SelectMany(Split).Select(Light.Parse)];
    }

    private Exit ProfileOne(Call call, LitFrames[] shots, ChartSettings settings, OutputSettings? target)
    {
        Terminal terminal = call.Terminal;
        ProfileResult result = ChartProfiling.Run(
            shots,
            settings,
            Labels(call),
            drawOverlays: target?.Report is not null,
            terminal.Stages(),
            call.Cancel
        );

        if (result.IsUsable && target is not null)
        {
            terminal.Status("Writing the profile");
            ProfileOutputs.Write(result, target, call.Cancel);
        }
        if (!result.IsUsable)
            TellOfEarlierResult(call);

        CameraProfile made = result.Profile;
        terminal.Result(made, () => Describe(result));
        terminal.Tell(made.Findings);
        if (result.IsUsable && LutOutputs.Offer(made, target) is { } offer)
            terminal.Say(offer);
        terminal.Say(WhatWasWritten(result, target));
        terminal.Show(
            made.PredictedLights().Select(light => new Paragraph($"{light.Light.Name}: predicted, not shot"))
        );
        terminal.Show(ProfileReport.AssumedLamps(made));

        // The eye rests on the last lines, so a unit that fails must not end on its captures being good.
        if (result.IsUsable && made.FailsTolerances())
            terminal.Show([ProfileVerdict.Of(made)]);
        else
            terminal.Show(ProfileLights.WarmFirst(shots).Select(shot => VerdictOn(shot, made)));
        return result.IsUsable ? ExitFor(made.Tolerances) : Exit.UnusableCapture;
    }

    private Exit ProfileBatch(Call call, string[] units, Light[] named, ChartSettings settings, OutputSettings? target)
    {
        if (target is null)
            throw new InputException(Name, "a batch needs -o DIR");

        Terminal terminal = call.Terminal;
        var profiling = new BatchProfiling(settings, Labels(call), target, call.Get(resume))
        {
            Lights = named,
            IgnoresChoices = call.Get(choices.None),
            HasSameOptions = new EarlierOptions(call).Match,
        };
        BatchSummary batch = profiling.Run(units, terminal.Bar(), call.Cancel);
        profiling.WriteSummary(batch, call.Cancel);

        string skipped = profiling.Resume ? $"; {batch.Units.Count(unit => unit.Resumed)} units were already done" : "";
        terminal.Result(batch, () => BatchReport.Spreads(batch, 4));
        terminal.Tell(batch.Findings);
        terminal.Say($"Wrote summary.csv and each unit's folder to {target.Folder}{skipped}");

        // The verdict comes last, where the eye rests.
        terminal.Show(BatchReport.Overview(batch).OrderBy(block => block is Banner));
        return StatusOf(batch);
    }
}
