using System.Text;

namespace Characterize.Engine.Files;

/// <summary>
/// Files that appear together or not at all: each is written under a temporary name, and all are renamed at the end.
/// A failure or a cancellation before that leaves earlier outputs as they were. No input of the run is touched.
/// </summary>
internal sealed class OutputSet(CancellationToken cancel = default) : IDisposable
{
    private readonly InputAccount inputs = InputAccount.Current;
    private readonly List<PendingFile> pending = [];
    private readonly List<string> createdFolders = [];
    private readonly List<string> outdated = [];
    private readonly Lock gate = new();

    public string Add(string path, string text) => Add(path, Encoding.UTF8.GetBytes(text));

    public string Add(string path, byte[] bytes) => Add(path, stream => stream.Write(bytes));

    /// <summary>Writes a file, and returns the temporary path where it can be read back.</summary>
    public string Add(string path, Action<FileStream> write)
    {
        cancel.ThrowIfCancellationRequested();
        if (path.Length == 0 || Directory.Exists(path))
            throw new InputException(path, "this is a folder, and the output needs a file name");

        try
        {
            RefuseIfInput(path);
            string temporary = Reserve(path);
            using var stream = new FileStream(
                temporary,
                FileMode.CreateNew,
                FileAccess.Write,
                FileShare.Read,
                bufferSize: 0
            );
            write(stream);
            return temporary;
        }
        catch (Exception error) when (IsWriteFailure(error))
        {
            throw new InputException(path, $"the file cannot be written ({error.Message})");
        }
    }

    /// <summary>Removes an earlier run's file on commit, where it would contradict the new ones.</summary>
    public void Outdate(string path) => outdated.Add(path);

    /// <summary>Gives the files their names, and returns those.</summary>
    public IReadOnlyList<string> Commit()
    {
        cancel.ThrowIfCancellationRequested();
        string[] written = [.. pending.Select(file => file.Final)];

        // A workflow may have opened an input after it began an output of the same name.
        foreach (string path in written)
            RefuseIfInput(path);

        foreach (PendingFile file in pending)
            File.Move(file.Temporary, file.Final, overwrite: true);

        foreach (string path in outdated.Except(written))
        {
            if (File.Exists(path) && !inputs.Holds(path))
                File.Delete(path);
        }

        pending.Clear();
        createdFolders.Clear();
        return written;
    }

    public void Dispose()
    {
        foreach (PendingFile file in pending.Where(file => File.Exists(file.Temporary)))
            File.Delete(file.Temporary);

        foreach (string folder in Enumerable.Reverse(createdFolders))
        {
            if (!Directory.EnumerateFileSystemEntries(folder).Any())
                Directory.Delete(folder);
        }
    }

    /// <summary>.NET reports a file that passes the system's limit on size as an argument out of range.</summary>
    private static bool IsWriteFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };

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

    /// <summary>A temporary name in the file's own folder, from where a rename cannot fail half-way.</summary>
    private string Reserve(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string temporary = Path.Combine(folder, $".{Path.GetRandomFileName()}.partial");
        lock (gate)
        {
            CreateFolder(folder);
            pending.Add(new PendingFile(temporary, path));
        }
        return temporary;
    }

    private void CreateFolder(string folder)
    {
        if (Directory.Exists(folder))
            return;

        CreateFolder(Path.GetDirectoryName(folder)!);
        Directory.CreateDirectory(folder);
        createdFolders.Add(folder);
    }

    private sealed record PendingFile(string Temporary, string Final);
}
