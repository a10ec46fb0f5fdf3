namespace Characterize.Spectral.Tests.Spectra;

public sealed class StandardTablesTests
{
    [Theory]
    [InlineData("vrhel-objects")]
    [InlineData("nickerson-munsell")]
    [InlineData("cie-1931-2deg")]
    [InlineData("cie-daylight-basis")]
    public void EveryNumberReadsExactlyAsTheGeneralParserHasIt(string table)
    {
        string[] cells = [.. StandardTables.Rows(table).SelectMany(row => row)];

        Assert.NotEmpty(cells);
        Assert.Equal(
            cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
            StandardTables.Numbers(table).SelectMany(row => row)
        );
    }
}
