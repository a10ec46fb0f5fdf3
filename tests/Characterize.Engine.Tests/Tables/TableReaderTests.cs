using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Tests.Tables;

public sealed class TableReaderTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("a\t1,234\nb\t0.5\nc\t0.25\nd\t12.5\n", 1234)]
    [InlineData("a;1.234\nb;0,5\nc;0,25\nd;12,5\n", 1234)]
    [InlineData("a;1,234\nb;2,345\n", 1.234)]
    [InlineData("a;1 234,5\nb;2\n", 1234.5)]
    [InlineData("a,−1.5E-01\nb,2\n", -0.15)]
    [InlineData("a,12.5%\nb,2\n", 0.125)]
    public void NumbersAreReadAsTheRestOfTheFileWritesThem(string text, double expected) =>
        Assert.Equal(expected, TableReader.Read(scratch.Write("n.csv", text)).Rows[0][1].Number, 1e-12);

    [Fact]
    public void AMarkThatCouldBeEitherIsRefused() =>
        Assert.Contains(
            "could be 1.234 or 1234",
            Assert.Throws<InputException>(() => TableReader.Read(scratch.Write("n.csv", "a\t1,234\nb\t567\n"))).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void XmlEntitiesAreNeverExpanded()
    {
        string other = scratch.Write("other.txt", "1");
        string WithPower(string power) =>
            scratch.Write(
                "light.spdx",
                $"<!DOCTYPE a [<!ENTITY inner \"1\"><!ENTITY outer SYSTEM \"file://{other}\">]>"
                    + $"<a><SpectralData wavelength=\"400\">{power}</SpectralData></a>"
            );

        Assert.NotEmpty(TableReader.Read(WithPower("1")).Rows);
        Assert.Throws<InputException>(() => TableReader.Read(WithPower("&inner;")));
        Assert.Throws<InputException>(() => TableReader.Read(WithPower("&outer;")));
    }

    [Fact]
    public void TooManySpectraAreRefused() =>
        Assert.Contains(
            "limit of 100000 spectra",
            Assert
                .Throws<InputException>(() =>
                    TableReader.Read(scratch.Write("many.csv", string.Concat(Enumerable.Repeat("1,2\n", 102_000))))
                )
                .Message,
            StringComparison.Ordinal
        );

    public void Dispose() => scratch.Dispose();
}
