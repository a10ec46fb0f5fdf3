namespace Characterize.Spectral.Tests.Spectra;

public sealed class SpectrumTests
{
    [Fact]
    public void ALineBetweenTwoGridPointsKeepsItsPower()
    {
        double[] wavelengths = [.. Enumerable.Range(380, 401).Select(nm => (double)nm)];
        Assert.Equal(
            1,
            5
                * Spectrum
                    .Resample(wavelengths, [.. wavelengths.Select(nm => nm == 547 ? 1.0 : 0)], Extrapolation.Zero)
                    .Sum,
            1e-9
        );
    }

    [Theory]
    [InlineData(Extrapolation.Zero, 0, 0)]
    [InlineData(Extrapolation.Hold, 0.2, 0.8)]
    public void BeyondItsRangeASpectrumIsZeroOrHeld(Extrapolation outside, double first, double last)
    {
        Spectrum spectrum = Spectrum.Resample([400, 700], [0.2, 0.8], outside);
        Expect.Near([first, 0.5, last], [spectrum[0], spectrum[34], spectrum[80]], 1e-12);
    }
}
