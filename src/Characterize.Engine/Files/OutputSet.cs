using System.Text;

namespace Characterize.Engine.Files;

/// <summary>A file that is written, and waits for its name.</summary>
internal sealed record PendingFile(string Temporary, string Final);

/// <summary>
/// Files that appear together or not at all: each is written under a temporary name, and all are renamed at the end.
/// A failure or a cancellation before that leaves earlier outputs as they were. No input of the run is touched.
/// </summary>
internal sealed class OutputSet(CancellationToken cancel = default) : IDisposable
{
    /// <summary>The sets that have temporary files. It is also the lock on all their names.</summary>
    private static readonly HashSet<OutputSet> Unfinished = [];

    private readonly InputAccount inputs = InputAccount.Current;
    private readonly List<PendingFile> pending = [];
    private readonly List<string> createdFolders = [];

    public IReadOnlyList<PendingFile> Pending => pending;

    /// <summary>
    /// For a process that must end without unwinding: removes every temporary file. No set can begin a file or commit
    /// after that, and one that is committing finishes first.
    /// </summary>
    public static void AbandonAll()
    {
        Monitor.Enter(Unfinished);
        foreach (OutputSet outputs in Unfinished)
            outputs.RemoveTemporaryFiles();
    }

    public string Add(string path, string text) => Add(path, Encoding.UTF8.GetBytes(text));

    public string Add(string path, byte[] bytes) => Add(path, stream => stream.Write(bytes));

    /// <summary>Writes a file, and returns the temporary path where it can be read back.</summary>
    public string Add(string path, Action<FileStream> write)
    {
        cancel.ThrowIfCancellationRequested();
        if (path.Length == 0 || Directory.Exists(path))
            throw new InputException(path, "this is a folder, and the output needs a file name");
        if (OperatingSystem.IsWindows() && WindowsNames.ReservedIn(path) is { } reserved)
            throw new InputException(path, $"Windows does not allow the name '{reserved}'; choose another");

        try
        {
            RefuseIfInput(path);
            using FileStream stream = CreateTemporary(path);
            write(stream);
            return stream.Name;
        }
        catch (Exception error) when (IsWriteFailure(error) && !MemoryShortage.Caused(error))
        {
            throw new InputException(path, $"the file cannot be written ({error.Message})");
        }
    }

    /// <summary>Gives the files their names, and returns those.</summary>
    public IReadOnlyList<string> Commit()
    {
        cancel.ThrowIfCancellationRequested();
        string[] written = [.. pending.Select(file => file.Final)];

        // A workflow may have opened an input after it began an output of the same name.
        foreach (string path in written)
            RefuseIfInput(path);
        RefuseClashes();

        lock (Unfinished)
        {
            GiveNames();
            pending.Clear();
            createdFolders.Clear();
        }
        return written;
    }

    public void Dispose()
    {
        lock (Unfinished)
        {
            RemoveTemporaryFiles();
            Unfinished.Remove(this);
        }
    }

    /// <summary>.NET reports a file that passes the system's limit on size as an argument out of range.</summary>
    private static bool IsWriteFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };

    private void GiveNames()
    {
        if (OperatingSystem.IsWindows())
        {
            Replacement.OnDisk().Run([.. Namesakes().Select(namesakes => namesakes.First())]);
            RemoveTemporaryFiles();
            return;
        }

        foreach (PendingFile file in pending)
            File.Move(file.Temporary, file.Final, overwrite: true);
    }

    private IEnumerable<IGrouping<string, PendingFile>> Namesakes() =>
        pending.GroupBy(file => Path.GetFullPath(file.Final), StringComparer.FromComparison(Paths.Comparison));

    private void RemoveTemporaryFiles()
    {
        foreach (PendingFile file in pending.Where(file => File.Exists(file.Temporary)))
            File.Delete(file.Temporary);

        foreach (string folder in Enumerable.Reverse(createdFolders))
        {
            if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
                Directory.Delete(folder);
        }
    }

    /// <summary>Two options may name one file, which is harmless only if both would write the same.</summary>
    private void RefuseClashes()
    {
        foreach (IGrouping<string, PendingFile> namesakes in Namesakes())
        {
            byte[] First() => File.ReadAllBytes(namesakes.First().Temporary);
            if (namesakes.Skip(1).Any(other => !File.ReadAllBytes(other.Temporary).SequenceEqual(First())))
                throw new InputException(namesakes.First().Final, "two different outputs would go to this one file");
        }
    }

    private void RefuseIfInput(string path)
    {
        if (inputs.Holds(path))
        {
            throw new InputException(
                path,
                "this is one of the inputs, and inputs are never overwritten; choose another output"
            );
        }
    }

    /// <summary>In the file's own folder, from where a rename cannot fail half-way.</summary>
    private FileStream CreateTemporary(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string temporary = Path.Combine(folder, $".{Path.GetRandomFileName()}.partial");
        lock (Unfinished)
        {
            Unfinished.Add(this);
            CreateFolder(folder);
            pending.Add(new PendingFile(temporary, path));

            // On Windows, AbandonAll could not otherwise remove a file that is still being written.
            const FileShare Removable = FileShare.Read | FileShare.Delete;
            return new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, Removable, bufferSize: 0);
        }
    }

    private void CreateFolder(string folder)
    {
        if (Directory.Exists(folder))
            return;

        CreateFolder(Path.GetDirectoryName(folder) ?? throw new IOException($"there is no drive or share {folder}"));
        Directory.CreateDirectory(folder);
        createdFolders.Add(folder);
    }
}
