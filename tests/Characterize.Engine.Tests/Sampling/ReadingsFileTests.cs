using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;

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

    public void Dispose() => scratch.Dispose();
}
