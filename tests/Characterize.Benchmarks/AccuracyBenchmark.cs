using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Sampling;
using Characterize.Spectral.Sensors;

namespace Characterize.Benchmarks;

/// <summary>
/// Simulated captures of measured cameras, profiled by us and by Argyll, and scored on reflectances that
/// neither is trained on.
/// </summary>
internal static class AccuracyBenchmark
{
    public static void Run()
    {
        Sensor[] cameras = Cameras();
        List<TestSet> sets = TestSets();

        // The chart in the picture has measured spectra, and the profiler only its published colours, as in a lab.
        Chart known = Chart.Load(Chart.Older);
        Chart real = Corpus.IsPresent
            ? Chart.Load(null, Path.Combine(Corpus.Folder, "reflectances/babelcolor_average.csv"))
            : known;

        Console.WriteLine($"Mean ΔE00 over {cameras.Length} cameras\n");
        Console.WriteLine(
            "| Reference | Light | Reflectances | Matrix | Profile | Gain "
                + "| Profile, spoiled | Argyll | Argyll, spoiled |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        foreach (var (name, reference) in new[] { ("measured", real), ("built-in", known) })
        {
            foreach (Light light in (Light[])[Light.Parse("A"), Light.Parse("D65")])
            {
                Scores[][] byCamera =
                [
                    .. cameras
                        .AsParallel()
                        .Select(
                            (camera, seed) =>
                                Score(camera, light, real, reference, sets.Select(set => set.Spectra), seed)
                        ),
                ];
                foreach (var (index, set) in sets.Index())
                    PrintMeans($"{name} | {light.Name} | {set.Name}", [.. byCamera.Select(scores => scores[index])]);
            }
        }

        if (Corpus.IsPresent)
            ModelBenchmark.Run(real, sets[0].Spectra);
        ColorimeterBenchmark.Run(cameras, sets[0].Spectra);
    }

    private static Sensor[] Cameras()
    {
        if (!Corpus.IsPresent)
            return [ModelSensors.Typical, ModelSensors.KodakDcs200];

        return [.. MeasuredCameras.Academy().Select(camera => camera.Sensor)];
    }

    private static List<TestSet> TestSets()
    {
        List<TestSet> sets = [];
        if (Corpus.IsPresent)
        {
            string academy = Path.Combine(Corpus.Folder, "reflectances/training_spectral.json");
            sets.Add(new("Academy's 190", Training.Load(academy).Reflectances));
            string sg = Path.Combine(Corpus.Folder, "reflectances/ccsg_ref-new.cie");
            sets.Add(new("A ColorChecker SG", Training.Load(sg).Reflectances));
        }
        sets.Add(new("Modelled dyes", Samples.Dyes));

        string? own = Environment.GetEnvironmentVariable("CHARACTERIZE_TEST_SET");
        if (own is not null)
            sets.Add(new(Path.GetFileName(own), Training.Load(own).Reflectances));
        return sets;
    }

    private static void PrintMeans(string heading, Scores[] cameras)
    {
        double matrix = cameras.Average(scores => scores.Matrix);
        double profile = cameras.Average(scores => scores.Profile);
        double spoiled = cameras.Average(scores => scores.SpoiledProfile);
        double argyll = cameras.Average(scores => scores.Argyll);
        double spoiledArgyll = cameras.Average(scores => scores.SpoiledArgyll);

        string ours = Invariant($"{matrix:0.00} | {profile:0.00} | {100 * (1 - profile / matrix):0}% | {spoiled:0.00}");
        Console.WriteLine(Invariant($"| {heading} | {ours} | {argyll:0.00} | {spoiledArgyll:0.00} |"));
    }

    private static Scores[] Score(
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
            Profiling.Write(scratch[name], [new(light, new FrameSet(capture))], reference);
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
            .. sets.Select(spectra => new Scores(
                Matrix: Ours("clean", spectra, withMap: false),
                Profile: Ours("clean", spectra, withMap: true),
                SpoiledProfile: Ours("spoiled", spectra, withMap: true),
                Argyll: Argyll("clean", spectra),
                SpoiledArgyll: Argyll("spoiled", spectra)
            )),
        ];
    }

    private sealed record TestSet(string Name, IReadOnlyList<Spectrum> Spectra);

    /// <summary>One camera's mean ΔE00 on one set.</summary>
    private sealed record Scores(
        double Matrix,
        double Profile,
        double SpoiledProfile,
        double Argyll,
        double SpoiledArgyll
    );
}
