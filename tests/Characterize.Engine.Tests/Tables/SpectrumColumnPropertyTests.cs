using Characterize.Engine.Files;
using static Characterize.Engine.Tests.Tables.SpectrumFiles;

namespace Characterize.Engine.Tests.Tables;

/// <summary>
/// Columns are renamed, reordered, added and put in other units. The result is the same, and an added column is named.
/// </summary>
public sealed class SpectrumColumnPropertyTests : IDisposable
{
    private const int Trials = 300;
    private const double Rounding = 1e-5;

    private static readonly string[][] ColorNames =
    [
        ["R", "G", "B"],
        ["red", "green", "blue"],
        ["Red response", "Green response", "Blue response"],
        ["cam_r", "cam_g", "cam_b"],
        ["Rouge", "Vert", "Bleu"],
        ["ch2", "ch1", "ch0"],
    ];

    private static readonly string[] Extras = ["R_err", "sigma", "Dark", "uncertainty (%)", "Temperature", "noise"];

    private readonly Scratch scratch = new();

    [Fact]
    public void SensitivitiesReadTheSame()
    {
        for (int seed = 0; seed < Trials; seed++)
        {
            var random = new Random(seed);
            bool perPhoton = random.Next(2) == 0;
            string[] names = Any(random, ColorNames);

            SpectrumColumn Channel(Spectrum curve, int k)
            {
                var (unit, scale) = Any(random, [("", 1), (" (%)", 100), (" [percent]", 100), (" (fraction)", 1)]);
                string heading = (perPhoton ? "QE " : "") + names[k] + unit;
                return new SpectrumColumn(heading, (perPhoton ? PerPhoton(curve) : curve).Scale(scale));
            }

            Check(random, [.. Camera.Select(Channel)], path => ReadCamera(path), Camera);
        }
    }

    [Fact]
    public void LightsReadTheSame()
    {
        Spectrum lamp = Illuminants.Fluorescent(11);
        SpectrumColumn[] spellings =
        [
            new("power", lamp),
            new("SPD (%)", lamp.Scale(100 / lamp.Max)),
            new("Ee [µW/cm²/nm]", lamp.Scale(30)),
            new("Strahlung", lamp.Scale(1e-4)),
            new("PFD", InPhotons(lamp)),
            new("Irradiance (umol/m2/s/nm)", InPhotons(lamp).Scale(0.01)),
            new("photons/s/nm", InPhotons(lamp).Scale(1e15)),
        ];

        for (int seed = 0; seed < Trials; seed++)
        {
            var random = new Random(seed);
            Check(random, [Any(random, spellings)], path => ReadLight(path), [lamp]);
        }
    }

    public void Dispose() => scratch.Dispose();

    private static T Any<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];

    private void Check(
        Random random,
        SpectrumColumn[] data,
        Func<string, ReadSpectra> read,
        IReadOnlyList<Spectrum> expected
    )
    {
        var (heading, scale) = Any(random, [("nm", 1), ("Wavelength (µm)", 1e-3), ("lambda [Å]", 10), ("Longueur", 1)]);
        SpectrumColumn Extra(string name) => new(name, Spectrum.Of(_ => 0.05 * random.NextDouble()));

        SpectrumColumn[] added = [.. Extras.Where(_ => random.Next(4) == 0).Select(Extra)];
        SpectrumColumn[] counter = random.Next(3) == 0 ? [new("No", Spectrum.OfBands(band => band + 1))] : [];
        SpectrumColumn[] columns = [new(heading, Nanometres.Values.Scale(scale)), .. data, .. added, .. counter];
        random.Shuffle(columns);

        string headings = string.Join(", ", columns.Select(column => column.Heading));
        string path = scratch.Write("spectra.csv", Csv(columns));
        ReadSpectra? result = Attempt.OrNull(() => read(path));

        Assert.True(result?.DistanceFrom(expected) < Rounding, $"{headings}: {result?.Said ?? "refused"}");
        Assert.All(added, column => Assert.Contains($"'{column.Heading}'", result!.Warnings, StringComparison.Ordinal));
        Assert.True(added.Length > 0 || result!.Warnings.Length == 0, $"{headings}: {result!.Warnings}");
    }
}
