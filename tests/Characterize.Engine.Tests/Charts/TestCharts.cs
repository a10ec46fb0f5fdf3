using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.Charts;

/// <summary>Makes, photographs and compares charts.</summary>
internal static class TestCharts
{
    /// <summary>A chart of Munsell chips, with greys where the layout has them.</summary>
    public static Chart Invented(ChartLayout layout, int seed)
    {
        Spectrum[] chips = [.. StandardReflectances.MunsellChips];
        new Random(seed).Shuffle(chips);

        Spectrum[] spectra = chips[..layout.Count];
        foreach (var (index, number) in (layout.Greys ?? []).Index())
            spectra[number - 1] = Samples.Chart.Reflectances[18 + index % 6];

        string NameOf(int patch) => $"{(char)('A' + patch % layout.Columns)}{patch / layout.Columns + 1}";
        return new(layout, [.. Enumerable.Range(0, layout.Count).Select(NameOf)], spectra, "invented");
    }

    public static Capture Shoot(Chart chart, Scene scene, string light = "D65")
    {
        var bytes = new MemoryStream();
        Simulator.Of(ModelSensors.KodakDcs200, Light.Parse(light), chart, scene).WriteDng(bytes);
        return CaptureReader.Open(new InputFile("chart.dng", bytes.ToArray()), new());
    }

    public static IEnumerable<double> Differences(Chart first, Chart second) =>
        first.Reflectances.Zip(second.Reflectances, (a, b) =>
            ColorDifference.DeltaE2000(Greys.UnderD50(a), Greys.UnderD50(b))
        );
}
