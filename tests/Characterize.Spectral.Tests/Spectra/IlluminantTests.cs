namespace Characterize.Spectral.Tests.Spectra;

public sealed class IlluminantTests
{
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
        {
            var (x, y) = row.Observer.White(row.Light).ToChromaticity();
            Expect.Near([row.X, row.Y], [x, y], 1e-4);
        });
    }
}
