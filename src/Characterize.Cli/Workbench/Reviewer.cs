using System.Diagnostics;
using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Detection;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Workbench;

/// <summary>Reads what is new in the folder, and profiles it.</summary>
internal sealed class Reviewer(ProfileLine line, FolderMemory memory, Pictures pictures)
{
    /// <summary>How often the shots that are read so far are shown. A judgement: it looks continuous.</summary>
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>Over all folders, since a browser keeps pictures by it.</summary>
    private static int reviews;

    /// <summary>Null if a fresh file turns out to be cut short: the folder must then be looked at again.</summary>
    /// <param name="before">The folder as it is to be reviewed.</param>
    /// <param name="show">Gets the shots as they are read.</param>
    /// <param name="cancel">What was read until then is remembered.</param>
    public Review? Run(Snapshot before, Action<Dictionary<string, SeenShot>> show, CancellationToken cancel)
    {
        using InputAccount account = InputAccount.BeginApart();
        var review = new Review(Interlocked.Increment(ref reviews), before.Contents.Inputs, Chart.Load())
        {
            Entries = [.. before.Contents.Complete],
        };

        try
        {
            var run = new FolderRun(line, memory, cancel);
            SamplingOptions sampling = run.Choosing.Settings.Sampling;
            sampling.Memory!.ForgetAllBut(before.Contents.Entries.Select(entry => entry.File.Path));
            review = review with { Chart = sampling.Chart };

            Dictionary<string, SeenShot> seen = SeeAll(run, before, show, cancel);
            if (review.Entries.Any(entry => IsCutShort(entry, seen)))
                return null;
            if (review.Entries.Length == 0)
                return review;

            review = review with { Lights = run.Sort(review.Files) };
            return Profile(run, review);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            bool isAboutShots = error is ChartNotFoundException || (error as InputException)?.Subject == line.Folder;
            return review with
            {
                Findings = [FindingOf(error), .. Remarks.SoFar],
                WasStoppedEarly = review.Lights.Length == 0 && !isAboutShots,
            };
        }
    }

    private static bool IsCutShort(Entry entry, Dictionary<string, SeenShot> seen) =>
        entry.IsFresh && seen.GetValueOrDefault(entry.File.Name) is { Sighting.IsDamaged: true };

    /// <summary>A card's refusal ends on how to name its lights with flags, which the page has controls for.</summary>
    private static string WithoutAdviceOnFlags(string message)
    {
        int advice = message.LastIndexOf(". Name ", StringComparison.Ordinal);
        bool hasFlags = advice >= 0 && message[advice..].Contains("--under", StringComparison.Ordinal);
        return hasFlags ? message[..(advice + 1)] : message;
    }

    private static Finding FindingOf(Exception error) =>
        error switch
        {
            ChartNotFoundException notFound => CaptureChecks.NoChart(notFound),
            InputException or IOException or UnauthorizedAccessException => new Finding(
                Finding.InputCode,
                Severity.Error,
                WithoutAdviceOnFlags(error.Message),
                "Choose each shot's light, or leave the shot out, and check the chosen chart and files."
            ),
            _ => new Finding(
                Finding.InputCode,
                Severity.Error,
                $"An unforeseen fault ({error.GetType().Name}: {error.Message}).",
                "Please report it with the inputs."
            ),
        };

    private Dictionary<string, SeenShot> SeeAll(
        FolderRun run,
        Snapshot before,
        Action<Dictionary<string, SeenShot>> show,
        CancellationToken cancel
    )
    {
        SeenShot See(Entry entry)
        {
            SeenShot shot = run.See(entry);
            if (before.SeenAs(entry)?.PictureStamp != shot.PictureStamp)
                pictures.Prepare(entry, shot, cancel);
            return shot;
        }

        Entry[] captures = [.. before.Contents.Complete.Where(entry => entry.File.IsCapture)];
        Dictionary<string, SeenShot> seen = before
            .Seen.IntersectBy(before.Contents.Entries.Select(entry => entry.File.Name), shot => shot.Key)
            .ToDictionary();

        var sinceShown = Stopwatch.StartNew();
        foreach (
            Entry[] some in captures.OrderByDescending(entry => entry.Stamp.Modified).Chunk(Environment.ProcessorCount)
        )
        {
            foreach ((Entry entry, SeenShot shot) in some.Zip(Parallelism.Map(some, See, cancel)))
                seen[entry.File.Name] = shot;

            if (sinceShown.Elapsed < ProgressInterval)
                continue;

            show(new Dictionary<string, SeenShot>(seen));
            sinceShown.Restart();
        }

        show(seen);
        return seen;
    }

    private Review Profile(FolderRun run, Review review)
    {
        // Only a folder that has the file is sorted in this way by the command.
        if (run.Choosing.HasSetAside && !ChoicesFile.IsIn(line.Folder))
            SavedChoices.Begin(line.Folder);

        ProfileResult result = run.Profile(review.Lights, isPreview: true);
        return review with { Profile = result.Profile, Findings = result.Profile.Findings };
    }
}
