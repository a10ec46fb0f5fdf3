using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;
using Characterize.Engine.Tests.Tables;

namespace Characterize.Engine.Tests.Sampling;

public sealed class ReadingsFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void RawDiggersCountsAreReadByColumnWithBothGreens()
    {
        Triple[] truth = Samples.Simulated("D65").Patches;
        string text = "Filename,Id,Left,Top,Width,Height,Sample_Name,Ravg,Gavg,Bavg,G2avg\n";
        for (int i = 0; i < 24; i++)
        {
            var (column, row) = Math.DivRem(i, 4);
            var (red, green, blue) = truth[row * 6 + column] * 16000;
            string name = $"{(char)('A' + column)}{row + 1}";
            text += Samples.Line("a.nef", i + 1, 10, 10, 50, 50, name, red, green - 5, blue, green + 5);
        }

        ChartReadings readings = ReadingsFile.Read(
            TableReader.Read(scratch.Write("digger.csv", text)),
            new(Samples.Chart) { Capture = new() { White = 16000 } }
        );

        Expect.Near(
            truth.SelectMany(rgb => rgb.ToArray()),
            readings.Patches.SelectMany(patch => patch.Rgb.Vector.ToArray()),
            1e-6
        );
    }

    [Theory]
    [InlineData("Green 1", "Green 2")]
    [InlineData("mean_Gr", "mean_Gb")]
    public void TwoGreensAreAveraged(string first, string second)
    {
        LabTable plain = LabTable.Of("readings");
        LabTable table = plain
            .Recast("G", first, green => 0.98 * green)
            .With(second, plain["G"].Select(green => 1.02 * green));

        Assert.Equal("", table.Read().Alarms);
        Expect.Near(plain.Read().Numbers, table.Read().Numbers, 1e-9);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1.3, 1)]
    public void AWhiteOfOneIsClippedOnlyIfTheGreysSaySo(double exposure, int clipped)
    {
        LabTable plain = LabTable.Of("readings");
        LabColumn Divided(LabColumn column) =>
            column with
            {
                Values = [.. column.Values.Select(value => Math.Min(1, exposure * value / column.Values[18]))],
            };

        Outcome found = (plain with { Columns = [.. plain.Columns.Select(Divided)] }).Read();

        Assert.Equal([1, 1, 1, clipped], found.Numbers.Chunk(4).ElementAt(18));
    }

    [Theory]
    [InlineData("x", "", true)]
    [InlineData("JA", "nein", true)]
    [InlineData("40%", "0", true)]
    [InlineData("0.01", "false", false)]
    public void TheClippedColumnIsReadAlikeInEveryTable(string third, string others, bool isClipped)
    {
        string Marked(string kind)
        {
            string[] lines = LabTable.Of(kind).ToString().TrimEnd().Split('\n');
            IEnumerable<string> rows = lines.Skip(1).Select((line, row) => $"{line},{(row == 2 ? third : others)}\n");
            return $"{lines[0]},clipped\n{string.Concat(rows)}";
        }

        Assert.Equal(isClipped ? 1 : 0, LabTable.Read("readings", Marked("readings")).Numbers.Chunk(4).ElementAt(2)[3]);
        Assert.Equal(
            isClipped,
            LabTable.Read("colorimeter", Marked("colorimeter")).Alarms.Contains("line 4.", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("Id Left Top Width Height Rmin Rmax Rdev Gmin Gmax Gdev Bmin Bmax Bdev G2min G2max G2dev")]
    [InlineData("SAMPLE_ID XYZ_X XYZ_Y XYZ_Z LAB_L LAB_A LAB_B STDEV_R STDEV_G STDEV_B SPEC_380 SPEC_390")]
    [InlineData("id x y noiseR noiseG noiseB")]
    [InlineData("weight referenceL referenceA referenceB resultL resultA resultB deltaE2000 crossValidated")]
    [InlineData("L a b")]
    public void WhatKnownProgramsWriteBesideReadingsRaisesNoAlarm(string headings)
    {
        LabTable plain = LabTable.Of("readings");
        LabTable table = headings
            .Split(' ')
            .Aggregate(plain, (all, heading) => all.With(heading, plain["R"].Reverse()));

        Assert.Equal("", table.Read().Alarms);
        Assert.Equal(plain.Read().Numbers, table.Read().Numbers);
    }

    public void Dispose() => scratch.Dispose();
}
