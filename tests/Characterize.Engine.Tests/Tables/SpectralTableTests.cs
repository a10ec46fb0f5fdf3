using Characterize.Engine.Tables;

namespace Characterize.Engine.Tests.Tables;

public sealed class SpectralTableTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("", 1)]
    [InlineData("s", 0)]
    [InlineData("", 301)]
    public void SampleNumbersAreNotTakenForWavelengths(string prefix, int first)
    {
        string text =
            Samples.Line(Samples.Bands.Cast<object>().Prepend("name"))
            + string.Concat(
                Enumerable
                    .Range(first, 800)
                    .Select(i => Samples.Line(Samples.At(Samples.Chart.Reflectances[i % 24]).Prepend($"{prefix}{i}")))
            );
        Table across = TableReader.Read(scratch.Write("many.csv", text));
        Assert.All([across, across.Transposed()!], table =>
            Assert.Equal(
                (800, Samples.Bands.Length),
                (SpectralTable.Require(table).Series.Length, SpectralTable.Require(table).Wavelengths.Length)
            )
        );
    }

    [Fact]
    public void APixelColumnIsNotTakenForWavelengths()
    {
        string text =
            "pixel,wavelength,counts\n"
            + string.Concat(Enumerable.Range(0, 1024).Select(i => Samples.Line([i, 340 + 0.5 * i, 7])));
        SpectralTable table = SpectralTable.Require(TableReader.Read(scratch.Write("light.csv", text)));
        Assert.Equal((340, "counts"), (table.Wavelengths[0], Assert.Single(table.Names)));
    }

    public void Dispose() => scratch.Dispose();
}
