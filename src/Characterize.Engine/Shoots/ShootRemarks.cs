using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;

namespace Characterize.Engine.Shoots;

/// <summary>
/// Remarks on several files of a shoot at once, so that a full card draws a few lines and not hundreds.
/// </summary>
internal static class ShootRemarks
{
    /// <summary>Keeps a message short.</summary>
    private const int MostFilesNamed = 20;

    public static string List(IEnumerable<ShootFile> files) => List([.. files.Select(file => file.Name)]);

    public static void Taken(IEnumerable<ShootFile> files, string how) =>
        Add(files, names => Finding.Note($"{names}: taken as {how}."));

    public static void Unused(IEnumerable<ShootFile> files, string why, string remedy) =>
        Add(files, names => new Finding(Finding.UnusedCode, Severity.Warning, $"{names}: not used, {why}.", remedy));

    /// <summary>For files whose content is used in a better form, so that nothing is lost.</summary>
    public static void Superseded(IEnumerable<ShootFile> files, string why) =>
        Add(files, names => new Finding(
            Finding.UnusedCode,
            Severity.Note,
            $"{names}: not used, {why}.",
            "None is needed."
        ));

    public static void Damaged(ShootFile file, Exception failure) =>
        Unused(
            [file],
            $"as {(failure as InputException)?.Cause ?? failure.Message}",
            "Copy it again, or leave it out."
        );

    /// <summary>What a remark from here says of each of its files, as a sentence.</summary>
    public static string WithoutNames(Finding remark)
    {
        string names = List(remark.Files);
        string said = remark.Message[$"{names}: ".Length..];
        return char.ToUpperInvariant(said[0]) + said[1..];
    }

    private static string List(IReadOnlyList<string> names)
    {
        string more = names.Count > MostFilesNamed ? $" and {names.Count - MostFilesNamed} more" : "";
        return string.Join(", ", names.Take(MostFilesNamed)) + more;
    }

    private static void Add(IEnumerable<ShootFile> files, Func<string, Finding> remarkOn)
    {
        ShootFile[] all = [.. files];
        if (all.Length == 0)
            return;

        string names = List(all);
        Remarks.Add(names, remarkOn(names).About(all.Select(file => file.Name)));
    }
}
