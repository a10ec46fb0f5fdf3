using System.Text;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tests.Charts;

/// <summary>The IT8 and Argyll's layouts, with their references.</summary>
public sealed class NamedLayoutTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("it8", true, "A1", "GS0", "GS23")]
    [InlineData("IT8.7/2", false, "A01", "GS00", "GS23")]
    [InlineData("it8.7-1", false, "a1", "Dmin", "Dmax")]
    public void ABatchFileIsReadInEachMakersSpelling(
        string name,
        bool spectral,
        string first,
        string white,
        string black
    )
    {
        Dictionary<string, string> spellings = new()
        {
            ["A1"] = first,
            ["GS0"] = white,
            ["GS23"] = black,
        };
        string file = scratch.Write("batch.txt", It8Batch.File(spectral, one => spellings.GetValueOrDefault(one, one)));

        Chart chart = Chart.Load(name, file);

        Assert.Equal(It8Batch.Chart().Names, chart.Names);
        Assert.InRange(TestCharts.Differences(chart, It8Batch.Chart()).Max(), 0, 0.2);
    }

    [Fact]
    public void TheMakersOwnColumnsMayBeMissingInPart()
    {
        // As on targets that have a portrait there.
        static bool IsPictured(string name) => name is [>= 'A' and <= 'H', '2', '0' or '1' or '2'];
        string file = scratch.Write("batch.txt", It8Batch.File(spectral: true, name => IsPictured(name) ? null : name));

        Chart chart = Chart.Load("it8", file);

        Assert.Equal(264, chart.Count);
        Assert.Equal(["A1", "A19", "L19", "L1"], chart.Layout.Corners.Select(patch => chart.Names[patch]));
        Assert.Equal(new Point(21, 8), chart.Layout.PositionOf(chart.Names.IndexOf("I22")));
    }

    [Fact]
    public void AnIt8NeedsItsBatchFileAndEveryStandardPatch()
    {
        string file = scratch.Write("batch.txt", It8Batch.File(spectral: false, name => name == "C7" ? null : name));

        AssertRefused("file for the batch", () => Chart.Load("it8"));
        AssertRefused("patches C7", () => Chart.Load("it8", file));
    }

    [Fact]
    public void LabelsCountAsAnOdometerAndStepsMayGoBackwards()
    {
        ChartLayout layout = Read("BOXES 12\nX Y AB 09 10 8 8 0 10 10 -10\nY 2A 2D _ _ 8 8 0 20 10 0\n");

        Assert.Equal(
            ["Y10", "Z10", "AA10", "AB10", "Y09", "Z09", "AA09", "AB09", "2A", "2B", "2C", "2D"],
            layout.Boxes!.Select(box => box.Name)
        );
    }

    [Theory]
    [InlineData("BOXES 25", "BOXES 49", "line 1: it announces 49 boxes, and 25 follow")]
    [InlineData("01 06", "01 6", "a label is never reached")]
    [InlineData("42 42", "42 x", "line 4: word 7 must be a number")]
    [InlineData("42 42", "42", "line 4: a line of boxes needs")]
    [InlineData("SHRINK 4", "SHRINK 21", "less than half")]
    [InlineData("LAB 24", "LAB 30", "30 colours, and 24 follow")]
    [InlineData("50 50", "0 0", "2 rows of 2")]
    public void ADamagedLayoutIsRefused(string right, string wrong, string cause) =>
        AssertRefused(cause, () => Read(Samples.Cht().Replace(right, wrong, StringComparison.Ordinal)));

    [Fact]
    public void ExpectedColorsPutAReferenceWithOtherNamesInOrder()
    {
        string layout = scratch.Write("chart.cht", Samples.Cht());

        Chart chart = Chart.Load(layout, scratch.Write("by-column.txt", Samples.CgatsByColumn()));

        Assert.InRange(TestCharts.Differences(chart, Samples.Chart).Max(), 0, 0.1);
    }

    [Fact]
    public void ExpectedColorsExposeAnotherChartsReferenceAndAreNoReferenceThemselves()
    {
        string layout = scratch.Write("chart.cht", Samples.Cht());

        AssertRefused("colours are far", () => Chart.Load(layout, scratch.Write("it8.txt", It8Batch.File(false))));
        AssertRefused("only rough EXPECTED colours", () => Chart.Load(layout));
    }

    private static ChartLayout Read(string text) =>
        ChartLayout.Read(new InputFile("x.cht", Encoding.UTF8.GetBytes(text)));

    private static void AssertRefused(string cause, Func<object> load) =>
        Assert.Contains(cause, Assert.Throws<InputException>(load).Message, StringComparison.Ordinal);
}
