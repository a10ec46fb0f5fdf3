using System.Text.RegularExpressions;
using Characterize.Engine.Rendering;
using OpenCvSharp;

namespace Characterize.Benchmarks;

/// <summary>
/// Times `sample` on pictures that have no usable ColorChecker, and on the same pictures with one set in the middle.
/// </summary>
internal static partial class RefusalBenchmark
{
    private const int Runs = 7;
    private const int NoChartStatus = 3;
    private const int RawWidth = 6000;
    private const int RawHeight = 4000;

    public static void Run()
    {
        using var scratch = new Scratch();
        Console.WriteLine(
            "| Picture | Answer | Time | A find in a like picture | Ratio | Memory |\n|---|---|---|---|---|---|"
        );

        string folder = Path.Combine(Corpus.Folder, "captures/refusals");
        string[] pictures = Directory.Exists(folder) ? Directory.GetFiles(folder) : [];
        foreach (string picture in pictures.Order(StringComparer.Ordinal))
            PrintRow(scratch, Path.GetFileName(picture), picture, WithChart(scratch, picture));

        PrintRawRow(scratch, "brick", Backdrops.Brick);
        PrintRawRow(scratch, "foliage", Backdrops.Foliage);
        PrintRawRow(scratch, "keys", Backdrops.Keyboard);
        PrintRawRow(scratch, "noise", Backdrops.Noise);
        PrintRawRow(scratch, "tiles of every colour", Backdrops.Mosaic);
        Console.WriteLine("\nThe ratio must be at most 3, and the memory under 200 MB.\n");
    }

    private static void PrintRawRow(Scratch scratch, string name, Func<int, int, Triple> backdrop)
    {
        Collage collage = Collage.Of(RawWidth, RawHeight, backdrop);
        string without = scratch.Write("without.dng", collage.Dng());

        var scene = new Scene { Width = RawWidth / 2, Height = RawHeight / 2 };
        collage.Add(Samples.Simulated("D65", scene), RawWidth / 4, RawHeight / 4);
        PrintRow(scratch, $"Drawn {name}, 24 MP DNG", without, scratch.Write("with.dng", collage.Dng()));
    }

    private static void PrintRow(Scratch scratch, string name, string picture, string withChart)
    {
        scratch.Run("sync");
        int status = scratch.Try(Timing.Tool, "sample", picture).Status == NoChartStatus ? NoChartStatus : 0;
        Timing answer = Timing.Of(scratch, $"exec {Timing.Tool} sample '{picture}'", Runs, status);
        Timing find = Timing.Of(scratch, $"exec {Timing.Tool} sample '{withChart}'", Runs);

        string times = Invariant($"{answer.Seconds:0.000} s | {find.Seconds:0.000} s");
        string ratio = Invariant($"{answer.Seconds / find.Seconds:0.0}×");
        Console.WriteLine(
            Invariant($"| {name} | {AnswerIn(answer.Output)} | {times} | {ratio} | {answer.Megabytes:0} MB |")
        );
    }

    private static string AnswerIn(string output)
    {
        Match code = AnswerCode().Match(output);
        Match other = OtherChart().Match(output);
        string answer = code.Success ? $"`{code.Value}`" : "found";
        return other.Success ? $"{answer}, naming `{other.Groups[1].Value}`" : answer;
    }

    /// <summary>The picture in its own format, with a ColorChecker drawn over half of its width or height.</summary>
    private static string WithChart(Scratch scratch, string picture)
    {
        using Mat image = Cv2.ImRead(picture, ImreadModes.Color | ImreadModes.IgnoreOrientation);
        int pitch = Math.Min(image.Width / 12, image.Height / 7);
        int gap = pitch / 7;
        int left = image.Width / 2 - 3 * pitch;
        int top = image.Height / 2 - 2 * pitch;

        var frame = new Rect(left - gap, top - gap, 6 * pitch + gap, 4 * pitch + gap);
        Cv2.Rectangle(image, frame, Scalar.All(40), thickness: -1);
        foreach (var (patch, linear) in Samples.Chart.Appearance.Index())
        {
            Triple color = linear.Map(RgbSpace.Srgb.Encode) * byte.MaxValue;
            var square = new Rect(left + patch % 6 * pitch, top + patch / 6 * pitch, pitch - gap, pitch - gap);
            Cv2.Rectangle(image, square, new Scalar(color.Blue, color.Green, color.Red), thickness: -1);
        }

        string path = scratch["with" + Path.GetExtension(picture)];
        Cv2.ImWrite(path, image);
        return path;
    }

    [GeneratedRegex("no-chart|clipped")]
    private static partial Regex AnswerCode();

    [GeneratedRegex(@"--chart\s+([a-z][a-z0-9.-]+)\s+--reference\s+FILE")]
    private static partial Regex OtherChart();
}
