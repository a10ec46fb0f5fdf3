namespace Characterize.Spectral.Spectra;

/// <summary>The tables under data/, embedded at build time and named for their files.</summary>
internal static class StandardTables
{
    /// <summary>The rows below the header, split into cells.</summary>
    public static string[][] Rows(string table)
    {
        using var reader = new StreamReader(typeof(StandardTables).Assembly.GetManifestResourceStream(table)!);
        string[] lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(lines[1..], line => line.Split(','));
    }

    /// <summary>A spectrum for each column after the first, which holds the wavelengths.</summary>
    public static Spectrum[] Spectra(string table, Extrapolation outside) => ResampleColumns(Rows(table), outside);

    /// <summary>The CIE's 5 nm observer tables are every fifth row of its 1 nm ones, not band averages.</summary>
    public static Spectrum[] EveryFifthNanometre(string table)
    {
        string[][] rowsOnGrid = Array.FindAll(Rows(table), row => Number(row[0]) % Spectrum.Step == 0);
        return ResampleColumns(rowsOnGrid, Extrapolation.Zero);
    }

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static Spectrum[] ResampleColumns(string[][] rows, Extrapolation outside)
    {
        double[] wavelengths = Column(rows, 0);

        var spectra = new Spectrum[rows[0].Length - 1];
        for (int i = 0; i < spectra.Length; i++)
            spectra[i] = Spectrum.Resample(wavelengths, Column(rows, i + 1), outside);
        return spectra;
    }

    private static double[] Column(string[][] rows, int index) => Array.ConvertAll(rows, row => Number(row[index]));
}
