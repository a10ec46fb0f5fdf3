namespace Characterize.Spectral.Tests.Algebra;

public sealed class CubeRootTests
{
    [Fact]
    public void ItAgreesWithTheCLibrarys()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 100_000; trial++)
        {
            double value = Math.Pow(10, 390 * random.NextDouble() - 90);
            Assert.Equal(1, CubeRoot.Of(value) / Math.Cbrt(value), 1e-15);
        }
    }

    [Fact]
    public void ItDoesSoInLanesToo()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 100_000; trial++)
        {
            double value = Math.Pow(10, 190 * random.NextDouble() - 90);
            Assert.Equal(1, CubeRoot.Of((Lanes)value)[trial % Lanes.Count] / Math.Cbrt(value), 1e-15);
        }
    }

    [Fact]
    public void AWhiteIsExactlyWhite()
    {
        Assert.Equal(1, CubeRoot.Of(1));
        Assert.Equal(1, CubeRoot.Of((Lanes)1)[0]);
    }
}
