using Characterize.Engine.Charts;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Tests.Tables;

/// <summary>A percent sign counts once, in a heading, in a cell or in both.</summary>
public sealed class PercentSignTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("R (%)", "0.8%", "40%")]
    [InlineData("R [%]", "0.8", "40 %")]
    [InlineData("R (%)", "0.8", "40")]
    [InlineData("R", "0.8%", "40%")]
    public void AColumnGivesTheSameShares(string heading, string first, string second)
    {
        Columns columns = Columns.Under(Read($"name,{heading}\nblack,{first}\ngrey,{second}\n"), headingRow: 0);

        double ShareIn(Row row) => Math.Round(columns.ToBase(columns.Number(row, 1), 1, Quantity.Red), 9);
        Assert.Equal([0.008, 0.4], columns.Rows.Select(ShareIn));
    }

    [Fact]
    public void LightnessInPercentIsLightness()
    {
        ColorSet colors = ColorSetReader.Require(Read("name,L* (%),a*,b*\nskin,38%,13,14\nsky,50%,-4,-22\n"));

        Assert.Equal([38, 50], colors.Colors.Select(color => Math.Round(color.L, 9)));
    }

    private Table Read(string text)
    {
        File.WriteAllText(scratch["table.csv"], text);
        return TableReader.Read(scratch["table.csv"]);
    }
}
