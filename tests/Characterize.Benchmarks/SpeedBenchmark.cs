using Characterize.Engine.Charts;
using Characterize.Engine.Rendering;
using Characterize.Engine.Tiff;

namespace Characterize.Benchmarks;

/// <summary>Whole processes, side by side with dcraw and Argyll in one run.</summary>
internal static class SpeedBenchmark
{
    public const int Runs = 9;

    private const string References = "/usr/share/color/argyll/ref";

    public static readonly Scene Frame = new()
    {
        Width = 6000,
        Height = 4000,
        Fill = 0.6,
    };

    public static void Run()
    {
        using var scratch = new Scratch();
        WriteCaptures(scratch);

        string corners = CornersForArgyll();
        string Chain(string folder) =>
            $"for f in {folder}/A {folder}/D65; do dcraw -h -r 1 1 1 1 -o 0 -4 -T -c $f.dng > c.tiff; "
            + $"scanin -G1.0 -F {corners} c.tiff {References}/ColorChecker.cht {References}/ColorChecker.cie; "
            + "colprof -am c; done";
        static string Ours(string arguments) => $"exec {Timing.Tool} {arguments}";
        static void Row(string work, Timing ours, Timing other, string target) =>
            Console.WriteLine(
                Invariant($"| {work} | {ours} | {other} | {other.Seconds / ours.Seconds:0.0}× | {target} |")
            );
        Console.WriteLine(
            $"{Environment.ProcessorCount} cores\n\n"
                + "| Work | Characterize | dcraw and Argyll | Ratio | Must reach |\n|---|---|---|---|---|"
        );

        Timing[] plain = Timing.ByTurns(
            scratch,
            Runs,
            Chain("plain"),
            Ours("profile plain -o out --no-report"),
            Ours("profile plain -o reported")
        );
        Row("Two 24 MP DNGs to a profile, `--no-report`", plain[1], plain[0], "14×, under 100 MB");
        Row("The same with PDF and HTML", plain[2], plain[0], "5×");

        Timing[] tiled = Timing.ByTurns(scratch, Runs, Chain("tiled"), Ours("profile tiled -o out --no-report"));
        Row("The same from lossless-JPEG tiles, `--no-report`", tiled[1], tiled[0], "10×");

        Timing[] developed = Timing.ByTurns(
            scratch,
            Runs,
            "rm -f theirs.tif; dcraw -q 0 -6 -T -c plain/D65.dng > theirs.tif",
            $"rm -f ours.tif; {Ours("develop plain/D65.dng --profile out/profile.dcp -o ours.tif")}"
        );
        Row("`develop`, 24 MP to 16-bit TIFF, with the map", developed[1], developed[0], "2×");

        Timing large = Timing.Of(scratch, Ours("profile large -o out --no-report"), Runs);
        string growth = Invariant($"{large.Seconds / plain[1].Seconds:0.0}× the time of 24 MP");
        Console.WriteLine($"| Two 240 MP DNGs, `--no-report` | {large} | | {growth} | at most 10×, under 400 MB |\n");

        MakersRawBenchmark.Run();
    }

    /// <summary>In lossless-JPEG tiles, as Adobe's converter writes a DNG.</summary>
    public static byte[] TiledDng(Scene scene, string light, Action<TiffWriter>? more = null) =>
        new DngBuilder(scene.Width, scene.Height, Samples.Mosaic(scene, light))
        {
            Compression = 7,
            Tile = 256,
            More = tags =>
            {
                tags.Set(Tag.BlackLevel, TagType.Short, Simulator.Black);
                tags.Set(Tag.WhiteLevel, TagType.Short, Simulator.White);
                more?.Invoke(tags);
            },
        }.Build();

    private static void WriteCaptures(Scratch scratch)
    {
        foreach (string light in (string[])["A", "D65"])
        {
            scratch.Capture($"plain/{light}.dng", light, Frame);
            scratch.Capture($"large/{light}.dng", light, Frame with { Width = 18974, Height = 12650 });
            scratch.Write($"tiled/{light}.dng", TiledDng(Frame, light));
        }
        scratch.Run("sync");
    }

    /// <summary>The chart's outer corners, in dcraw's half-size picture.</summary>
    private static string CornersForArgyll()
    {
        Point[] centers = Samples.Simulated("A", Frame).Centers;
        double margin = 0.6 * (centers[1].X - centers[0].X);
        string Corner(int patch, int right, int down) =>
            Invariant($"{(centers[patch].X + right * margin) / 2:0},{(centers[patch].Y + down * margin) / 2:0}");

        return string.Join(',', Corner(0, -1, -1), Corner(5, 1, -1), Corner(23, 1, 1), Corner(18, -1, 1));
    }
}
