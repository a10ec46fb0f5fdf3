using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;
using Characterize.Engine.Workflows;
using Characterize.Spectral.Sensors;

namespace Characterize.Benchmarks;

/// <summary>Simulated captures of measured cameras, profiled by us and by Argyll, and scored on reflectances other than the chart's.</summary>
internal static class AccuracyBenchmark
{
    public static void Run()
    {
        Sensor[] cameras = Corpus.IsPresent
            ?
            [
                .. Directory
                    .GetFiles(Path.Combine(Corpus.Folder, "sensitivities/rawtoaces"), "*.json")
                    .Order(StringComparer.Ordinal)
                    .Select(path => SensitivityFile.Read(path).Sensor),
            ]
            : [ModelSensors.Typical, ModelSensors.KodakDcs200];
        // The chart in the picture has measured spectra, and the profiler only its published colours, as in a lab.
        Chart known = Chart.Load(Chart.Older),
            real = Corpus.IsPresent
                ? Chart.Load(null, Path.Combine(Corpus.Folder, "reflectances/babelcolor_average.csv"))
                : known;
        List<(string Name, IReadOnlyList<Spectrum> Spectra)> sets =
        [
            ("Munsell chips", StandardReflectances.MunsellChips),
            ("Vrhel's objects", StandardReflectances.VrhelObjects),
        ];
        if (Corpus.IsPresent)
            sets.Insert(
                0,
                (
                    "Academy's 190",
                    Training.Load(Path.Combine(Corpus.Folder, "reflectances/training_spectral.json")).Reflectances
                )
            );
        if (Environment.GetEnvironmentVariable("CHARACTERIZE_TEST_SET") is { } more)
            sets.Add((Path.GetFileName(more), Training.Load(more).Reflectances));
        Console.WriteLine(
            $"Mean ΔE00 over {cameras.Length} cameras\n\n| Reference | Light | Reflectances | Matrix | Profile | Gain | Profile, spoiled | Argyll | Argyll, spoiled |\n|---|---|---|---|---|---|---|---|---|"
        );
        foreach (var (name, reference) in new[] { ("measured", real), ("built-in", known) })
        {
            foreach (Light light in (Light[])[Light.Parse("A"), Light.Parse("D65")])
            {
                double[][][] scores =
                [
                    .. cameras
                        .AsParallel()
                        .Select(
                            (camera, i) => Score(camera, light, real, reference, sets.Select(set => set.Spectra), i)
                        ),
                ];
                foreach (var (index, set) in sets.Index())
                {
                    double[] m =
                    [
                        .. Enumerable.Range(0, 5).Select(column => scores.Average(camera => camera[index][column])),
                    ];
                    Console.WriteLine(
                        Invariant(
                            $"| {name} | {light.Name} | {set.Name} | {m[0]:0.00} | {m[1]:0.00} | {100 * (1 - m[1] / m[0]):0}% | {m[2]:0.00} | {m[3]:0.00} | {m[4]:0.00} |"
                        )
                    );
                }
            }
        }
    }

    private static double[][] Score(
        Sensor camera,
        Light light,
        Chart real,
        Chart reference,
        IEnumerable<IReadOnlyList<Spectrum>> sets,
        int seed
    )
    {
        using var scratch = new Scratch();
        foreach (var (name, scene) in new[] { ("clean", Scenes.Small), ("spoiled", Scenes.Spoiled) })
        {
            string capture = scratch.Capture($"{name}.dng", light.Name, scene with { Seed = seed }, camera, real);
            ProfileResult result = ChartProfiling.Run(
                [new(light, new FrameSet(capture))],
                new(new(reference), new()),
                new(),
                drawOverlays: false
            );
            ProfileOutputs.Write(result, new(scratch[name], Report: null));
            // Argyll gets the same uncorrected readings and the same reference.
            scratch.Run("colprof", "-am", "-D", name, "-O", $"{name}.icc", $"{name}/{light.Name}/patches");
        }
        Triple neutral = camera.Neutral(light.Spectrum);
        double Argyll(string name, IReadOnlyList<Spectrum> spectra)
        {
            using var file = Engine.Files.InputFile.Open(scratch[$"{name}.icc"]);
            Matrix3 matrix = IccProfile.Read(file).RgbToPcs;
            // Its profile takes unbalanced values; a converter balances its result on the true white, as it does ours.
            matrix = ChromaticAdaptation.Bradford.Between(matrix * neutral, Xyz.D50) * matrix;
            return Converter.MeanError(reflectance => matrix * camera.See(reflectance, light.Spectrum), light, spectra);
        }
        double Ours(string name, IReadOnlyList<Spectrum> spectra, bool withMap) =>
            Converter.MeanError(scratch[$"{name}/profile.dcp"], camera, light, spectra, withMap);
        return
        [
            .. sets.Select(spectra =>
                new[]
                {
                    Ours("clean", spectra, false),
                    Ours("clean", spectra, true),
                    Ours("spoiled", spectra, true),
                    Argyll("clean", spectra),
                    Argyll("spoiled", spectra),
                }
            ),
        ];
    }
}
