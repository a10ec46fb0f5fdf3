using Characterize.Cli.Output;
using Characterize.Engine.Reports;

namespace Characterize.Cli.Tests.Output;

public sealed class BlockTextTests : CommandTest
{
    [Fact]
    public void TablesAlignAndSwatchesNeedColour()
    {
        Block[] table =
        [
            new Grid(
                ["Patch", "R"],
                [
                    ["red\e[2J", "10.5"],
                    ["b", "0.5"],
                ]
            )
            {
                Swatches = [new(255, 0, 0), new(0, 0, 255)],
            },
        ];
        Assert.Equal(
            "  Patch       R\n  red [2J  10.5\n  b         0.5\n\n",
            new BlockText(80, color: false).Of(table)
        );
        AssertSays(new BlockText(80, color: true).Of(table), "\e[48;2;255;0;0m");
    }
}
