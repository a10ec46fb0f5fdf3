using Characterize.Engine.Files;
using Characterize.Engine.Reports;

namespace Characterize.Engine.Workflows;

/// <summary>Ranks several cameras by their sensitivities.</summary>
internal static class CameraRanking
{
    public static RankingReport Run(
        SpectralProfiling route,
        IReadOnlyList<string> paths,
        OutputSettings? output,
        string? csv,
        IProgress<string>? progress,
        CancellationToken cancel
    )
    {
        int done = 0;
        route = route with
        {
            Settings = route.Settings with { Fit = route.Settings.Fit with { MatrixOnly = true } },
            Labels = route.Labels with { Camera = null },
        };
        RankingReport ranking = RankingReport.Of(
            Parallelism.Map(
                paths,
                path =>
                {
                    RankedCamera line = RankingReport.LineOf(route.Run(path, cancel).Profile, path);
                    progress?.Report($"{Interlocked.Increment(ref done)} of {paths.Count} cameras");
                    return line;
                },
                cancel
            )
        );
        string[] inputs = [.. paths, .. route.Settings.Files];
        using var outputs = new OutputSet(inputs, cancel);
        if (csv is not null)
            outputs.Add(csv, ranking.Csv());
        if (output is not null)
        {
            outputs.Add(Path.Combine(output.Folder, "ranking.csv"), ranking.Csv());
            ReportFiles.Add(
                outputs,
                output.Folder,
                () => ranking.Document(route.Labels.Provenance.WithInputs(inputs), route.Training.Description),
                output.Report
            );
        }
        outputs.Commit();
        return ranking;
    }
}
