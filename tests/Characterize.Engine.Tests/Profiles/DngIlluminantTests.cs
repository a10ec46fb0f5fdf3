using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;

namespace Characterize.Engine.Tests.Profiles;

public sealed class DngIlluminantTests
{
    [Theory]
    [InlineData("A", "D65", 17, 21)]
    [InlineData("TL84", "D50", 14, 23)]
    [InlineData("D65", "6600K", 21, 22)]
    public void LightsGetRealCodesOfDifferentTemperature(string first, string second, int warm, int cool) =>
        Assert.Equal(
            [warm, cool],
            DngIlluminant
                .For([LightSummary.Of(Light.Parse(first)), LightSummary.Of(Light.Parse(second))])
                .Select(code => code.Code)
        );
}
