using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Files;

/// <summary>
/// Says what was assumed about an input, or left out of it, from wherever that is decided. The remark goes into the
/// run's <see cref="InputAccount"/>, and from there into the terminal, the JSON and the report of every command.
/// </summary>
internal static class Remarks
{
    /// <summary>Those of the run so far, in the order of its inputs.</summary>
    public static IReadOnlyList<Finding> SoFar => InputAccount.Current.Findings;

    /// <summary>How a file, an option or a name was understood.</summary>
    /// <param name="source">A path, an option or a word, as the user gave it.</param>
    /// <param name="text">A sentence that follows the source's name and a colon.</param>
    /// <param name="when">What the run must meet, earlier or later, for this to be said.</param>
    public static void Assumed(string source, string text, Encounter when = default) =>
        InputAccount.Current.Remark(source, Finding.Note(About(source, text)), when);

    /// <summary>Something that looks like input, and has no effect on the result.</summary>
    /// <remarks>It is withdrawn if the run meets any of <paramref name="unless"/>, earlier or later.</remarks>
    public static void Unused(string source, string text, string remedy, Encounter unless = default)
    {
        var finding = new Finding(Finding.UnusedCode, Severity.Warning, About(source, text), remedy);
        InputAccount.Current.Remark(source, finding, unless: unless);
    }

    /// <summary>Something unused that only asks for what is so anyway, and so leaves the verdict as it is.</summary>
    public static void Needless(string source, string text, Encounter unless = default)
    {
        var finding = new Finding(Finding.UnusedCode, Severity.Note, About(source, text), "It can be left out.");
        InputAccount.Current.Remark(source, finding, unless: unless);
    }

    /// <summary>Names the values that count once, however often they are given.</summary>
    public static void Repeats(IEnumerable<string> values)
    {
        foreach (var (value, _) in values.CountBy(value => value).Where(count => count.Value > 1))
            Needless(value, "given more than once, and used once.");
    }

    /// <summary>Settles the remarks that wait on this.</summary>
    public static void Met(Encounter encounter) => InputAccount.Current.Meet(encounter);

    /// <summary>Something about an input that may make the result wrong, and that no reshoot would mend.</summary>
    public static void Doubtful(string source, string text, string remedy) =>
        Add(source, new Finding(Finding.InputCode, Severity.Warning, About(source, text), remedy));

    public static void Add(string source, Finding finding) => InputAccount.Current.Remark(source, finding);

    /// <summary>A file goes by its name alone, so that a stored result does not give away the user's folders.</summary>
    private static string About(string source, string text) =>
        $"{(Path.Exists(source) ? Paths.LabelOf(source) : source)}: {text}";
}
