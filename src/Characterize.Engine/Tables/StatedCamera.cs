using System.Text.RegularExpressions;

namespace Characterize.Engine.Tables;

/// <summary>Finds a camera's name above its sensitivities, and tells it from a title that mentions a camera.</summary>
internal static partial class StatedCamera
{
    /// <summary>A judgement: room for an instrument's header.</summary>
    private const int SearchedLines = 100;

    /// <summary>The name that the file states, or else the file's own.</summary>
    public static string In(SpectralTable spectra)
    {
        Table table = spectra.Source;
        IEnumerable<string> title = table.Rows.Take(Math.Min(spectra.TitleRows, SearchedLines)).Select(LineOf);
        foreach (string line in (table.Preamble ?? []).Concat(title))
        {
            Match statement = Statement().Match(line);
            string name = statement.Groups["name"].Value.Trim(' ', '\t', '"', ',', ';');
            if (name.Length > 0 && (statement.Groups["mark"].Success || !WordOfTitle().IsMatch(name)))
                return name;
        }
        return Path.GetFileNameWithoutExtension(table.Path);
    }

    private static string LineOf(Row row) => row.ToString();

    /// <summary>"#Camera: X", "Camera model = X" or "camera X", at the start of a line.</summary>
    [GeneratedRegex(
        @"^[\s#/%*""]*camera(?:[\s_]?(?:name|model))?(?:\s*(?<mark>[:=""])|\s)(?<name>.*)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Statement();

    /// <summary>Without a colon or quotes, these show that the line is a title, or about something else.</summary>
    [GeneratedRegex(
        @"[:=]|\b(?:spectr|sensitiv|respons|quantum|measur|calibrat|characteri|curve|serial|setting|temperature)"
            + @"|\b(?:QE|SSFs?|RGB|data|test|gain|and|of|for|is|was|with|under)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WordOfTitle();
}
