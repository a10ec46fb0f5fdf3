using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

/// <summary>For tests that read the findings in a command's JSON.</summary>
public abstract class FindingTest : CommandTest
{
    /// <summary>The warnings and errors.</summary>
    internal static JsonNode[] Serious(JsonNode profile) =>
        [.. profile["findings"]!.AsArray().OfType<JsonNode>().Where(finding => (string?)finding["severity"] != "note")];

    internal static JsonNode Only(string code, JsonNode profile)
    {
        JsonNode finding = Assert.Single(Serious(profile));
        Assert.Equal(code, (string?)finding["code"]);
        return finding;
    }

    internal static JsonNode[] WithCode(string code, JsonNode profile) =>
        [.. profile["findings"]!.AsArray().OfType<JsonNode>().Where(finding => (string?)finding["code"] == code)];
}
