namespace Characterize.Engine.Tables;

/// <summary>Guesses what separates the fields of delimited text: whatever makes the most numbers of them.</summary>
internal static class FieldSeparator
{
    /// <summary>Stands for any run of spaces and tabs.</summary>
    public const char Spaces = ' ';

    /// <summary>The lines that are tried, spread over the file. A judgement: enough to outvote a header.</summary>
    private const int SampleLines = 200;

    /// <summary>The characters of each line that are tried. A judgement: a few hundred fields.</summary>
    private const int SampleLength = 2000;

    /// <summary>
    /// What a number counts for between commas. A judgement: splitting at decimal commas can make two numbers of one,
    /// so this is just under a half.
    /// </summary>
    private const double CommaWeight = 0.45;

    /// <summary>The same between spaces. A judgement: they often pad another separator, so they count least.</summary>
    private const double SpaceWeight = 0.3;

    /// <summary>The separators, in the order that settles a tie.</summary>
    private const string Candidates = "\t;|, ";

    /// <summary>The order in which they are looked for, where none makes a number.</summary>
    private const string CandidatesForText = "\t;,| ";

    /// <param name="text">The whole table.</param>
    /// <param name="rowCount">The number of its lines that are not blank.</param>
    public static char Guess(string text, int rowCount)
    {
        List<string> sample = Sample(text, rowCount);

        char best = Candidates.MaxBy(separator => Score(separator, sample));
        if (Score(best, sample) > 0)
            return best;

        foreach (char separator in CandidatesForText)
        {
            if (sample.Exists(line => line.Contains(separator, StringComparison.Ordinal)))
                return separator;
        }
        return ',';
    }

    private static List<string> Sample(string text, int rowCount)
    {
        int stride = rowCount / SampleLines + 1;

        List<string> sample = [];
        int row = 0;
        foreach (ReadOnlySpan<char> line in text.EnumerateLines())
        {
            if (line.IsWhiteSpace())
                continue;

            if (row % stride == 0)
                sample.Add(line[..Math.Min(line.Length, SampleLength)].ToString());
            row++;
        }
        return sample;
    }

    private static double Score(char separator, List<string> sample)
    {
        double weight = separator switch
        {
            ',' => CommaWeight,
            Spaces => SpaceWeight,
            _ => 1,
        };
        return weight * sample.Sum(line => CountNumbers(line, separator));
    }

    private static int CountNumbers(string line, char separator)
    {
        string[] fields =
            separator == Spaces
                ? line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
                : line.Split(separator);

        // A line that stays whole says nothing for the separator.
        return fields.Length > 1 ? fields.Count(field => CellParser.IsNumber(field)) : 0;
    }
}
