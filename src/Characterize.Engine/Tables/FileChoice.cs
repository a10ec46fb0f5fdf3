using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>A file, and which of its several spectra or cameras is meant: <c>file#name</c> or <c>file#3</c>.</summary>
/// <param name="Path">The file.</param>
/// <param name="Choice">A name, or a number from 1; null if none was given.</param>
internal sealed record FileChoice(string Path, string? Choice)
{
    /// <summary>The names of the file and of the entry may each hold a # too.</summary>
    public static FileChoice Parse(string text)
    {
        if (File.Exists(text))
            return new FileChoice(text, null);

        for (int mark = text.LastIndexOf('#'); mark > 0; mark = text.LastIndexOf('#', mark - 1))
        {
            if (System.IO.Path.Exists(text[..mark]))
                return new FileChoice(text[..mark], text[(mark + 1)..]);
        }
        return new FileChoice(text, null);
    }

    /// <summary>The place of the chosen entry. A file with one entry needs no choice.</summary>
    /// <param name="names">The file's entries.</param>
    /// <param name="plural">What they are, such as "cameras".</param>
    public int IndexIn(IReadOnlyList<string> names, string plural)
    {
        if (Choice is null && names.Count == 1)
            return 0;

        int[] matches = Matches(names);
        if (matches is [int only])
            return only;
        if (int.TryParse(Choice, out int number) && number >= 1 && number <= names.Count)
            return number - 1;

        string fault = Choice is null ? "one is needed" : $"{matches.Length} of them are called '{Choice}'";
        throw new InputException(
            Path,
            $"it holds {names.Count} {plural} ({Listing.Of(names)}), and {fault}; "
                + $"choose it as {Path}#1, by number or name"
        );
    }

    /// <summary>Spaces and punctuation count only where they tell two names apart.</summary>
    private int[] Matches(IReadOnlyList<string> names)
    {
        int[] Where(Func<string, bool> test) => [.. Enumerable.Range(0, names.Count).Where(i => test(names[i]))];

        int[] exact = Where(name => name.Equals(Choice, StringComparison.OrdinalIgnoreCase));
        string key = Table.Key(Choice);
        return exact.Length > 0 || key.Length == 0 ? exact : Where(name => Table.Key(name) == key);
    }
}
