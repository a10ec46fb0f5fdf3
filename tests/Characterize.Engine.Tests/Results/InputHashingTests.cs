using Characterize.Engine.Files;
using Characterize.Engine.Results;

namespace Characterize.Engine.Tests.Results;

public sealed class InputHashingTests : IDisposable
{
    private const int Slice = 1 << 22;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void FilesThatAdvanceByTurnsGetTheHashesOfSha256sum()
    {
        int[] sizes = [2 * Slice + 1, 1, Slice, Slice - 1, .. Enumerable.Range(60, Environment.ProcessorCount)];
        string[] names = [.. sizes.Select(WriteNoise)];
        using InputAccount inputs = InputAccount.Begin();
        inputs.PutFirst(names.Select(name => scratch[name]));

        using InputHashing hashing = InputHashing.Start(TestContext.Current.CancellationToken);

        IEnumerable<string> lines = hashing.Finish().Select(record => $"{record.Sha256}  {record.Name}\n");
        Assert.Equal(scratch.Run("sha256sum", names), string.Concat(lines));
    }

    [Fact]
    public void TheFirstUnreadableFileIsNamed()
    {
        string[] paths = [scratch[WriteNoise(Slice + 1)], scratch["gone.dng"], scratch.Write("empty.dng", "")];

        var error = Assert.Throws<InputException>(() => InputHashing.RecordsOf(paths));

        Assert.Contains("gone.dng: the file does not exist", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AnAbandonedHashingLeavesNoFileOpen()
    {
        string path = scratch[WriteNoise(8 * Slice)];
        using InputAccount inputs = InputAccount.Begin();
        inputs.PutFirst([path]);

        InputHashing.Start(TestContext.Current.CancellationToken).Dispose();

        using FileStream alone = File.Open(path, FileMode.Open, FileAccess.Write, FileShare.None);
        Assert.True(alone.CanWrite);
    }

    private string WriteNoise(int size)
    {
        var bytes = new byte[size];
        new Random(size).NextBytes(bytes);
        return Path.GetFileName(scratch.Write($"{size}.raw", bytes));
    }
}
