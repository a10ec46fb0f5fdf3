namespace Characterize.Engine.Files;

/// <summary>
/// Gives files their names on Windows, where one that a viewer has open cannot be replaced. The earlier files are all
/// set aside first, so that a refusal can be undone and never leaves a mix of two runs.
/// </summary>
/// <param name="move">Renames a file, over any that has the new name.</param>
/// <param name="pause">Waits between two tries.</param>
internal sealed class Replacement(Action<string, string> move, Action pause)
{
    /// <summary>A judgement: with the pause it is a second, which outlasts a virus scanner's look at a file.</summary>
    private const int MostTries = 20;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    private readonly Stack<Renaming> done = [];

    public static Replacement OnDisk() =>
        new((from, to) => File.Move(from, to, overwrite: true), () => Thread.Sleep(Pause));

    public void Run(IReadOnlyList<PendingFile> files)
    {
        // A lone file is replaced in one step, so that whoever watches it never finds it gone.
        Renaming[] asides = files.Count == 1 ? [] : [.. files.Where(file => File.Exists(file.Final)).Select(Aside)];

        foreach (Renaming aside in asides)
            RenameOrUndoAll(aside, subject: aside.From);
        foreach (PendingFile file in files)
            RenameOrUndoAll(new Renaming(file.Temporary, file.Final), subject: file.Final);

        foreach (Renaming aside in asides)
            Succeeds(() => Discard(aside.To));
    }

    private static Renaming Aside(PendingFile file) =>
        new(file.Final, Path.ChangeExtension(file.Temporary, ".earlier"));

    private static void Discard(string path)
    {
        new FileInfo(path).IsReadOnly = false;
        File.Delete(path);
    }

    private void RenameOrUndoAll(Renaming renaming, string subject)
    {
        if (Succeeds(() => move(renaming.From, renaming.To)))
        {
            done.Push(renaming);
            return;
        }

        foreach (Renaming earlier in done)
            Succeeds(() => move(earlier.To, earlier.From));

        throw new InputException(
            subject,
            "the file cannot be replaced, most likely because another program has it open; "
                + "close it there and try again, since nothing was changed"
        );
    }

    private bool Succeeds(Action step)
    {
        for (int tries = 0; tries < MostTries; tries++)
        {
            try
            {
                step();
                return true;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                pause();
            }
        }
        return false;
    }

    private sealed record Renaming(string From, string To);
}
