using System.Text;

namespace Characterize.Cli.Shells;

/// <summary>
/// Splits a command line by Microsoft's "Parsing C command-line arguments", with one difference. By those rules the
/// last quote of "C:\my shoot\" is escaped, and the word swallows the rest of the line. Here it ends the word.
/// </summary>
internal sealed class WindowsLine
{
    private readonly string line;
    private readonly StringBuilder word = new();
    private int at;
    private bool isInQuotes;

    private WindowsLine(string line) => this.line = line;

    public static List<string> Split(string line)
    {
        var reader = new WindowsLine(line);
        List<string> words = [];
        while (reader.at < line.Length)
        {
            if (reader.IsGap(reader.at))
                reader.at++;
            else
                words.Add(reader.ReadWord());
        }
        return words;
    }

    private bool IsGap(int place) => place >= line.Length || line[place] is ' ' or '\t';

    private bool Has(char letter, int place) => place < line.Length && line[place] == letter;

    private string ReadWord()
    {
        word.Clear();
        while (at < line.Length && (isInQuotes || !IsGap(at)))
        {
            if (Has('\\', at))
                ReadBackslashes();
            else if (Has('"', at))
                ReadQuote();
            else
                word.Append(line[at++]);
        }
        return word.ToString();
    }

    private void ReadQuote()
    {
        at++;
        if (isInQuotes && Has('"', at))
            word.Append(line[at++]);
        else
            isInQuotes = !isInQuotes;
    }

    private void ReadBackslashes()
    {
        int start = at;
        while (Has('\\', at))
            at++;

        int count = at - start;
        bool escapesQuote = int.IsOddInteger(count);
        if (!Has('"', at) || (escapesQuote && ClosesFolder()))
        {
            word.Append('\\', count);
            return;
        }

        word.Append('\\', count / 2);
        if (escapesQuote)
            word.Append(line[at++]);
    }

    /// <summary>The second quote of "the \"best\" one" pairs with the first, and closes nothing.</summary>
    private bool ClosesFolder() =>
        isInQuotes && IsGap(at + 1) && int.IsEvenInteger(word.ToString().AsSpan().Count('"'));
}
