using Characterize.Engine.Files;
using Characterize.Engine.Shoots;

namespace Characterize.Cli.Workbench;

/// <summary>
/// References, lamps and layouts from elsewhere. The browser hands over their bytes and we keep a copy in the folder,
/// so the server reads nothing outside it, and the folder stays whole when it is moved.
/// </summary>
internal static class CopiedFiles
{
    public static IEnumerable<string> In(string folder)
    {
        string copies = Path.Combine(folder, ChoicesFile.Stem);
        return Directory.Exists(copies) ? Directory.EnumerateFiles(copies, "*", new EnumerationOptions()) : [];
    }

    /// <summary>Returns its path in the folder. It never replaces a file that differs.</summary>
    public static string Add(string folder, string givenName, byte[] content)
    {
        if (content.Length == 0)
            throw new InputException(givenName, "the file is empty");

        string name = Paths.SafeName(Path.GetFileName(givenName));
        if (new ShootFile(name, name).IsCapture)
            throw new InputException(givenName, "this is a capture; put it in the folder yourself");

        string key = $"{ChoicesFile.Stem}/{name}";
        for (int repeat = 2; HoldsOther(ShootChoices.PathOf(folder, key), content); repeat++)
            key = $"{ChoicesFile.Stem}/{Path.GetFileNameWithoutExtension(name)}-{repeat}{Path.GetExtension(name)}";

        using var outputs = new OutputSet(CancellationToken.None);
        outputs.Add(ShootChoices.PathOf(folder, key), content);
        outputs.Commit();
        return key;
    }

    private static bool HoldsOther(string path, byte[] content) =>
        File.Exists(path)
        && (FileStamp.Of(path).Length != content.Length || !File.ReadAllBytes(path).SequenceEqual(content));
}
