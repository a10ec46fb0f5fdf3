using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>How many of a batch's units are done.</summary>
internal readonly record struct BatchProgress(int Done, int Total);

/// <summary>
/// Profiles many shoot folders on all cores, and one bad unit never stops the rest. Each unit's files are written as
/// it ends and only its summary is kept, so memory does not grow with the batch and an interrupted one can resume.
/// </summary>
internal sealed record BatchProfiling(ChartSettings Settings, ProfileLabels Labels, OutputSettings Output, bool Resume)
{
    /// <summary>The lights that the user names for every unit. With none, each unit's own are taken.</summary>
    public IReadOnlyList<Light> Lights { get; init; } = [];

    public BatchSummary Run(
        IReadOnlyList<string> folders,
        IProgress<BatchProgress>? progress = null,
        CancellationToken cancel = default
    )
    {
        Unit[] units = UnitsIn(folders);
        int done = 0;
        UnitSummary[] summaries = Parallelism.Map(
            units,
            unit =>
            {
                UnitSummary summary = TryProfile(unit, cancel);
                progress?.Report(new BatchProgress(Interlocked.Increment(ref done), units.Length));
                return summary;
            },
            cancel
        );
        return BatchSummary.Of(summaries) with { Findings = Remarks.SoFar };
    }

    public void WriteSummary(BatchSummary batch, CancellationToken cancel = default)
    {
        Document Report() => BatchReport.Of(batch, Labels.Provenance.WithInputs(), Settings.Sampling.Chart.Description);

        using var outputs = new OutputSet(cancel);
        outputs.Add(Output.PathOf("summary.csv"), batch.Csv());
        ReportFiles.Add(outputs, Output.Folder, Report, Output.Report, "summary");
        outputs.Commit();
    }

    private Unit[] UnitsIn(IEnumerable<string> folders)
    {
        // The pattern that names the units may also match the output folder of an earlier run.
        string output = Paths.Resolve(Output.Folder);
        string[] shoots = [.. folders.DistinctBy(Paths.Resolve).Where(folder => Paths.Resolve(folder) != output)];

        string[] names = Paths.Distinct(shoots.Select(Paths.NameOf));
        return [.. shoots.Zip(names, (folder, name) => new Unit(folder, name))];
    }

    private UnitSummary TryProfile(Unit unit, CancellationToken cancel)
    {
        try
        {
            return Profile(unit, cancel);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return new UnitSummary(unit.Name, UnitSummary.Failed, error.Message, []);
        }
    }

    private UnitSummary Profile(Unit unit, CancellationToken cancel)
    {
        using InputAccount inputs = InputAccount.Begin(isUnit: true);
        LitFrames[] shots = ShootFolder.Read(unit.Folder, Lights, Settings.Sampling, cancel);
        inputs.PutFirst(shots.SelectMany(shot => shot.AllFiles));
        OutputSettings output = Output with { Folder = Output.PathOf(unit.Name) };

        if (Resume && FinishedProfile(output) is { } earlier)
        {
            // Its files are not decoded, so no option can be called idle for want of something in them.
            Remarks.Met(Encounter.AnythingButPicture);
            CameraProfile rechecked = earlier with { Tolerances = Labels.Tolerances.Check(earlier.Calibrations) };
            return UnitSummary.Of(unit.Name, rechecked, resumed: true);
        }

        ProfileResult result = ChartProfiling.Run(shots, Settings, Labels, output.Report is not null, cancel: cancel);
        if (result.IsUsable)
            ProfileOutputs.Write(result, output, cancel);
        return UnitSummary.Of(unit.Name, result.Profile, resumed: false);
    }

    /// <summary>A unit is done if its profile was made from these very files; one that was reshot is not.</summary>
    private static CameraProfile? FinishedProfile(OutputSettings output)
    {
        CameraProfile? earlier = Attempt.OrNull(() =>
        {
            using InputFile file = InputFile.OpenOutput(output.PathOf(ProfileOutputs.JsonName));
            return ProfileFile.Read(file);
        });
        if (earlier?.Provenance?.Inputs is not { } recorded)
            return null;

        return recorded.ToHashSet().SetEquals(Provenance.Here.WithInputs().Inputs!) ? earlier : null;
    }

    private sealed record Unit(string Folder, string Name);
}
