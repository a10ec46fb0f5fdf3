using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;
using Characterize.Spectral.Sensors;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Characterize.Benchmarks;

/// <summary>
/// The camera model: its curves, and profiles for lamps that were not shot, on simulated and real cameras.
/// </summary>
internal static class ModelBenchmark
{
    /// <summary>In each of L*, a* and b*, which puts a chart about 0.8 ΔE00 from its reference.</summary>
    private const double StrayTolerance = 0.55;

    private const double CoverageFactor = 1.96;

    private static readonly Light[] Pair = [Light.Parse("A"), Light.Parse("D65")];
    private static readonly Light[] Tubes = [Light.Parse("F2"), Light.Parse("F11")];

    public static void Run(Chart real, IReadOnlyList<Spectrum> testSet)
    {
        Console.WriteLine("\nFrom shots under A and D65\n");
        Console.WriteLine(
            "| Cameras | Chart | A | D65 | F2 and F11, blended | `--for` each | Curves, RMS | Vora's miss | Its uncertainty | Held |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|");
        MeasuredCamera[] academy = MeasuredCameras.Academy();
        MeasuredCamera[] jiang = [.. MeasuredCameras.Jiang().Where(camera => !camera.IsForTuning)];
        Chart Strayed(int seed) => real.Strayed(new Normal(0, StrayTolerance, new MersenneTwister(seed)));

        Setting[] settings =
        [
            new("measured", _ => real, real),
            new("0.8 ΔE00 off", Strayed, real),
            new("built-in reference", _ => real, Chart.Load(Chart.Older)),
        ];
        foreach (Setting setting in settings)
        {
            Scores[] all = ScoreAll(academy, setting, testSet);
            Print("Academy's 39", setting, all);
            Print(
                "Its 19 outside the model's prior",
                setting,
                [.. all.Where((_, index) => !academy[index].IsForTuning)]
            );
            Print("Jiang's 14 not tuned on", setting, ScoreAll(jiang, setting, testSet));
        }

        PrintRealBooth();
        PrintForecasts();
    }

    private static Scores[] ScoreAll(MeasuredCamera[] cameras, Setting setting, IReadOnlyList<Spectrum> testSet) =>
        [.. cameras.AsParallel().AsOrdered().Select((camera, seed) => Score(camera.Sensor, setting, testSet, seed))];

    private static Scores Score(Sensor camera, Setting setting, IReadOnlyList<Spectrum> testSet, int seed)
    {
        using var scratch = new Scratch();
        Chart inPicture = setting.InPicture(seed);
        LitFrames Shoot(Light light, int index) =>
            new(
                light,
                new(
                    scratch.Capture(
                        $"{light.Name}.dng",
                        light.Name,
                        Scenes.Small with
                        {
                            Seed = 2 * seed + index,
                        },
                        camera,
                        inPicture
                    )
                )
            );

        double ErrorOf(string folder, Light light) =>
            Converter.MeanError(scratch[$"{folder}/profile.dcp"], camera, light, testSet);

        LitFrames[] shots = [.. Pair.Select(Shoot)];
        CameraProfile profile = Profiling.Write(scratch["pair"], shots, setting.Reference);
        foreach (Light tube in Tubes)
            Profiling.Write(scratch[tube.Name], shots, setting.Reference, tube);

        CameraEstimate estimate = profile.Estimated!;
        var curves = new Sensor(estimate.Sensitivities.Select(curve => new Spectrum(curve)));
        return new Scores(
            UnderA: ErrorOf("pair", Pair[0]),
            UnderD65: ErrorOf("pair", Pair[1]),
            Blended: Tubes.Average(tube => ErrorOf("pair", tube)),
            Predicted: Tubes.Average(tube => ErrorOf(tube.Name, tube)),
            Curves: CurveErrors.Rms(curves, camera),
            VoraMiss: Math.Abs(estimate.Vora.Value - CurveErrors.VoraOf(camera)),
            VoraUncertainty: estimate.Vora.Uncertainty
        );
    }

