using Characterize.Engine.Captures;

namespace Characterize.Engine.Tests.Captures;

public sealed class RanksTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(100_000)]
    public void TheMedianIsThatOfSorting(int distinctValues)
    {
        var random = new Random(distinctValues);
        for (int count = 1; count < 260; count++)
        {
            float[] values = [.. Enumerable.Range(0, count).Select(_ => (random.Next(distinctValues) - 1) / 7f)];
            Assert.Equal(values.Order().ElementAt(count / 2), Ranks.UpperMedian(values));
        }
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    [InlineData(float.NegativeInfinity)]
    public void ValuesThatAreNotFiniteEndTheSearch(float value) =>
        Assert.Equal(value, Ranks.UpperMedian([value, value, value]));
}
