namespace Characterize.Spectral.Spectra;

/// <summary>The tables under data/, embedded at build time.</summary>
internal static class StandardTables
{
    /// <summary>The rows below the header, split into cells.</summary>
    public static string[][] Rows(string table)
    {
        using var reader = new StreamReader(typeof(StandardTables).Assembly.GetManifestResourceStream(table)!);
        return
        [
            .. reader
                .ReadToEnd()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Skip(1)
                .Select(line => line.Split(',')),
        ];
    }

    public static Spectrum[] Spectra(string table, Extrapolation outside) => Columns(Rows(table), outside);

    /// <summary>The CIE's 5 nm observer tables are every fifth row of its 1 nm ones, not band averages.</summary>
    public static Spectrum[] EveryFifthNanometre(string table) =>
        Columns([.. Rows(table).Where(row => Number(row[0]) % 5 == 0)], Extrapolation.Zero);

    public static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static Spectrum[] Columns(string[][] rows, Extrapolation outside)
    {
        double[] Column(int index) => Array.ConvertAll(rows, row => Number(row[index]));
        double[] wavelengths = Column(0);
        return
        [
            .. Enumerable
                .Range(1, rows[0].Length - 1)
                .Select(index => Spectrum.Resample(wavelengths, Column(index), outside)),
        ];
    }
}
