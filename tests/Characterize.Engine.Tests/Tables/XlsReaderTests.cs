using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Tests.Tables;

public sealed class XlsReaderTests
{
    /// <summary>The header's sector size, and the highest bytes of its three counts of sectors.</summary>
    [Theory]
    [InlineData(30)]
    [InlineData(47)]
    [InlineData(67)]
    [InlineData(75)]
    public void AHeaderThatClaimsGigabytesIsRefusedInLittleMemory(int offset)
    {
        byte[] workbook = XlsBuilder.From(("chart", Samples.LabCsv()));
        workbook[offset] = 29;
        using var file = new InputFile("lab.xls", workbook);
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Throws<InputException>(() => XlsReader.Read(file));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }
}
