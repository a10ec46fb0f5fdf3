using Characterize.Engine.Rendering;
using Characterize.Spectral.Sensors;

namespace Characterize.Benchmarks;

/// <summary>Writes the simulated files under examples/.</summary>
internal static class Examples
{
    public static void Write()
    {
        Directory.CreateDirectory(Samples.Example("shoot"));
        foreach (var (light, seed) in new[] { ("A", 1), ("D65", 2) })
        {
            using FileStream file = File.Create(Samples.Example($"shoot/{light}.dng"));
            Samples
                .Simulated(light, Scenes.Small with { Seed = seed, Fill = 0.95, Degrees = 3 - 2 * seed })
                .WriteDng(file);
        }
        void Table(string name, string text) =>
            File.WriteAllText(Samples.Example(name), "# Simulated: a modelled camera, not a measured one\n" + text);
        Table("camera.csv", Samples.Sensitivities());
        Table("oecf.csv", Bench.ExposureSeries(value => Math.Pow(value, 1 / 2.2)));
        Table("scan.csv", Bench.Scan(ModelSensors.Typical, value => 1.3 * Math.Tanh(0.9 * value), step: 2));
        Table("colorimeter.csv", Bench.ColorimeterTable(ModelSensors.Typical, 2.8, 4, 5.6, 8));
    }
}
