using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>Profiles many shoot folders on all cores. Only a summary of each is kept, and one bad unit never stops the rest.</summary>
internal sealed record BatchProfiling(ChartSettings Settings, ProfileLabels Labels, OutputSettings Output, bool Resume)
{
    public BatchSummary Run(
        IReadOnlyList<string> folders,
        IProgress<(int Done, int Total)>? progress = null,
        CancellationToken cancel = default
    )
    {
        // The pattern that names the units may also match the output folder of an earlier run.
        folders =
        [
            .. folders.DistinctBy(Paths.Resolve).Where(folder => Paths.Resolve(folder) != Paths.Resolve(Output.Folder)),
        ];
        string[] names = Paths.Distinct(folders.Select(Paths.NameOf));
        int done = 0;
        BatchSummary batch = BatchSummary.Of(
            Parallelism.Map(
                [.. folders.Zip(names)],
                unit =>
                {
                    UnitSummary summary = Profile(unit.First, unit.Second, cancel);
                    progress?.Report((Interlocked.Increment(ref done), folders.Count));
                    return summary;
                },
                cancel
            )
        );
        using var outputs = new OutputSet(Settings.Files, cancel);
        outputs.Add(Path.Combine(Output.Folder, "summary.csv"), batch.Csv());
        ReportFiles.Add(
            outputs,
            Output.Folder,
            () =>
                BatchReport.Of(
                    batch,
                    Labels.Provenance.WithInputs(Settings.Files),
                    Settings.Sampling.Chart.Description
                ),
            Output.Report,
            "summary"
        );
        outputs.Commit();
        return batch;
    }

    private UnitSummary Profile(string folder, string name, CancellationToken cancel)
    {
        OutputSettings output = Output with { Folder = Path.Combine(Output.Folder, name) };
        try
        {
            LitFrames[] shots = ShootFolder.Read(folder);
            if (Resume && Finished(shots, output) is { } earlier)
                return UnitSummary.Of(
                    name,
                    earlier with
                    {
                        Tolerances = Labels.Tolerances.Check(earlier.Calibrations),
                    },
                    resumed: true
                );
            ProfileResult result = ChartProfiling.Run(
                shots,
                Settings,
                Labels,
                output.Report is not null,
                cancel: cancel
            );
            if (result.Profile.Calibrations.Count > 0)
                ProfileOutputs.Write(result, output, cancel);
            return UnitSummary.Of(name, result.Profile, resumed: false);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return new(name, UnitSummary.Failed, error.Message, []);
        }
    }

    /// <summary>A unit is done if its profile was made from these very files, so that one that was reshot is profiled again.</summary>
    private CameraProfile? Finished(LitFrames[] shots, OutputSettings output) =>
        CaptureInfo.IfWhole(() => ProfileFile.Read(Path.Combine(output.Folder, "profile.json")))
            is { Provenance.Inputs: { } recorded } profile
        && recorded
            .ToHashSet()
            .SetEquals(
                Provenance.Here.WithInputs([.. shots.SelectMany(shot => shot.AllFiles), .. Settings.Files]).Inputs!
            )
            ? profile
            : null;
}
