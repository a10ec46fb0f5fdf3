using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Workflows;

/// <summary>Ranks several cameras by their sensitivities.</summary>
internal sealed record CameraRanking(SpectralProfiling Profiling)
{
    private const int MostFilesListed = 3;

    public Ranking Run(IReadOnlyList<SensitivityFile> files, IProgress<string>? progress, CancellationToken cancel)
    {
        InputAccount.Current.PutFirst(files.Select(file => file.Path));

        // A ranking shows no map, and each camera goes by its own name.
        ChartSettings settings = Profiling.Settings;
        SpectralProfiling profiling = Profiling with
        {
            Settings = settings with { Fit = settings.Fit with { MatrixOnly = true } },
            Labels = Profiling.Labels with { Camera = null },
        };

        int done = 0;
        RankedCamera[] cameras = Parallelism.Map(
            files,
            file =>
            {
                RankedCamera camera = RankedCamera.Of(profiling.Analyze(file, studies: [], cancel), file.Path);
                progress?.Report($"{Interlocked.Increment(ref done)} of {files.Count} cameras");
                return camera;
            },
            cancel
        );
        return Ranking.Of(cameras) with { Findings = Gathered(Remarks.SoFar) };
    }

    public void Write(Ranking ranking, OutputSettings? output, string? csvPath, CancellationToken cancel)
    {
        Document Report() =>
            RankingReport.Of(ranking, Profiling.Labels.Provenance.WithInputs(), Profiling.Training.Description);

        using var outputs = new OutputSet(cancel);
        if (csvPath is not null)
            outputs.Add(csvPath, ranking.Csv());
        if (output is null)
        {
            outputs.Commit();
            return;
        }

        outputs.Add(output.PathOf("ranking.csv"), ranking.Csv());
        ReportFiles.Add(outputs, output.Folder, Report, output.Report, logo: output.Logo);
        new ResultFolder(output.Folder).Commit(outputs, new ListedResult(ListedResult.Ranking));
    }

    /// <summary>A note that holds for several files is given once.</summary>
    private static Finding[] Gathered(IEnumerable<Finding> findings)
    {
        static string[] SourceAndText(Finding finding) => finding.Message.Split(": ", 2);

        static Finding Merged(IGrouping<string, Finding> same)
        {
            Finding first = same.First();
            if (same.Count() == 1)
                return first;

            string sources = Listing.Of([.. same.Select(one => SourceAndText(one)[0])], MostFilesListed);
            return new Finding(
                first.Code,
                first.Severity,
                $"{same.Count()} files ({sources}): {same.Key}",
                first.Remedy
            );
        }

        return [.. findings.GroupBy(one => IsNoteOnInput(one) ? SourceAndText(one)[^1] : one.Message).Select(Merged)];
    }

    private static bool IsNoteOnInput(Finding finding) =>
        finding is { Code: Finding.InputCode, Severity: Severity.Note };
}
