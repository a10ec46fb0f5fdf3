namespace Characterize.Spectral.Tests.Algebra;

public sealed class MinimumTests
{
    [Theory]
    [InlineData(0.3, 0.3)]
    [InlineData(7, 1)]
    public void AMinimumIsFoundWithinItsRange(double lowest, double expected) =>
        Assert.Equal(expected, Minimum.Of(x => (x - lowest) * (x - lowest), -1, 1), 1e-5);
}
