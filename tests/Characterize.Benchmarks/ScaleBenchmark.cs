using Characterize.Engine.Tiff;
using Characterize.Spectral.Sensors;

namespace Characterize.Benchmarks;

/// <summary>
/// How time and memory grow with the number of units and the size of inputs, and how fast what is past a limit is
/// refused.
/// </summary>
internal static class ScaleBenchmark
{
    public static void Batch()
    {
        using var scratch = new Scratch();
        Parallel.For(0, 200, unit =>
        {
            var random = new Random(unit);
            var sensor = new Sensor(
                ModelSensors.Typical.Channels.Select(channel => channel.Scale(0.98 + 0.04 * random.NextDouble()))
            );
            foreach (string light in (string[])["A", "D65"])
                scratch.Capture(
                    $"unit{unit:000}/{light}.dng",
                    light,
                    Scenes.Small with
                    {
                        Seed = unit,
                        Exposure = unit == 17 ? 5 : 0.8,
                        Fill = unit == 101 ? 3 : 0.92,
                    },
                    sensor
                );
        });
        File.WriteAllBytes(scratch["unit160/A.dng"], File.ReadAllBytes(scratch["unit160/A.dng"])[..9000]);
        Console.WriteLine(
            $"20 units with reports: {Timing.Of(scratch, $"exec {Timing.Tool} profile unit0[23]*/ -o few", runs: 1)}"
        );
        Timing plain = Timing.Of(
            scratch,
            $"exec {Timing.Tool} profile unit*/ -o plain --no-report",
            runs: 1,
            status: 3
        );
        Console.WriteLine($"200 units, --no-report: {plain}");
        Timing all = Timing.Of(scratch, $"exec {Timing.Tool} profile unit*/ -o out", runs: 1, status: 3);
        Console.WriteLine($"200 units with reports: {all}\n{all.Output}");
    }

    public static void Limits()
    {
        using var scratch = new Scratch();
        static string Spectra(int count) =>
            Samples.Line(Samples.Bands.Cast<object>().Prepend("name"))
            + string.Concat(
                Enumerable
                    .Range(0, count)
                    .Select(i => Samples.Line(Samples.At(Samples.Chart.Reflectances[i % 24]).Prepend($"s{i}")))
            );
        scratch.Write("1000-spectra.csv", Spectra(1000));
        scratch.Write("10000-spectra.csv", Spectra(10_000));
        scratch.Write("100000-spectra.csv", Spectra(100_000));
        scratch.Write("102000-spectra.csv", Spectra(102_000));
        scratch.Write(
            "102000-spectra.cgats",
            "CGATS.17\nBEGIN_DATA_FORMAT\n"
                + Spectra(102_000).Insert(Spectra(0).Length, "END_DATA_FORMAT\nBEGIN_DATA\n")
                + "END_DATA\n"
        );
        scratch.Write("200000-spectra.csv", Spectra(200_000));
        scratch.Write("long-list.json", $"{{\"bands\": [{string.Concat(Enumerable.Repeat("1,", 30_000_000))}1]}}");
        scratch.Write("many-elements.xml", $"<a>{string.Concat(Enumerable.Repeat("<b/>", 15_000_000))}</a>");
        scratch.Write("65-MB.csv", new string('1', 65 << 20));
        scratch.Write("one-line.csv", string.Concat(Enumerable.Repeat("1,", 30_000_000)));
        scratch.Write(
            "600-MP.dng",
            (
                DngBuilder.Random(16, 16, 4096) with
                {
                    More = tags =>
                        tags.Set(Tag.ImageWidth, TagType.Long, 30000).Set(Tag.ImageLength, TagType.Long, 20000),
                }
            ).Build()
        );
        scratch.Write(
            "claims-400-MP.dng",
            (
                DngBuilder.Random(16, 16, 4096) with
                {
                    Compression = 8,
                    More = tags =>
                        tags.Set(Tag.ImageWidth, TagType.Long, 20000)
                            .Set(Tag.ImageLength, TagType.Long, 20000)
                            .Set(Tag.RowsPerStrip, TagType.Long, 20000),
                }
            ).Build()
        );
        scratch.Write("bomb.xlsx", Samples.Xlsx(new string('x', 200 << 20)));
        Console.WriteLine("| Input | `inspect` | Outcome |\n|---|---|---|");
        foreach (string name in Directory.GetFiles(scratch.Folder).Select(path => Path.GetFileName(path)).Order())
        {
            Timing timing = Timing.Of(scratch, $"{Timing.Tool} inspect {name} || true", runs: 3);
            Console.WriteLine($"| {name} | {timing} | {timing.Output.Split('\n')[0]} |");
        }
    }
}
