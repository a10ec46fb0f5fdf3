using System.Runtime.InteropServices;

namespace Characterize.Spectral.Tests.Colorimetry;

/// <summary>Sharma's pairs are few and mostly close, so this covers every pair of hues with another program.</summary>
public sealed unsafe class LittleCmsDifferenceTests
{
    [Fact]
    public void Ciede2000AgreesWithLittleCms()
    {
        Assert.SkipUnless(NativeLibrary.TryLoad("liblcms2.so.2", out nint library), "Little CMS is not installed.");
        var theirs = (delegate* unmanaged<Lab*, Lab*, double, double, double, double>)
            NativeLibrary.GetExport(library, "cmsCIE2000DeltaE");

        var random = new Random(2000);
        Lab Draw(double reach) =>
            new(
                100 * random.NextDouble(),
                reach * (2 * random.NextDouble() - 1),
                reach * (2 * random.NextDouble() - 1)
            );

        double[] reaches = [0, 1, 30, 120];
        for (int trial = 0; trial < 20_000; trial++)
        {
            Lab one = Draw(reaches[trial % 4]);
            Lab other = Draw(reaches[trial / 4 % 4]);
            Assert.Equal(theirs(&one, &other, 1, 1, 1), ColorDifference.DeltaE2000(one, other), 1e-9);
        }
    }
}
