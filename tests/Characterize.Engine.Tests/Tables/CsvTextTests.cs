using Characterize.Engine.Tables;

namespace Characterize.Engine.Tests.Tables;

public sealed class CsvTextTests
{
    [Fact]
    public void TextIsNeverWrittenAsAFormula() =>
        Assert.Equal(
            "a,b,c\n'=SUM(A1),-1.5,\"'@x,y\"\n",
            CsvText.Of(
                ["a", "b", "c"],
                [
                    ["=SUM(A1)", -1.5, "@x,y"],
                ]
            )
        );
}
