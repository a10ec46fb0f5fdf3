using System.Diagnostics;
using System.Text.Json.Nodes;
using Characterize.Engine.Captures;
using Characterize.Engine.Rendering;
using Characterize.Engine.Tiff;

namespace Characterize.Benchmarks;

/// <summary>
/// How long a technician waits for the workbench, and how its memory grows. The shots have a camera's own names, so
/// their lights are told from their greys.
/// </summary>
internal sealed class WorkbenchBenchmark : IDisposable
{
    private const int Runs = 6;

    // Pixels, as the page asks for them.
    private const int ThumbnailSide = 240;
    private const int PictureSide = 1400;

    /// <summary>Before the resident memory is read, as between two shots. The peak is given too.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromSeconds(2);

    private static readonly string[] Lights = ["A", "D65"];

    /// <summary>200 of these are 2.4 GB, where 24 MP would be 9.6.</summary>
    private static readonly Scene SmallFrame = SpeedBenchmark.Frame with { Width = 3000, Height = 2000 };

    private readonly Scratch folder = new();
    private readonly WorkbenchClient client;
    private int shots;

    private WorkbenchBenchmark()
    {
        client = WorkbenchClient.Open(folder.Folder);
        client.WaitUntil(() => client.IsSettled);
    }

    private delegate byte[] DngMaker(Scene scene, string light);

    public static void Run()
    {
        Console.WriteLine($"{Environment.ProcessorCount} cores; the median and the longest of {Runs}\n");
        Console.WriteLine("| Folder | From | To | Time | Must reach |\n|---|---|---|---|---|");

        TimeShortShoot("6 plain DNGs", PlainDng);
        TimeShortShoot("6 in lossless-JPEG tiles", TiledDng);

        using var bench = new WorkbenchBenchmark();
        string[] memory = [.. ((int[])[20, 100, 200]).Select(bench.FillTo)];
        bench.TimeArrivals("200 shots", PlainDng);
        bench.TimeChanges("200 shots");

        Console.WriteLine($"\n| Shots | Resident at rest | Peak |\n|---|---|---|\n{string.Join('\n', memory)}\n");
    }

    public void Dispose()
    {
        client.Dispose();
        folder.Dispose();
    }

    private static void TimeShortShoot(string label, DngMaker make)
    {
        using var bench = new WorkbenchBenchmark();
        bench.TimeArrivals(label, make);
        bench.TimeChanges(label);
    }

    private static byte[] PlainDng(Scene scene, string light)
    {
        var file = new MemoryStream();
        Samples.Simulated(light, scene).WriteDng(file);
        return file.ToArray();
    }

    /// <summary>With the simulator's make and matrix, without which one shot alone does not tell its light.</summary>
    private static byte[] TiledDng(Scene scene, string light)
    {
        void Describe(TiffWriter tags) =>
            SimulatedDng.DescribeColor(tags.Set(Tag.Make, StoredImage.SimulatedMake), Samples.Simulated(light, scene));

        return SpeedBenchmark.TiledDng(scene, light, Describe);
    }

    private static void Row(string label, string from, string to, IEnumerable<double> seconds, string target)
    {
        double[] sorted = [.. seconds.Order()];
        string time = Invariant($"{sorted[sorted.Length / 2]:0.00} s, {sorted[^1]:0.00} s");
        Console.WriteLine($"| {label} | {from} | {to} | {time} | {target} |");
    }

    private static JsonObject Change(string kind, string name, JsonObject choice) =>
        new() { [kind] = new JsonObject { [name] = choice } };

    /// <summary>No two shots are alike, so that nothing that is kept of one serves another.</summary>
    private string Shoot(Scene frame, DngMaker make)
    {
        shots++;
        Scene scene = frame with { Seed = shots, Exposure = new Random(shots).Between(0.5, 0.8) };
        string name = $"IMG_{shots:0000}.dng";
        folder.Write(name, make(scene, Lights[shots % Lights.Length]));
        return name;
    }

    private string FillTo(int count)
    {
        while (shots < count)
            Shoot(SmallFrame, PlainDng);

        client.WaitUntil(() => client.Tiles.Count() == count && client.IsSettled);
        foreach (JsonNode tile in client.Tiles)
            client.FetchPicture(tile, ThumbnailSide);

        Thread.Sleep(Rest);
        return Invariant($"| {count} | {client.ResidentMegabytes:0} MB | {client.PeakMegabytes:0} MB |");
    }

    private void TimeArrivals(string label, DngMaker make)
    {
        ArrivalTimes[] times = [.. Enumerable.Range(0, Runs).Select(_ => TimeArrival(make))];

        const string From = "A 24 MP shot's last byte";
        Row(label, From, "its verdict", times.Select(time => time.Verdict), "1 s");
        Row(label, From, "its picture", times.Select(time => time.Picture), "1 s");
        Row(label, From, "the result", times.Select(time => time.Result), "");
    }

    private ArrivalTimes TimeArrival(DngMaker make)
    {
        string name = Shoot(SpeedBenchmark.Frame, make);
        var watch = Stopwatch.StartNew();

        client.WaitUntil(() => (string?)client.Tile(name)?["grade"] is not (null or "unjudged"));
        double verdict = watch.Elapsed.TotalSeconds;

        JsonNode tile = client.Tile(name)!;
        Parallel.ForEach([PictureSide, ThumbnailSide], side => client.FetchPicture(tile, side));
        double picture = watch.Elapsed.TotalSeconds;

        client.WaitUntil(() => client.IsSettled);
        if ((string?)tile["grade"] == "error")
            throw new InvalidOperationException($"A good shot was refused: {tile}");

        return new ArrivalTimes(verdict, picture, watch.Elapsed.TotalSeconds);
    }

    /// <summary>Each run's value is new, so that no earlier result can be shown again.</summary>
    private void TimeChanges(string label)
    {
        string best = (string)
            client.Tiles.First(tile => (bool)tile["isBest"]! && (string?)tile["light"] == "D65")["name"]!;
        double[] corners = [.. client.Shot(best)["corners"]!.AsArray().Select(number => (double)number!)];

        JsonObject OtherLight(int run) => new() { ["use"] = "chart", ["light"] = $"{5500 + 50 * run}K" };
        JsonObject OtherPatch(int run) => new() { ["excluded"] = new JsonArray(run + 1) };
        JsonObject OtherCorners(int run) =>
            new() { ["corners"] = new JsonArray([.. corners.Select(at => at + 2 * run + 2)]) };

        Row(label, "Another light for a shot", "the result", TimeChange("shots", best, OtherLight), "0.3 s");
        Row(label, "A patch left out", "the result", TimeChange("lights", "D65", OtherPatch), "0.3 s");
        Row(label, "Corners moved", "the result", TimeChange("shots", best, OtherCorners), "0.3 s");
    }

    private double[] TimeChange(string kind, string name, Func<int, JsonObject> choiceOf)
    {
        var seconds = new double[Runs];
        for (int run = 0; run < Runs; run++)
        {
            long before = (long)client.State["result"]!["id"]!;
            var watch = Stopwatch.StartNew();
            client.Choose(Change(kind, name, choiceOf(run)));
            seconds[run] = watch.Elapsed.TotalSeconds;

            JsonNode result = client.State["result"]!;
            if ((long)result["id"]! == before || !(bool)result["isUsable"]!)
                throw new InvalidOperationException($"{choiceOf(run)} gave no new profile: {result["findings"]}");
        }

        client.Choose(Change(kind, name, []));
        return seconds;
    }

    /// <summary>In seconds from the closing of the file.</summary>
    private sealed record ArrivalTimes(double Verdict, double Picture, double Result);
}
