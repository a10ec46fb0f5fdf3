using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

/// <summary>Whatever a run has read is in its provenance, and none of its outputs may replace it.</summary>
public class InputGuardTests : CommandTest
{
    private const string Matrix = "--color-matrix2 0.8,-0.2,-0.1,-0.4,1.2,0.2,-0.1,0.2,0.6";

    public InputGuardTests()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 41).Select(step => $"{380 + 10 * step},{50 + step}");
        Scratch.Write("lamp.csv", string.Join('\n', rows.Prepend("nm,power")));
        File.Copy(Samples.Stored("oecf-1.json"), Scratch["curve.json"]);
        File.Copy(Samples.Example("camera.csv"), Scratch["camera.csv"]);
    }

    [Theory]
    [InlineData("curve.json", "colorimeter calibrate @colorimeter.csv --oecf ~curve.json -o ~curve.json")]
    [InlineData("curve.json", "sensitivities @scan.csv --oecf ~curve.json -o ~curve.json --no-report")]
    [InlineData("lamp.csv", $"matrix {Matrix} --light ~lamp.csv --exiftool ~lamp.csv")]
    [InlineData("lamp.csv", $"matrix {Matrix} --illuminant2 ~lamp.csv --libcamera ~lamp.csv")]
    [InlineData("lamp.csv", "spectral @camera.csv --light ~lamp.csv --csv ~lamp.csv")]
    [InlineData("camera.csv", "spectral @camera.csv ~camera.csv --light D65 --csv ~camera.csv")]
    [InlineData("lamp.csv", "simulate --size 300x200 --light ~lamp.csv -o ~lamp.csv")]
    public void AnInputIsNeverOverwritten(string input, string command)
    {
        byte[] before = File.ReadAllBytes(Scratch[input]);

        var (status, _, error) = Run(command);

        Assert.Equal(2, status);
        AssertSays(error, input, "inputs are never overwritten");
        Assert.Equal(before, File.ReadAllBytes(Scratch[input]));
    }

    [Fact]
    public void ProvenanceListsEveryFileThatWasRead()
    {
        JsonNode calibration = Json(
            "colorimeter calibrate @colorimeter.csv --oecf ~curve.json --sensitivities ~camera.csv"
        );

        IEnumerable<string?> names = calibration["provenance"]!["inputs"]!
            .AsArray()
            .Select(input => (string?)input!["name"]);
        Assert.Equal(["colorimeter.csv", "curve.json", "camera.csv"], names);
    }
}
