using System.Runtime.CompilerServices;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tests.Files;

public sealed class FileMemoryTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly FileMemory memory = new();
    private readonly string path;
    private int readings;

    public FileMemoryTests() => path = scratch.Write("a.txt", "one");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ALaterRunGetsTheAnswerAndItsRemarksWithoutTheWork()
    {
        Run();
        using InputAccount later = InputAccount.Begin();

        Assert.Equal("one", memory.Recall(path, "", Read));
        Assert.Equal(1, readings);
        Assert.Equal("a.txt: read.", Assert.Single(later.Findings).Message);
    }

    [Fact]
    public void AChangedFileOrOtherCircumstancesAreReadAgain()
    {
        Run();
        scratch.Write("a.txt", "three");

        Assert.Equal("three", memory.Recall(path, "", Read));
        memory.Recall(path, "other", Read);
        Assert.Equal(3, readings);
    }

    [Fact]
    public void AnAnswerDoesNotKeepItsRunAlive()
    {
        WeakReference run = Run();
        GC.Collect();

        Assert.False(run.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private WeakReference Run()
    {
        using InputAccount account = InputAccount.Begin();
        memory.Recall(path, "", Read);
        return new WeakReference(account);
    }

    private string Read()
    {
        readings++;
        Remarks.Assumed(path, "read.");
        return File.ReadAllText(path);
    }
}
