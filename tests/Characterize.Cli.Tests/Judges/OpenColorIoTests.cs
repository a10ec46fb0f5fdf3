using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Characterize.Cli.Tests.Judges;

public sealed class OpenColorIoTests : CommandTest
{
    [Theory]
    [InlineData("", 1, double.MaxValue)]
    [InlineData(" --clip", 1, 1)]
    [InlineData(" --transfer gamma:2", 2, double.MaxValue)]
    public void OpenColorIoGivesOurAcesValues(string options, double power, double ceiling)
    {
        JsonNode idt = Json(
            $"idt --sensitivities @camera.csv --grey-level 0.09 -o ~aces{options} --camera",
            "A <b>\n&c"
        );
        Triple linear = new Triple(0.9, 0.5, 0.2).Map(value => Math.Pow(value, power));
        Triple balanced = (TripleOf(idt["whiteBalance"]) * linear).Map(value => Math.Min(value, ceiling));
        Triple expected = MatrixOf(idt["matrix"]) * balanced * 2;

        Expect.Near(
            expected.ToArray(),
            NumbersIn(Scratch.Run("ociochecklut", "aces/idt-D55.clf", "0.9", "0.5", "0.2"))[^3..],
            2e-5
        );
        Assert.True(File.Exists(Scratch["aces/idt-studio-tungsten.clf"]));
        string ctl = File.ReadAllText(Scratch["aces/idt-D55.ctl"]);
        AssertSays(ctl, "// <ACESuserName>A &lt;b&gt; &amp;c, D55</ACESuserName>\n");
        Expect.Near(
            MatrixOf(idt["matrix"]).ToRowMajor(),
            NumbersIn(Regex.Match(ctl, @"B\[3\]\[3\] =([^;]+)").Groups[1].Value.Replace(',', ' ')),
            1e-9
        );
    }
}
