using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>One patch of one frame, through that frame's own matrix.</summary>
internal readonly record struct FittedPatch(Lab Reference, Lab Result, bool IsUsed);

/// <summary>
/// How one frame of the chart does by itself. It is kept for every frame of a folder, so it is small.
/// </summary>
internal sealed record FrameVerdict(IReadOnlyList<Finding> Findings)
{
    /// <summary>Why it could not be read, alone or with its darks and flats.</summary>
    public InputException? Failure { get; init; }

    /// <summary>Empty without a fit.</summary>
    public FittedPatch[] Patches { get; init; } = [];

    /// <summary>The mean ΔE00 of the patches that were used.</summary>
    public double MeanError { get; init; } = double.PositiveInfinity;

    /// <summary>The worst of what a reshoot could mend.</summary>
    public Severity Worst => Findings.Where(finding => !finding.IsAboutInput).Worst();

    /// <summary>Lower is better, and a frame that cannot be read is last.</summary>
    public int Rank => Failure is null ? (int)Worst : (int)Severity.Error + 1;

    /// <summary>Judges the one frame of <paramref name="shot"/>. Nothing is said to the run's account.</summary>
    public static FrameVerdict Of(LitFrames shot, ChartSettings settings, CancellationToken cancel)
    {
        using InputAccount aside = InputAccount.BeginAside();
        string path = shot.Frames.Frames[0];
        IEnumerable<string> aids = shot.AllFiles.Skip(1).Select(aid => $"{aid} {FileStamp.Of(aid)}");
        string circumstances = string.Join('\n', [shot.Light.Name, $"{shot.Frames.Darks.Count}", .. aids]);

        try
        {
            // Leaving patches out can only mend a frame, so a folder's good ones need not be judged again for it.
            LitFrames whole = shot with { Frames = shot.Frames with { Excluded = [] } };
            FrameVerdict verdict = settings.Sampling.Recall(path, () => Study(whole, settings, cancel), circumstances);
            if (shot.Frames.Excluded.Count == 0 || verdict.Worst == Severity.Note)
                return verdict;

            circumstances += $"\n{string.Join(',', shot.Frames.Excluded)}";
            return settings
                .Sampling.Recall(path, () => new Mended(Study(shot, settings, cancel)), circumstances)
                .Verdict;
        }
        catch (InputException error)
        {
            var finding = new Finding(Finding.InputCode, Severity.Error, error.Message, "Mend it, or leave it out.");
            return new FrameVerdict([finding]) { Failure = error };
        }
    }

    private static FrameVerdict Study(LitFrames shot, ChartSettings settings, CancellationToken cancel)
    {
        CaptureStudy study = CaptureStudy.Of(shot, settings, drawOverlay: false, cancel);
        if (study.Fit is not { Solution: Solution solution } fit)
            return new FrameVerdict(study.Findings);

        FittedPatch Fitted(FitPatch patch) => new(patch.Target, solution.LabOf(patch), patch.Weight > 0);

        return new FrameVerdict(study.Findings)
        {
            Patches = Array.ConvertAll(solution.Problem.Patches, Fitted),
            MeanError = fit.MeanError,
        };
    }

    /// <summary>A verdict without some patches. Its own type gives it its own place in the memory.</summary>
    private sealed record Mended(FrameVerdict Verdict);
}
