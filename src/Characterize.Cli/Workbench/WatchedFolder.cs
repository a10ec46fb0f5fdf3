using Characterize.Cli.Workbench.Views;
using Characterize.Engine.Files;
using Characterize.Engine.Shoots;

namespace Characterize.Cli.Workbench;

/// <summary>
/// Keeps a <see cref="Snapshot"/> of a folder current. One thread looks at the folder, and another reviews it whenever
/// its inputs have changed.
/// </summary>
internal sealed class WatchedFolder : IDisposable
{
    /// <summary>A judgement: a tenth of the second in which a shot is to appear.</summary>
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly CancellationTokenSource closing = new();
    private readonly AutoResetEvent needsReview = new(initialState: false);
    private readonly Pulse pulse;
    private readonly FolderScanner scanner;
    private readonly Reviewer reviewer;
    private readonly Thread[] threads;

    private CancellationTokenSource? reviewing;
    private int changes;

    public WatchedFolder(ProfileLine line, Pulse pulse)
    {
        var memory = new FolderMemory();
        this.pulse = pulse;
        Line = line;
        Pictures = new Pictures(memory.Decoded, line.Decoders.Open());
        Outputs = new FolderOutputs(this, memory, pulse);
        scanner = new FolderScanner(line);
        reviewer = new Reviewer(line, memory, Pictures);
        threads = [new Thread(KeepLooking) { IsBackground = true }, new Thread(KeepReviewing) { IsBackground = true }];
    }

    public ProfileLine Line { get; }

    public Pictures Pictures { get; }

    public FolderOutputs Outputs { get; }

    public IdleCollector Collector { get; } = new();

    public bool IsSimulated { get; init; }

    public Snapshot Now { get; private set; } = new(new Contents([], [], Inputs: "none yet"), new ShootChoices());

    public void Start()
    {
        Look();
        foreach (Thread thread in threads)
            thread.UnsafeStart();
    }

    public Saved Choose(Change change)
    {
        RequireFolder();
        SavedChoices.Apply(Line.Folder, change);
        lock (gate)
        {
            changes++;
            reviewing?.Cancel();
            Look();
            return new Saved(pulse.Version);
        }
    }

    public Copied CopyIn(string name, byte[] content)
    {
        RequireFolder();
        string key = CopiedFiles.Add(Line.Folder, name, content);
        Look();
        return new Copied(key);
    }

    /// <summary>Brings the listing up to this moment.</summary>
    public Snapshot Look()
    {
        lock (gate)
        {
            Snapshot before = Now;

            // A file keeps its stamp when another program lets go of it, or when its permissions are mended.
            if (before.Contents.Complete.Any(entry => before.SeenAs(entry) is { WasShut: true } && entry.CanBeOpened()))
                changes++;

            Contents contents = scanner.Look(before, changes);
            Now = before with { Contents = contents };
            if (contents.LooksLike(before.Contents))
                return Now;

            Now = WithSavedChoices(Now);
            pulse.Beat();
            needsReview.Set();
            return Now;
        }
    }

    public void Dispose()
    {
        closing.Cancel();
        foreach (Thread thread in threads)
            thread.Join();

        closing.Dispose();
        needsReview.Dispose();
    }

    /// <summary>Saving would make a folder anew where a card has been taken out.</summary>
    private void RequireFolder()
    {
        if (!Directory.Exists(Line.Folder))
            throw new RefusedException("The folder is no longer there, so nothing can be saved.");
    }

    private Snapshot WithSavedChoices(Snapshot snapshot)
    {
        try
        {
            return snapshot with { Choices = SavedChoices.Read(Line.Folder), ChoicesProblem = null };
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            string problem = $"{error.Message}. Mend or delete that file; until then no choice can be saved.";
            return snapshot with { Choices = new ShootChoices(), ChoicesProblem = problem };
        }
    }

    private void KeepLooking()
    {
        while (!closing.Token.WaitHandle.WaitOne(LookInterval))
        {
            if (Look().IsReviewed)
                Collector.CollectIfIdle();
        }
    }

    private void KeepReviewing()
    {
        while (WaitHandle.WaitAny([closing.Token.WaitHandle, needsReview]) != 0)
        {
            using var cancel = CancellationTokenSource.CreateLinkedTokenSource(closing.Token);
            lock (gate)
                reviewing = cancel;

            if (!Now.IsReviewed)
                ReviewOnce(cancel.Token);
            lock (gate)
                reviewing = null;
        }
    }

    private void ReviewOnce(CancellationToken cancel)
    {
        try
        {
            Review? review = reviewer.Run(Now, seen => Publish(snapshot => snapshot with { Seen = seen }), cancel);

            // The review may have begun the file of choices, or found a file cut short, and is then already old.
            Look();
            if (review is null)
                needsReview.Set();
            else
                Publish(snapshot => snapshot with { Review = review });
        }
        catch (OperationCanceledException)
        {
            // The change that stopped it has asked for another.
        }
    }

    private void Publish(Func<Snapshot, Snapshot> update)
    {
        lock (gate)
        {
            Now = update(Now);
            Collector.NoteWork();
            pulse.Beat();
        }
    }
}
