using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>The limit on the size of a table, which every format's reader keeps (docs/limits.md).</summary>
internal static class TableSize
{
    /// <summary>The limit on spectra, with room for an instrument's header. It holds for columns too.</summary>
    public const int MostRows = Limits.Spectra + 1000;

    /// <summary>Twice the limit on columns, since every number may hold a decimal comma.</summary>
    private const int MostSeparators = 2 * MostRows;

    public static InputException TooLarge(string path) =>
        new(path, $"the table has more rows or columns than the limit of {Limits.Spectra} spectra");

    /// <summary>Counts the lines that are not blank, and refuses a text past the limit before it is parsed.</summary>
    public static int CountRowsWithinLimit(string path, ReadOnlySpan<char> text)
    {
        int rowCount = 0;
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            if (!line.IsWhiteSpace())
                rowCount++;

            if (rowCount > MostRows || HasTooManyFields(line))
                throw TooLarge(path);
        }
        return rowCount;
    }

    private static bool HasTooManyFields(ReadOnlySpan<char> line)
    {
        if (line.Length <= MostSeparators)
            return false;

        return line.Count(',') > MostSeparators
            || line.Count(';') > MostSeparators
            || line.Count('\t') > MostSeparators;
    }
}
