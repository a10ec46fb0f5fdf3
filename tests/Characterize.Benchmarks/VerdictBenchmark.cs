using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Results;
using MathNet.Numerics.Random;

namespace Characterize.Benchmarks;

/// <summary>
/// Simulated shoots with one fault or none, and what the tool says of them. Each lab makes a clean shoot, and then
/// the same one with each of a few faults.
/// </summary>
internal static class VerdictBenchmark
{
    private const int Labs = 400;
    private const int FaultsPerLab = 4;

    /// <summary>Scores on the cameras that nothing was tuned on.</summary>
    public static void Run() => Print(Simulate(forTuning: false));

    /// <summary>The same on the other cameras and other seeds, with a line for each shoot that went wrong.</summary>
    public static void Tune()
    {
        JudgedShoot[] shoots = Simulate(forTuning: true);
        foreach (JudgedShoot shoot in shoots.Where(IsMisjudged).OrderBy(shoot => shoot.Fault?.Name))
        {
            string shifts = Invariant($"{shoot.ColorShift:0.00} ΔE00, {100 * shoot.BalanceShift:0.0}%");
            Console.WriteLine($"{shoot.Fault?.Name ?? "None"}, {shoot.Label}: {shifts}");
            foreach (Finding finding in shoot.Findings)
                Console.WriteLine($"    {finding.Severity} {finding.Code} {finding.Light}: {finding.Message}");
        }
        Print(shoots);
    }

    private static bool IsMisjudged(JudgedShoot shoot) =>
        (shoot.IsSpoiled && shoot.IsCalledGood) || !shoot.Findings.All(shoot.IsTrue);

    private static JudgedShoot[] Simulate(bool forTuning)
    {
        MeasuredCamera[] cameras = [.. MeasuredCameras.All().Where(camera => camera.IsForTuning == forTuning)];
        string academy = Path.Combine(Corpus.Folder, "reflectances/training_spectral.json");
        IReadOnlyList<Spectrum> colors = Training.Load(academy).Reflectances;

        int firstSeed = forTuning ? Labs : 0;
        return
        [
            .. Enumerable
                .Range(firstSeed, Labs)
                .AsParallel()
                .AsOrdered()
                .SelectMany(seed => RunLab(cameras[seed % cameras.Length], seed, colors)),
        ];
    }

    private static IEnumerable<JudgedShoot> RunLab(MeasuredCamera camera, int seed, IReadOnlyList<Spectrum> colors)
    {
        var random = new MersenneTwister(seed);
        SimulatedShoot shoot = SimulatedLabs.Clean(camera.Sensor, random);
        string lab = $"lab {seed}, {camera.Name}, {shoot.Reference.Edition ?? "measured"}";

        CameraProfile clean = shoot.Profile();
        yield return JudgedShoot.Of(lab, null, clean, clean, camera.Sensor, colors);

        Fault[] possible = [.. Faults.All.Where(fault => fault.CanBefall(shoot))];
        random.Shuffle(possible);
        foreach (Fault fault in possible.Take(FaultsPerLab))
        {
            double strength = random.NextDouble();
            CameraProfile profile = fault.Spoil(shoot, strength, random).Profile();
            string label = Invariant($"{lab}, strength {strength:0.00}");
            yield return JudgedShoot.Of(label, fault, profile, clean, camera.Sensor, colors);
        }
    }

    private static void Print(JudgedShoot[] shoots)
    {
        Console.WriteLine(
            "| Cause | Shoots | Named | Warned | Refused | Spoiled | Spoiled, called good | Other findings |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|---|");
        foreach (Fault? fault in Faults.All.Prepend(null))
            PrintRow(fault, [.. shoots.Where(shoot => shoot.Fault == fault)]);

        bool[] findings = [.. shoots.SelectMany(shoot => shoot.Findings.Select(shoot.IsTrue))];
        bool[] spoiled = [.. shoots.Where(shoot => shoot.IsSpoiled).Select(shoot => shoot.IsCalledGood)];
        bool[] clean = [.. shoots.Where(shoot => shoot.Fault is null).Select(shoot => !shoot.IsCalledGood)];

        Console.WriteLine($"\n{shoots.Length} shoots");
        Console.WriteLine($"Spoiled profiles that are called good: {Share(spoiled)}; the target is at most 2%");
        Console.WriteLine($"Findings that name the true cause: {Share(findings)}; at least 90%");
        Console.WriteLine($"Clean shoots that draw a warning: {Share(clean)}; at most 1%");
    }

    private static void PrintRow(Fault? fault, JudgedShoot[] shoots)
    {
        int[] counts =
        [
            shoots.Length,
            shoots.Count(shoot => shoot.IsNamed),
            shoots.Count(shoot => !shoot.IsCalledGood && !shoot.IsRefused),
            shoots.Count(shoot => shoot.IsRefused),
            shoots.Count(shoot => shoot.IsSpoiled),
            shoots.Count(shoot => shoot.IsSpoiled && shoot.IsCalledGood),
        ];
        IEnumerable<string> others = shoots
            .SelectMany(shoot => shoot.Findings.Where(finding => !shoot.IsTrue(finding)))
            .CountBy(finding => finding.Code)
            .OrderByDescending(code => code.Value)
            .Select(code => $"`{code.Key}` {code.Value}");

        string cause = fault is null ? "None" : $"{fault.Name}: `{fault.Code}`";
        Console.WriteLine($"| {cause} | {string.Join(" | ", counts)} | {string.Join(", ", others)} |");
    }

    private static string Share(bool[] cases)
    {
        int count = cases.Count(holds => holds);
        return Invariant($"{count} of {cases.Length}, {100.0 * count / cases.Length:0.0}%");
    }
}
