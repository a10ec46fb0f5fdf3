using System.ComponentModel;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tests.Files;

public sealed class MemoryShortageTests
{
    [Fact]
    public void AShortageIsKnownUnderAnyWrapping()
    {
        var inScheduler = new TaskSchedulerException(MemoryShortage.Error());
        var inType = new TypeInitializationException("Fonts", inScheduler);

        Assert.True(MemoryShortage.Caused(new AggregateException(new FormatException(), inType)));
        Assert.True(MemoryShortage.Caused(new Win32Exception(MemoryShortage.ErrorNumber)));
        Assert.False(MemoryShortage.Caused(new AggregateException(new IOException("No space left on device"))));
    }

    [Fact]
    public void WithMemoryToSpareAMissingLibraryIsJustMissing() =>
        Assert.False(MemoryShortage.Caused(new TypeInitializationException("Cv2", new DllNotFoundException())));
}
