using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;

namespace Characterize.Support;

/// <summary>An invented batch of IT8 targets: three dyes on a white base, in the standard's order.</summary>
internal static class It8Batch
{
    private const int Rows = 12;

    /// <summary>The dyes of columns 13 to 19: cyan, magenta, yellow, grey, red, green and blue.</summary>
    private static readonly Triple[] Scales =
    [
        new(0, 0, 1),
        new(0, 1, 0),
        new(1, 0, 0),
        new(1, 1, 1),
        new(1, 1, 0),
        new(1, 0, 1),
        new(0, 1, 1),
    ];

    /// <summary>The seed chooses the maker's own three columns.</summary>
    public static Chart Chart(int seed = 1)
    {
        var random = new Random(seed);
        PatchBox[] boxes = It8.Layout.Boxes!;
        Spectrum[] spectra = [.. boxes.Select(box => Samples.DyeMixture(DensitiesAt(box.Center, random)))];
        return new Chart(It8.Layout, [.. boxes.Select(box => box.Name)], spectra, "invented") { IsMeasured = true };
    }

    /// <summary>A maker's file. <paramref name="rename"/> spells each name, or gives null to leave it out.</summary>
    public static string File(bool spectral, Func<string, string?>? rename = null)
    {
        Chart chart = Chart();
        IEnumerable<object> ValuesOf(Spectrum spectrum)
        {
            Lab lab = Greys.UnderD50(spectrum);
            return spectral ? Samples.At(spectrum) : [lab.L, lab.A, lab.B];
        }

        IEnumerable<string> fields = spectral
            ? Samples.Bands.Select(nm => $"SPECTRAL_{nm}")
            : ["LAB_L", "LAB_A", "LAB_B"];
        IEnumerable<string> sets = chart
            .Names.Select(rename ?? (name => name))
            .Zip(chart.Reflectances)
            .Where(patch => patch.First is not null)
            .Select(patch => Samples.Line(ValuesOf(patch.Second).Prepend(patch.First!)));
        return Samples
            .Cgats("SERIAL \"X1 Batch Average Data\"", fields.Prepend("SAMPLE_ID"), sets)
            .Replace("CGATS.17", "IT8.7/2");
    }

    private static Triple DensitiesAt(Point place, Random random)
    {
        int row = (int)Math.Round(place.Y);
        int column = (int)Math.Round(place.X);
        if (row >= Rows)
            return Triple.One * (1.7 * Math.Pow((column + 1) / 23.0, 1.4));
        if (column >= 19)
            return Triple.Of(_ => 1.2 * random.NextDouble());
        if (column >= 12)
            return Scales[column - 12] * (0.05 + 0.11 * row);

        // Twelve hues down the rows; across, three lightnesses of four chromas each.
        double grey = 1.1 - 0.42 * (column / 4);
        double chroma = grey * 0.2 * (1 + column % 4);
        return Triple.Of(dye => grey + chroma * Math.Cos(Math.Tau * (row / 12.0 - 0.83 + dye / 3.0)));
    }
}
