using System.Text.Json.Nodes;

namespace Characterize.Cli.Tests.Commands;

public sealed class MatrixTests : CommandTest
{
    [Fact]
    public void MatrixTakesTypedMatricesAndExportsThem()
    {
        JsonNode result = Json(
            "matrix --color-matrix2 .7687,-.1984,-.0606,-.4327,1.1928,.2721,-.1381,.2339,.6452 "
                + "--cct 6504 --duv 0.0032 --libcamera ~ccm.json --presets 6500,2800"
        );
        Expect.Near(new Triple(2.312, 1, 1.339), TripleOf(result["multipliers"]), 0.002);
        Expect.Near(MatrixOf(result["dcraw"]!["rotation"]), MatrixOf(result["rotation"]), 0.002);
        JsonArray ccms = JsonNode.Parse(File.ReadAllText(Scratch["ccm.json"]))!["rpi.ccm"]!["ccms"]!.AsArray();
        Assert.Equal([2800, 6500], ccms.Select(entry => (int)entry!["ct"]!));
        Assert.Equal(3, ccms[0]!["ccm"]!.AsArray().Sum(term => (double)term!), 1e-9);
    }
}
