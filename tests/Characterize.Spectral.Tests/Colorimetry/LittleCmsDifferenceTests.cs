using System.Runtime.InteropServices;

namespace Characterize.Spectral.Tests.Colorimetry;

/// <summary>Sharma's pairs are few and mostly close, so this covers every pair of hues with another program.</summary>
public sealed unsafe class LittleCmsDifferenceTests
{
    /// <summary>Odd, so that some lanes are left over.</summary>
    private const int Trials = 20_001;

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
        Lab[] references = [.. Enumerable.Range(0, Trials).Select(trial => Draw(reaches[trial % 4]))];
        Lab[] samples = [.. Enumerable.Range(0, Trials).Select(trial => Draw(reaches[trial / 4 % 4]))];
        double[] sideBySide = ColorDifference.DeltaE2000OfEach(references, samples);
        for (int trial = 0; trial < Trials; trial++)
        {
            Lab one = references[trial];
            Lab other = samples[trial];
            double expected = theirs(&one, &other, 1, 1, 1);
            Assert.Equal(expected, ColorDifference.DeltaE2000(one, other), 1e-9);
            Assert.Equal(expected, sideBySide[trial], 1e-9);
        }
    }
}
