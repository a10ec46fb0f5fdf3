using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Tests.Charts;

namespace Characterize.Engine.Tests.Tables;

public sealed class InstrumentFormatTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void XlsWorkbookIsReadAndItsOtherSheetsAreNamed()
    {
        using InputAccount run = InputAccount.Begin();
        byte[] workbook = XlsBuilder.From(
            ("Über", "Measured by us"),
            ("M1", Samples.LabCsv()),
            ("M2", Samples.LabCsv())
        );

        AssertIsTheChart(scratch.Write("chart.xls", workbook));
        Finding unused = Assert.Single(Remarks.SoFar, remark => remark.Code == Finding.UnusedCode);
        Assert.Equal("chart.xls: the sheet 'M1' is read, and not 'M2'.", unused.Message);
    }

    [Fact]
    public void XlsxSheetGoesByTheNameOnItsTab()
    {
        using InputAccount run = InputAccount.Begin();
        ColorSet.Read(scratch.Write("chart.xlsx", Samples.Xlsx(Samples.LabCsv())));

        Finding note = Assert.Single(Remarks.SoFar);
        Assert.Equal(
            (Severity.Note, "chart.xlsx: the sheet 'Data' is read, and not 'sheet2'."),
            (note.Severity, note.Message)
        );
    }

    [Fact]
    public void LostValueInAnXlsWorkbookIsNamed() =>
        AssertRefused(
            scratch.Write("lost.xls", XlsBuilder.From(("1", Samples.LabCsv() + "25,extra,50,#DIV/0!,0"))),
            "line 26: a is missing"
        );

    [Fact]
    public void XlsWorkbookThatIsCutShortIsRefused() =>
        AssertRefused(scratch.Write("short.xls", XlsBuilder.From(("1", Samples.LabCsv()))[..2000]), "cut short");

    [Fact]
    public void SpotreadLogGivesASpectrumForEachReading()
    {
        static string Reading(Spectrum spectrum) =>
            "Hit ESC or Q to exit, any other key to take a reading:\nSpectrum from 380.000 to 730.000 nm in 36 steps\n"
            + Samples.Line(Samples.At(spectrum, 100)).Replace(",", ", ", StringComparison.Ordinal)
            + "Peak value 1.0 at (aprox.) 600.0 nm\n\n Result is XYZ: 1.0 2.0 3.0, D50 Lab: 4.0 5.0 6.0\n";

        AssertIsTheChart(scratch.Write("chart.log", string.Concat(Samples.Chart.Reflectances.Select(Reading))));
        Assert.Equal(2856, Light.Parse(scratch.Write("lamp.log", Reading(Illuminants.A))).Temperature.Kelvin, 3.0);
        AssertRefused(scratch.Write("short.log", Reading(Illuminants.A)[..200]), "and not 36");
        AssertRefused(scratch.Write("wrapped.log", "Spectrum from 400 to\n420 nm in 3 steps\n1, 2, 3\n"), "in two");
    }

    [Fact]
    public void SpotreadLogWithoutSpectraGivesItsLab()
    {
        IEnumerable<string> readings = Samples.Labs.Select(lab =>
            Invariant($"Place instrument on spot\n Result is XYZ: 1 2 3, D50 Lab: {lab.L:F6} {lab.A:F6} {lab.B:F6}\n")
        );
        AssertIsTheChart(scratch.Write("chart.log", string.Concat(readings)));
    }

    [Theory]
    [InlineData("SPECTRAL_PCT", 100, 36, 36)]
    [InlineData("SPECTRAL_DEC", 1, 36, 36)]
    [InlineData("SPECTRAL_PCT", 100, 1, 36)]
    [InlineData("SPECTRAL_PCT", 100, 1, 1)]
    public void PairedSpectralFieldsAreRead(string field, double scale, int pairsNamed, int pairsOnLine)
    {
        IEnumerable<string> Sets(Spectrum spectrum, int patch) =>
            Samples
                .Bands.Zip(Samples.At(spectrum, scale), (nm, value) => new[] { nm, value })
                .Chunk(pairsOnLine)
                .Select(pairs => Samples.Line([patch + 1, .. pairs.SelectMany(pair => pair)]));

        string[] fields =
        [
            "SAMPLE_ID",
            .. Enumerable.Repeat(field, pairsNamed).SelectMany(name => new[] { "SPECTRAL_NM", name }),
        ];
        string path = scratch.Write(
            "pairs.txt",
            Samples.Cgats("", fields, Samples.Chart.Reflectances.SelectMany(Sets))
        );

        AssertIsTheChart(path);
        Assert.NotNull(ColorSet.Read(path).Measured);
    }

    [Fact]
    public void CgatsRowThatStartsWithALostValueIsNoComment()
    {
        string[] sets = ["50,1,2\n", "# a comment\n", "#DIV/0!,3,4\n", "60,5,6\n"];
        AssertRefused(scratch.Write("lost.txt", Samples.Cgats("", ["LAB_L", "LAB_A", "LAB_B"], sets)), "'#DIV/0!'");
    }

    [Fact]
    public void CgatsMayMixTabsAndSpaces()
    {
        IEnumerable<string> sets = Samples.Labs.Select(
            (lab, i) => Invariant($"{i + 1} {lab.L:F4}\t{lab.A:F4}\t{lab.B:F4}\n")
        );
        AssertIsTheChart(scratch.Write("mixed.txt", Samples.Cgats("", ["SAMPLE_ID", "LAB_L", "LAB_A", "LAB_B"], sets)));
    }

    [Fact]
    public void SecondCgatsTableIsNamedAsUnused()
    {
        using InputAccount run = InputAccount.Begin();
        AssertIsTheChart(scratch.Write("two.txt", Samples.CgatsByColumn() + Samples.CgatsByColumn()));
        Assert.Contains(Remarks.SoFar, remark => remark.Code == Finding.UnusedCode);
    }

    [Fact]
    public void CxfFileSaysWhichOfItsConditionsIsRead()
    {
        using InputAccount run = InputAccount.Begin();
        const string End = "</cc:ColorValues>";
        const string Second = "<cc:ReflectanceSpectrum ColorSpecification=\"uv\">0.5</cc:ReflectanceSpectrum>";

        AssertIsTheChart(scratch.Write("two.cxf", Samples.Cxf().Replace(End, Second + End, StringComparison.Ordinal)));
        Assert.Contains(Remarks.SoFar, remark => remark.Message.Contains("the first, 's'", StringComparison.Ordinal));
    }

    public void Dispose() => scratch.Dispose();

    private static void AssertIsTheChart(string path) =>
        Assert.InRange(TestCharts.Differences(Chart.Load(null, path), Samples.Chart).Max(), 0, 0.3);

    private static void AssertRefused(string path, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => ColorSet.Read(path)).Message,
            StringComparison.Ordinal
        );
}
