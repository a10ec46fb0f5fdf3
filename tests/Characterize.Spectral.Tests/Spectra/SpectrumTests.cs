namespace Characterize.Spectral.Tests.Spectra;

public class SpectrumTests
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

    [Fact]
    public void IlluminantsHaveTheChromaticitiesOfCie15()
    {
        (Spectrum Light, Observer Observer, double X, double Y)[] table =
        [
            (Illuminants.A, Observer.Cie1931, 0.44757, 0.40745),
            (Illuminants.D50, Observer.Cie1931, 0.34567, 0.35851),
            (Illuminants.D65, Observer.Cie1931, 0.31272, 0.32903),
            (Illuminants.Fluorescent(2), Observer.Cie1931, 0.3721, 0.3751),
            (Illuminants.Fluorescent(11), Observer.Cie1931, 0.3805, 0.3769),
            (Illuminants.D65, Observer.Cie1964, 0.31381, 0.33098),
        ];
        Assert.All(table, row =>
            Expect.Near(
                [row.X, row.Y],
                row.Observer.White(row.Light).ToChromaticity() is var (x, y) ? [x, y] : [],
                1e-4
            )
        );
    }
}