    private static void Print(string cameras, Setting setting, Scores[] scores)
    {
        string Mean(Func<Scores, double> figure, string format) =>
            scores.Average(figure).ToString(format, CultureInfo.InvariantCulture);

        int held = scores.Count(camera => camera.VoraMiss < CoverageFactor * camera.VoraUncertainty);
        string[] cells =
        [
            cameras,
            setting.Name,
            Mean(camera => camera.UnderA, "0.00"),
            Mean(camera => camera.UnderD65, "0.00"),
            Mean(camera => camera.Blended, "0.00"),
            Mean(camera => camera.Predicted, "0.00"),
            Mean(camera => camera.Curves, "0.000"),
            Mean(camera => camera.VoraMiss, "0.000"),
            Mean(camera => camera.VoraUncertainty, "0.000"),
            $"{held} of {scores.Length}",
        ];
        Console.WriteLine($"| {string.Join(" | ", cells)} |");
    }

    private static void PrintRealBooth()
    {
        Console.WriteLine($"\n| Lamps of the shots | Profile | {string.Join(" | ", RealBooth.Lamps)} | Mean |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|");
        LitFrames[] measured =
        [
            RealBooth.Shot("JN-A", RealBooth.Measured("JN-A")),
            RealBooth.Shot("JN-D65", RealBooth.Measured("JN-D65")),
        ];
        LitFrames[] named = [RealBooth.Shot("JN-A", Pair[0]), RealBooth.Shot("JN-D65", Pair[1])];

        foreach (var (name, shots) in new[] { ("measured", measured), ("named", named) })
        {
            PrintRealRow($"{name} | of the two shots", shots, _ => []);
            PrintRealRow($"{name} | `--for` each light", shots, lamp => [RealBooth.Measured(lamp)]);
        }
    }

    private static void PrintRealRow(string heading, LitFrames[] shots, Func<string, Light[]> dcpLights)
    {
        using var scratch = new Scratch();
        double ScoreUnder(string lamp)
        {
            Profiling.Write(scratch[lamp], shots, RealBooth.Chart, dcpLights(lamp));
            return RealBooth.Score(scratch[$"{lamp}/profile.dcp"], lamp);
        }

        double[] errors = [.. RealBooth.Lamps.Select(ScoreUnder)];
        IEnumerable<string> cells = errors.Append(errors.Average()).Select(error => Invariant($"{error:0.00}"));
        Console.WriteLine($"| {heading} | {string.Join(" | ", cells)} |");
    }

    private static void PrintForecasts()
    {
        ForecastTrial[] trials = ForecastTrial.All();
        IGrouping<string, ForecastTrial>[] lamps = [.. trials.GroupBy(trial => trial.Lamp.Light)];
        void Row(string heading, Func<ForecastTrial, double> figure) =>
            Console.WriteLine(
                $"| {heading} | {string.Join(" | ", lamps.Select(lamp => Invariant($"{lamp.Average(figure):0.00}")))} |"
            );

        Console.WriteLine(
            $"\n| Forecasts | {string.Join(" | ", lamps.Select(lamp => lamp.Key))} |\n|---|---|---|---|---|---|"
        );
        Row("Expected", trial => trial.Lamp.MeanDeltaE2000.Value);
        Row($"True, on all {StandardReflectances.Training.Count}", trial => trial.OnTraining);
        Row($"True, on {Samples.Dyes.Count} dye mixtures that train nothing", trial => trial.OnDyes);
        Console.WriteLine(
            $"\nThe 95% interval held the second row's figure in {trials.Count(trial => trial.IsHeld)} of {trials.Length} cases."
        );
    }

    /// <summary>The chart that is photographed, by seed, and what the profiler is told of it.</summary>
    private sealed record Setting(string Name, Func<int, Chart> InPicture, Chart Reference);

    /// <summary>One camera's figures; the first four are mean ΔE00.</summary>
    private sealed record Scores(
        double UnderA,
        double UnderD65,
        double Blended,
        double Predicted,
        double Curves,
        double VoraMiss,
        double VoraUncertainty
    );
}
