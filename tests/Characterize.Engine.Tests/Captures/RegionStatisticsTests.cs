using Characterize.Engine.Captures;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tests.Captures;

public sealed class RegionStatisticsTests
{
    [Fact]
    public void MeansShrugOffDustAndHotPixels()
    {
        static ushort SampleAt(int i)
        {
            bool isHot = i % 211 == 0;
            if (isHot)
                return 65535;

            bool isDust = i % 64 < 14 && i / 64 < 14;
            return (ushort)(isDust ? 3000 : 13107 + i % 7 - 3);
        }

        ushort[] samples = [.. Enumerable.Range(0, 64 * 64).Select(SampleAt)];
        using Capture capture = CaptureReader.Open(
            new InputFile("a.dng", new DngBuilder(64, 64, samples).Build()),
            new()
        );

        Expect.Near(Triple.One * 0.2, RegionStatistics.Of(capture, new(0, 0, 64, 64)).Mean, 1e-4);
    }
}
