namespace Characterize.Benchmarks;

/// <summary>Whole commands on a maker's raw, against LibRaw's own program decoding it and no more.</summary>
internal static class MakersRawBenchmark
{
    /// <summary>Half size, so no demosaicing; no white balance, matrix or curve.</summary>
    private const string LeastWork = "-h -r 1 1 1 1 -o 0 -4";

    /// <summary>The corpus's makers' raws that show a chart.</summary>
    private static readonly string[] RealRaws =
    [
        "canon_g2_CRW_0304.crw",
        "kodak_dc120_P003917.kdc",
        "kodak_dc50_DC0012L.kdc",
    ];

    public static void Run()
    {
        using var scratch = new Scratch();
        string built = scratch.Write("chart.cr2", Cr2Builder.FullSize(SpeedBenchmark.Frame).Build());

        Console.WriteLine(
            "| Raw | Command | Characterize | `dcraw_emu`, least work | `dcraw_emu`, default "
                + "| Time over that of least work | Must reach |\n|---|---|---|---|---|---|---|"
        );
        Compare(scratch, "Simulated 24 MP CR2", built, target: "at most 1.3×");
        foreach (string name in Corpus.IsPresent ? RealRaws : [])
            Compare(scratch, name, Path.Combine(Corpus.Folder, "captures/linear", name), target: "");
        Console.WriteLine();
    }

    private static void Compare(Scratch scratch, string name, string path, string target)
    {
        string Theirs(string options) => $"exec dcraw_emu {options} -Z - '{path}' > /dev/null";

        // The real raws' lamps are not known, and a refusal would end the work early.
        Timing[] times = Timing.ByTurns(
            scratch,
            SpeedBenchmark.Runs,
            Theirs(LeastWork),
            $"exec {Timing.Tool} profile --under D65 '{path}' -o out --no-report --force",
            $"exec {Timing.Tool} sample '{path}'"
        );
        Timing least = times[0];
        Timing usual = Timing.Of(scratch, Theirs(""), runs: 3);

        void Row(string command, Timing ours)
        {
            string ratio = Invariant($"{ours.Seconds / least.Seconds:0.00}×");
            Console.WriteLine($"| {name} | `{command}` | {ours} | {least} | {usual} | {ratio} | {target} |");
        }

        Row("profile --no-report", times[1]);
        Row("sample", times[2]);
    }
}
