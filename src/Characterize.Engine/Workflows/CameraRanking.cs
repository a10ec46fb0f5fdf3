using Characterize.Engine.Files;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;

namespace Characterize.Engine.Workflows;

/// <summary>Ranks several cameras by their sensitivities.</summary>
internal sealed record CameraRanking(SpectralProfiling Profiling)
{
    public Ranking Run(IReadOnlyList<string> paths, IProgress<string>? progress, CancellationToken cancel)
    {
        InputAccount.Current.PutFirst(paths);

        // A ranking shows no map, and each camera goes by its own name.
        ChartSettings settings = Profiling.Settings;
        SpectralProfiling profiling = Profiling with
        {
            Settings = settings with { Fit = settings.Fit with { MatrixOnly = true } },
            Labels = Profiling.Labels with { Camera = null },
        };

        int done = 0;
        RankedCamera[] cameras = Parallelism.Map(
            paths,
            path =>
            {
                RankedCamera camera = RankedCamera.Of(profiling.Analyze(path, cancel), path);
                progress?.Report($"{Interlocked.Increment(ref done)} of {paths.Count} cameras");
                return camera;
            },
            cancel
        );
        return Ranking.Of(cameras) with { Findings = Remarks.SoFar };
    }

    public void Write(Ranking ranking, OutputSettings? output, string? csvPath, CancellationToken cancel)
    {
        Document Report() =>
            RankingReport.Of(ranking, Profiling.Labels.Provenance.WithInputs(), Profiling.Training.Description);

        using var outputs = new OutputSet(cancel);
        if (csvPath is not null)
            outputs.Add(csvPath, ranking.Csv());
        if (output is not null)
        {
            outputs.Add(output.PathOf("ranking.csv"), ranking.Csv());
            ReportFiles.Add(outputs, output.Folder, Report, output.Report);
        }
        outputs.Commit();
    }
}
