using Characterize.Engine.Files;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Tests.Shoots;

public sealed class ArrivalsTests : IDisposable
{
    private static readonly DateTime LongAgo = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly Scratch scratch = new();
    private readonly FakeClock clock = new();
    private readonly Arrivals arrivals;

    public ArrivalsTests() => arrivals = new Arrivals(clock);

    private string Shot => scratch["shot.dng"];

    [Fact]
    public void ANewFileIsCompleteOnceItHasStoodStill()
    {
        Assert.Empty(arrivals.Look([]));
        File.WriteAllText(Shot, "whole");

        Assert.Equal(new Arrival(Shot, FileStamp.Of(Shot), IsComplete: false, IsFresh: true), After(0));
        Assert.False(After(0.1).IsComplete);
        Assert.True(After(0.11) is { IsComplete: true, IsFresh: true });
        Assert.True(After(5) is { IsComplete: true, IsFresh: false });
    }

    [Fact]
    public void AFileThatGrowsAgainIsWaitedForAgain()
    {
        WriteOld("half");
        After(0);
        Assert.True(After(10) is { IsComplete: true, IsFresh: false });

        File.AppendAllText(Shot, " and half");
        Assert.True(After(0.1) is { IsComplete: false, IsFresh: true, Stamp.Length: 13 });
        Assert.True(After(0.3).IsComplete);
    }

    [Fact]
    public void AWriterThatStallsIsWaitedFor()
    {
        RequireWritersToShow();
        using (FileStream writer = OpenToWrite())
        {
            writer.Write("half"u8);
            After(0);
            Assert.True(After(60) is { IsComplete: false, IsFresh: true });
        }

        Assert.True(After(0.1) is { IsComplete: true, IsFresh: true });
    }

    [Fact]
    public void AnOldFileNeedNotWait()
    {
        RequireWritersToShow();
        WriteOld("whole");
        Assert.True(After(0) is { IsComplete: true, IsFresh: false });
    }

    [Fact]
    public void ACopyWithItsFullLengthAndItsOldTimeIsWaitedFor()
    {
        RequireWritersToShow();
        using (FileStream writer = OpenToWrite())
        {
            writer.SetLength(1000);
            File.SetLastWriteTimeUtc(writer.SafeFileHandle, LongAgo);
            Assert.True(After(0) is { IsComplete: false, IsFresh: true });
            Assert.False(After(1).IsComplete);
        }

        Assert.True(After(0.1).IsComplete);
    }

    [Fact]
    public void AnOldFileThatAppearsLaterIsFresh()
    {
        arrivals.Look([]);
        WriteOld("whole");
        Assert.True(After(0) is { IsComplete: false, IsFresh: true });
    }

    [Fact]
    public void AReaderDoesNotHoldAFileBack()
    {
        File.WriteAllText(Shot, "whole");
        using FileStream reader = File.OpenRead(Shot);
        After(0);
        Assert.True(After(0.3).IsComplete);
    }

    [Fact]
    public void AnEmptyFileIsNotCompleteWhileItIsFresh()
    {
        arrivals.Look([]);
        File.WriteAllText(Shot, "");
        After(0);
        Assert.False(After(4).IsComplete);
        Assert.True(After(2) is { IsComplete: true, IsFresh: false });
    }

    [Fact]
    public void AFileThatVanishesIsForgotten()
    {
        WriteOld("whole");
        After(0);
        Assert.True(After(1).IsComplete);

        File.Delete(Shot);
        Assert.Empty(arrivals.Look([Shot]));

        WriteOld("whole");
        Assert.True(After(0) is { IsComplete: false, IsFresh: true });
    }

    [Fact]
    public void ALinkHasItsTargetsStamp()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege.");
        WriteOld("whole");
        File.CreateSymbolicLink(scratch["link.dng"], "shot.dng");
        File.CreateSymbolicLink(scratch["broken.dng"], "nothing.dng");
        File.CreateSymbolicLink(scratch["loop.dng"], "loop.dng");

        Assert.Equal(new FileStamp(5, LongAgo), FileStamp.Of(scratch["link.dng"]));
        Assert.Empty(arrivals.Look([scratch["broken.dng"], scratch["loop.dng"], scratch.Folder]));
        Assert.Matches("^[0-9a-f-]+$", FileStamp.Of(Shot).ToString());
    }

    public void Dispose() => scratch.Dispose();

    private static void RequireWritersToShow() =>
        Assert.SkipUnless(OperatingSystem.IsLinux() || OperatingSystem.IsWindows(), "The system does not tell.");

    private FileStream OpenToWrite() => new(Shot, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);

    private void WriteOld(string content)
    {
        File.WriteAllText(Shot, content);
        File.SetLastWriteTimeUtc(Shot, LongAgo);
    }

    private Arrival After(double seconds)
    {
        clock.Elapsed += TimeSpan.FromSeconds(seconds);
        return Assert.Single(arrivals.Look([Shot]));
    }

    private sealed class FakeClock : TimeProvider
    {
        private readonly DateTimeOffset start = DateTimeOffset.UtcNow;

        public TimeSpan Elapsed { get; set; }

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Elapsed.Ticks;

        public override DateTimeOffset GetUtcNow() => start + Elapsed;
    }
}
