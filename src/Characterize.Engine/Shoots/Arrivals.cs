using Characterize.Engine.Files;

namespace Characterize.Engine.Shoots;

/// <summary>A file of a watched folder.</summary>
/// <param name="Path">As it was given.</param>
/// <param name="Stamp">Of the content that the rest is said of.</param>
/// <param name="IsComplete">Whether its writing has ended, as far as can be seen.</param>
/// <param name="IsFresh">
/// Whether it was lately seen to appear or to be written. A writer that closes a file and opens it again cannot be
/// seen between the two, so a fresh file that cannot be read may yet be mended.
/// </param>
internal sealed record Arrival(string Path, FileStamp Stamp, bool IsComplete, bool IsFresh);

/// <summary>Tells when the files that a camera or a copy puts in a folder are complete. It serves one thread.</summary>
internal sealed class Arrivals(TimeProvider clock)
{
    /// <summary>A judgement: longer than a pause between two writes, and a small part of a second's wait.</summary>
    private static readonly TimeSpan StillFor = TimeSpan.FromSeconds(0.2);

    /// <summary>A judgement: longer than a tethered camera stalls.</summary>
    private static readonly TimeSpan FreshFor = TimeSpan.FromSeconds(5);

    private readonly long start = clock.GetTimestamp();

    /// <summary>By path; null before the first look.</summary>
    private Dictionary<string, History>? histories;

    /// <summary>
    /// In the order given. A file that is not given, or is no longer there, is left out and forgotten.
    /// </summary>
    public Arrival[] Look(IEnumerable<string> paths)
    {
        Dictionary<string, History> present = [];
        List<Arrival> arrivals = [];
        foreach (string path in paths)
        {
            FileStamp stamp = FileStamp.Of(path);
            if (stamp == default || present.ContainsKey(path))
                continue;

            TimeSpan now = clock.GetElapsedTime(start);
            History history = HistoryOf(path, stamp, now);
            if (!history.IsComplete)
                history = Examine(path, history, now);

            present[path] = history;
            arrivals.Add(new Arrival(path, stamp, history.IsComplete, history.IsFreshAt(now)));
        }

        histories = present;
        return [.. arrivals];
    }

    private static History Examine(string path, History history, TimeSpan now)
    {
        // Some programs make the file first, and fill it when the camera has sent the picture.
        if (history.Stamp.Length == 0 && history.IsFreshAt(now))
            return history;

        bool isStill = now - history.StillSince >= StillFor;
        bool wasFoundOld = history.LastActive is null;
        if (!isStill && !wasFoundOld)
            return history;

        bool? isHeld = Writers.Hold(path);
        if (isHeld == true)
            return history with { LastActive = now };

        // A copy may have its full length and its old time from the start, so age alone does not excuse the wait.
        bool hasEnded = isStill || isHeld == false;

        // The writer may have finished since the stamp was taken.
        return history with
        {
            IsComplete = hasEnded && FileStamp.Of(path) == history.Stamp,
        };
    }

    private History HistoryOf(string path, FileStamp stamp, TimeSpan now)
    {
        if (histories?.GetValueOrDefault(path) is { } known && known.Stamp == stamp)
            return known;

        // A camera's clock may be ahead of ours.
        bool isOld = histories is null && (clock.GetUtcNow().UtcDateTime - stamp.Modified).Duration() >= FreshFor;
        return new History(stamp, StillSince: now, LastActive: isOld ? null : now);
    }

    /// <param name="Stamp">The latest.</param>
    /// <param name="StillSince">When that was first seen, counted from the start.</param>
    /// <param name="LastActive">When it last changed or had a writer; null if it has lain there all along.</param>
    private sealed record History(FileStamp Stamp, TimeSpan StillSince, TimeSpan? LastActive)
    {
        public bool IsComplete { get; init; }

        public bool IsFreshAt(TimeSpan now) => now - LastActive < FreshFor;
    }
}
