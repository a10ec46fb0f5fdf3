using System.Text.Json.Nodes;
using Characterize.Engine.Rendering;

namespace Characterize.Cli.Tests.Commands;

/// <summary>Builds shoots, and reads from a run which files it took as what.</summary>
public abstract class ShootTest : CommandTest
{
    private int frames;

    /// <summary>Each light's name, warm first.</summary>
    internal static string LightsOf(JsonNode profile) =>
        string.Join(' ', profile["calibrations"]!.AsArray().Select(each => (string?)each!["light"]!["name"]));

    internal static string InputsOf(JsonNode profile) =>
        string.Join(' ', profile["provenance"]!["inputs"]!.AsArray().Select(input => (string?)input!["name"]));

    /// <summary>The messages of the findings of one code and severity.</summary>
    internal static string Said(JsonNode profile, string code, string severity) =>
        string.Join(
            '\n',
            profile["findings"]!
                .AsArray()
                .Where(finding => (string?)finding!["code"] == code && (string?)finding["severity"] == severity)
                .Select(finding => (string?)finding!["message"])
        );

    /// <summary>A frame with noise of its own.</summary>
    internal void Shoot(string name, string light, double exposure = 0.8, string? camera = null, double fNumber = 5.6)
    {
        Scene scene = Scenes.Small with { Seed = ++frames, Exposure = exposure };
        scene = scene with { Shot = scene.Shot with { Camera = camera ?? scene.Shot.Camera, FNumber = fNumber } };
        Scratch.Capture(name, light, scene);
    }

    internal void AssertRefused(string command, params string[] causes)
    {
        var (status, _, error) = Run(command);
        Assert.True(status == 2, error);
        AssertSays(error, causes);
    }
}
