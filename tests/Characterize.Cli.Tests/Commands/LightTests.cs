using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

public sealed class LightTests : CommandTest
{
    // The temperature of a Planckian is given, not computed; its chromaticity tests the spectrum.
    [Theory]
    [InlineData("a", 2855.5, 0.44757, 0.40745)]
    [InlineData("3200k", 3200, 0.4234, 0.3990)]
    public void ALightIsNamedInAnyCase(string name, double kelvin, double x, double y)
    {
        JsonNode light = Json($"light {name}");

        Assert.Equal(kelvin, (double)light["cct"]!, 0.1);
        Expect.Near([x, y], light["xy"]!.AsArray().Select(value => (double)value!), 1e-4);
    }

    [Fact]
    public void StudioTungstenStandsInForIso7589()
    {
        JsonNode standIn = Json("light Studio-Tungsten");
        JsonNode standard = Json("light", Expect.Public("lights/iso7589_stutung_380_780_5.json"));

        // The whites differ by 0.0056 in X. That of 3200 K, the nominal temperature, is 0.035 off in Z.
        Expect.Near(TripleOf(standard["xyz"]), TripleOf(standIn["xyz"]), 0.007);
    }
}
