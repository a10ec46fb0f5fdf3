using System.Text.Json.Nodes;
using Characterize.Engine.Charts;

namespace Characterize.Cli.Tests.Judges;

/// <summary>Each layout that comes with Argyll is drawn, and read both by its scanin and by us.</summary>
public sealed class ScaninTests : CommandTest
{
    private const string Folder = "/usr/share/color/argyll/ref";

    /// <summary>In pixels: the usual patch's shorter side, and the margin around the chart.</summary>
    private const int PatchSide = 24;
    private const int Margin = 40;

    public static TheoryData<string> Layouts =>
        [.. Directory.GetFiles(Folder, "*.cht").Select(path => Path.GetFileName(path)).Order()];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void WeFindTheChartAndReadEachPatchAsScaninDoes(string name)
    {
        string layout = Path.Combine(Folder, name);
        string measured = Path.ChangeExtension(layout, "cie");
        string reference = File.Exists(measured) ? measured : layout;
        string fiducials = Draw(layout, Chart.Load(layout, reference));

        JsonNode ours = Json("sample ~chart.tif --chart", layout, "--reference", reference);
        Scratch.Run("scanin", "-o", "-F", fiducials, "-O", "theirs.val", "chart.tif", layout);

        Dictionary<string, Triple> theirs = ReadValues(Scratch["theirs.val"]);
        Assert.Equal(theirs.Keys.Order(), ChartLayout.Load(layout).Boxes!.Select(box => box.Name).Order());
        Assert.All(ours["patches"]!.AsArray(), patch =>
            Assert.InRange((TripleOf(patch!["rgb"]) - theirs[(string)patch["name"]!]).Map(Math.Abs).Max, 0, 0.002)
        );
    }

    private static Dictionary<string, Triple> ReadValues(string path) =>
        File.ReadLines(path)
            .SkipWhile(line => line != "BEGIN_DATA")
            .Skip(1)
            .TakeWhile(line => line != "END_DATA")
            .Select(line => line.Split(' ', 2))
            .ToDictionary(cells => cells[0].Trim('"'), cells => Triple.Of(k => NumbersIn(cells[1])[k] / byte.MaxValue));

    /// <summary>Returns the fiducial marks' places. The file's own numbers give them, and the scale.</summary>
    private string Draw(string layout, Chart chart)
    {
        string[][] lines =
        [
            .. File.ReadLines(layout).Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
        ];
        double[] marks = NumbersIn(string.Join(' ', lines.First(words => words is ["F", ..])));
        string[] firstBoxes = lines.First(words => words is ["X" or "Y", ..]);
        double[] box = NumbersIn(string.Join(' ', firstBoxes[5..]));
        var size = new Point(box[0], box[1]);
        string firstName = firstBoxes[0] == "X" ? firstBoxes[1] + firstBoxes[3] : firstBoxes[3] + firstBoxes[1];

        PatchBox[] boxes = chart.Layout.Boxes!;
        PatchBox first = boxes.Single(one => one.Name == firstName);
        double scale = PatchSide / Math.Min(size.X, size.Y);
        Point InPicture(Point inFile) => inFile * scale + new Point(Margin, Margin);
        Point ToPixels(Point place)
        {
            Point offset = place - first.Center;
            var inFile = new Point(offset.X * size.X / first.Size.X, offset.Y * size.Y / first.Size.Y);
            return InPicture(new Point(box[2], box[3]) + size * 0.5 + inFile);
        }

        Point[] fiducials = [.. marks.Chunk(2).Select(mark => InPicture(new Point(mark[0], mark[1])))];
        Point last = Extent.Of([.. fiducials, ToPixels(chart.Layout.Extent.Last)]).Last;
        Triple[] colors = Array.ConvertAll(chart.Appearance, color => color * 0.85);
        Scratch.Write(
            "chart.tif",
            DrawnChart.Tiff((int)last.X + 2 * Margin, (int)last.Y + 2 * Margin, boxes, colors, ToPixels)
        );
        return string.Join(',', fiducials.Select(mark => Invariant($"{mark.X},{mark.Y}")));
    }
}
