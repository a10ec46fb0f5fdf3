namespace Characterize.Spectral.Spectra;

/// <summary>The tables under data/, embedded at build time and named for their files.</summary>
internal static class StandardTables
{
    /// <summary>Whole numbers of up to so many digits are exact as doubles.</summary>
    private const int ExactDigits = 15;

    /// <summary>The rows below the header, split into cells.</summary>
    public static string[][] Rows(string table) => [.. Lines(table).Select(line => line.Split(','))];

    /// <summary>The same for a table that holds only numbers.</summary>
    public static double[][] Numbers(string table) => [.. Lines(table).Select(NumbersIn)];

    /// <summary>A spectrum for each column after the first, which holds the wavelengths.</summary>
    public static Spectrum[] Spectra(string table, Extrapolation outside) => ResampleColumns(Numbers(table), outside);

    /// <summary>The CIE's 5 nm observer tables are every fifth row of its 1 nm ones, not band averages.</summary>
    public static Spectrum[] EveryFifthNanometre(string table)
    {
        double[][] rowsOnGrid = Array.FindAll(Numbers(table), row => row[0] % Spectrum.Step == 0);
        return ResampleColumns(rowsOnGrid, Extrapolation.Zero);
    }

    /// <summary>
    /// Every run reads tens of thousands of plain decimals, over which the general parser is slow. One division
    /// of two exact numbers rounds as that does (Clinger 1990).
    /// </summary>
    public static double Number(ReadOnlySpan<char> cell)
    {
        long digits = 0;
        long divisor = 1;
        bool isPastPoint = false;
        foreach (char symbol in cell)
        {
            if (symbol == '.')
            {
                isPastPoint = true;
                continue;
            }
            if (!char.IsAsciiDigit(symbol) || cell.Length > ExactDigits)
                return double.Parse(cell, CultureInfo.InvariantCulture);

            digits = 10 * digits + (symbol - '0');
            divisor *= isPastPoint ? 10 : 1;
        }
        return (double)digits / divisor;
    }

    private static IEnumerable<string> Lines(string table)
    {
        using var reader = new StreamReader(typeof(StandardTables).Assembly.GetManifestResourceStream(table)!);
        reader.ReadLine();
        while (reader.ReadLine() is { Length: > 0 } line)
            yield return line;
    }

    private static double[] NumbersIn(string line)
    {
        var numbers = new double[line.AsSpan().Count(',') + 1];
        int column = 0;
        foreach (Range cell in line.AsSpan().Split(','))
            numbers[column++] = Number(line.AsSpan(cell));
        return numbers;
    }

    private static Spectrum[] ResampleColumns(double[][] rows, Extrapolation outside)
    {
        double[] wavelengths = Array.ConvertAll(rows, row => row[0]);

        // Resampling is linear, so each band of all the spectra is one weighted sum of the rows.
        double[][] bands = Resampling.ToBands(wavelengths, rows, outside);

        var spectra = new Spectrum[rows[0].Length - 1];
        for (int i = 0; i < spectra.Length; i++)
        {
            var values = new double[Spectrum.Count];
            for (int band = 0; band < values.Length; band++)
                values[band] = bands[band][i + 1];
            spectra[i] = new Spectrum(values);
        }
        return spectra;
    }
}
