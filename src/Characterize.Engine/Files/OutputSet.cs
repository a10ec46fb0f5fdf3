using System.Text;

namespace Characterize.Engine.Files;

/// <summary>
/// Files that appear together or not at all: each is written under a temporary name, and all are renamed at the end.
/// A failure or a cancellation before that leaves earlier outputs as they were.
/// </summary>
internal sealed class OutputSet(IEnumerable<string> inputs, CancellationToken cancel = default) : IDisposable
{
    private readonly HashSet<string> protectedPaths = [.. inputs.Where(File.Exists).Select(Paths.Resolve)];
    private readonly List<(string Temporary, string Final)> pending = [];
    private readonly List<string> createdFolders = [],
        outdated = [];
    private readonly Lock gate = new();

    public static void WriteOne(string path, string text, IEnumerable<string> inputs)
    {
        using var outputs = new OutputSet(inputs);
        outputs.Add(path, text);
        outputs.Commit();
    }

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
            if (protectedPaths.Contains(Paths.Resolve(path)))
                throw new InputException(
                    path,
                    "this is one of the inputs, and inputs are never overwritten; choose another output"
                );
            string folder = Path.GetDirectoryName(Path.GetFullPath(path))!,
                temporary = Path.Combine(folder, $".{Path.GetRandomFileName()}.partial");
            lock (gate)
            {
                CreateFolder(folder);
                pending.Add((temporary, path));
            }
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
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or ArgumentOutOfRangeException { ParamName: "value" }
            )
        {
            throw new InputException(path, $"the file cannot be written ({error.Message})");
        }
    }

    /// <summary>Removes an earlier run's file on commit, where it would contradict the new ones.</summary>
    public void Outdate(string path) => outdated.Add(path);

    public IReadOnlyList<string> Commit()
    {
        cancel.ThrowIfCancellationRequested();
        string[] written = [.. pending.Select(file => file.Final)];
        foreach (var (temporary, final) in pending)
            File.Move(temporary, final, overwrite: true);
        foreach (
            string path in outdated
                .Except(written)
                .Where(path => File.Exists(path) && !protectedPaths.Contains(Paths.Resolve(path)))
        )
            File.Delete(path);
        pending.Clear();
        createdFolders.Clear();
        return written;
    }

    public void Dispose()
    {
        foreach (var (temporary, _) in pending.Where(file => File.Exists(file.Temporary)))
            File.Delete(temporary);
        foreach (
            string folder in Enumerable
                .Reverse(createdFolders)
                .Where(folder => !Directory.EnumerateFileSystemEntries(folder).Any())
        )
            Directory.Delete(folder);
    }

    private void CreateFolder(string folder)
    {
        if (Directory.Exists(folder))
            return;
        CreateFolder(Path.GetDirectoryName(folder)!);
        Directory.CreateDirectory(folder);
        createdFolders.Add(folder);
    }
}
