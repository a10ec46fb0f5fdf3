using System.Text;

namespace Characterize.Spectral.Spectra;

/// <summary>
/// The tables under data/, embedded at build time and named for their files. Every run reads tens of thousands of their
/// numbers, so they are parsed where they lie.
/// </summary>
internal static class StandardTables
{
    /// <summary>Whole numbers of up to so many digits are exact as doubles.</summary>
    private const int ExactDigits = 15;

    /// <summary>The rows below the header, split into cells.</summary>
    public static string[][] Rows(string table)
    {
        ReadOnlySpan<byte> text = TextOf(table);
        List<string[]> rows = [];
        foreach (Range line in LinesIn(text))
            rows.Add(Encoding.UTF8.GetString(text[line]).Split(','));
        return [.. rows];
    }

    /// <summary>The same for a table that holds only numbers.</summary>
    public static double[][] Numbers(string table)
    {
        ReadOnlySpan<byte> text = TextOf(table);
        List<double[]> rows = [];
        foreach (Range line in LinesIn(text))
        {
            rows.Add(new double[CellsIn(text[line])]);
            Parse(text[line], rows[^1]);
        }
        return [.. rows];
    }

    /// <summary>A spectrum for each column after the first, which holds the wavelengths.</summary>
    public static Spectrum[] Spectra(string table, Extrapolation outside) =>
        Spectra(table, outside, isWanted: _ => true);

    /// <summary>The CIE's 5 nm observer tables are every fifth row of its 1 nm ones, not band averages.</summary>
    public static Spectrum[] EveryFifthNanometre(string table) =>
        Spectra(table, Extrapolation.Zero, isWanted: nm => nm % Spectrum.Step == 0);

    private static Spectrum[] Spectra(string table, Extrapolation outside, Func<double, bool> isWanted)
    {
        ReadOnlySpan<byte> text = TextOf(table);
        List<Range> lines = [];
        List<double> wavelengths = [];
        foreach (Range line in LinesIn(text))
        {
            double wavelength = NextNumber(text[line], out _);
            if (!isWanted(wavelength))
                continue;

            lines.Add(line);
            wavelengths.Add(wavelength);
        }

        var row = new double[CellsIn(text[lines[0]])];
        double[][] spectra = [.. row.Skip(1).Select(_ => new double[Spectrum.Count])];
        List<Resampling.Share> allShares = Resampling.SharesOf([.. wavelengths], outside);
        foreach (IGrouping<int, Resampling.Share> shares in allShares.GroupBy(share => share.Measurement))
        {
            Parse(text[lines[shares.Key]], row);
            foreach (Resampling.Share share in shares)
            {
                for (int i = 0; i < spectra.Length; i++)
                    spectra[i][share.Band] += share.Weight * row[i + 1];
            }
        }
        return Array.ConvertAll(spectra, values => new Spectrum(values));
    }

    /// <summary>A resource is part of its assembly's image, which stays in memory.</summary>
    private static unsafe ReadOnlySpan<byte> TextOf(string table)
    {
        using var stream = (UnmanagedMemoryStream)typeof(StandardTables).Assembly.GetManifestResourceStream(table)!;
        return new ReadOnlySpan<byte>(stream.PositionPointer, (int)stream.Length);
    }

    /// <summary>Those below the header, without their ends.</summary>
    private static List<Range> LinesIn(ReadOnlySpan<byte> text)
    {
        List<Range> lines = [];
        foreach (Range line in text.SplitAny("\r\n"u8))
        {
            if (!text[line].IsEmpty)
                lines.Add(line);
        }
        return lines[1..];
    }

    private static int CellsIn(ReadOnlySpan<byte> line) => line.Count((byte)',') + 1;

    private static void Parse(ReadOnlySpan<byte> line, Span<double> numbers)
    {
        for (int column = 0; column < numbers.Length; column++)
        {
            numbers[column] = NextNumber(line, out int length);
            line = line[Math.Min(length + 1, line.Length)..];
        }
    }

    /// <summary>
    /// The first cell. The general parser is slow over plain decimals, and one division of two exact numbers rounds as
    /// it does (Clinger 1990).
    /// </summary>
    private static double NextNumber(ReadOnlySpan<byte> line, out int length)
    {
        long digits = 0;
        long divisor = 1;
        int end = 0;
        for (; end < line.Length && char.IsAsciiDigit((char)line[end]); end++)
            digits = 10 * digits + (line[end] - '0');
        if (end < line.Length && line[end] == '.')
            end++;
        for (; end < line.Length && char.IsAsciiDigit((char)line[end]); end++)
        {
            digits = 10 * digits + (line[end] - '0');
            divisor *= 10;
        }

        length = end;
        bool isWholeCell = end == line.Length || line[end] == ',';
        if (isWholeCell && end <= ExactDigits)
            return (double)digits / divisor;

        int comma = line.IndexOf((byte)',');
        length = comma < 0 ? line.Length : comma;
        return double.Parse(line[..length], CultureInfo.InvariantCulture);
    }
}
