using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Shoots;

/// <summary>A folder whose files or subfolders are named for their light: A.dng, D65-2.dng, D65-dark.dng, A/flat/1.dng.</summary>
internal static class ShootFolder
{
    private static readonly char[] Separators = [' ', '_', '-', '.', '(', ')'];

    public static LitFrames[] Read(string folder)
    {
        if (!Directory.Exists(folder))
            throw new InputException(
                folder,
                File.Exists(folder)
                    ? "this is a file; say which light it is under, as in --under D65 FILE, or give a shoot folder"
                    : "the folder does not exist"
            );
        var files = Directory
            .EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 2 })
            .Order(StringComparer.Ordinal)
            .Select(path =>
                (
                    Path: path,
                    Parts: Path.ChangeExtension(Path.GetRelativePath(folder, path), null)
                        .Split(Path.DirectorySeparatorChar)
                )
            )
            .Where(file =>
                CaptureReader.HasCaptureExtension(file.Path)
                || Path.GetExtension(file.Path).ToLowerInvariant() is ".csv" or ".ti3"
            )
            .Where(file => file.Parts[^1] != "overlay")
            // A camera's JPEG beside its raw is not a second frame.
            .GroupBy(file => string.Join('/', file.Parts))
            .Select(same => same.MinBy(file => Rank(file.Path)))
            .Select(file => (file.Path, Light: LightIn(file.Parts[0], file.Path), Role: RoleIn(file.Parts)))
            .Where(file => file.Light is not null || file.Role is not null)
            .ToArray();
        LitFrames[] shots =
        [
            .. files
                .Where(file => file.Role is null)
                .GroupBy(file => file.Light!)
                .Select(frames =>
                {
                    string[] Of(string role) =>
                        [
                            .. files
                                .Where(file => file.Role == role && (file.Light ?? frames.Key) == frames.Key)
                                .Select(file => file.Path),
                        ];
                    int best = Math.Max(frames.Min(file => Rank(file.Path)), 1);
                    return new LitFrames(
                        Light.Named(frames.Key)!,
                        new FrameSet(
                            [.. frames.Where(file => Rank(file.Path) <= best).Select(file => file.Path)],
                            Of("dark"),
                            Of("flat")
                        )
                    );
                }),
        ];
        return shots.Length > 0
            ? shots
            : throw new InputException(
                folder,
                "no capture here is named for its light, as A.dng or D65/ are; rename them, or give --under LIGHT FILE"
            );
    }

    private static int Rank(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".dng" => 0,
            ".jpg" or ".jpeg" => 2,
            ".csv" or ".ti3" => 3,
            _ => 1,
        };

    private static string? RoleIn(string[] parts) =>
        parts
            .SelectMany(part => part.ToLowerInvariant().Split(Separators))
            .Select(word => word.TrimEnd("0123456789s".ToCharArray()))
            .FirstOrDefault(word => word is "dark" or "flat");

    private static string? LightIn(string name, string path)
    {
        if (Light.Named(name) is { } whole)
            return whole.Name;
        // Among other words, D90 is a camera and f8 an aperture, unless nothing else names a light.
        string[] found =
        [
            .. (
                name.Contains("studio-tungsten", StringComparison.OrdinalIgnoreCase)
                    ? ["studio-tungsten"]
                    : name.Split(Separators)
            )
                .Where(word =>
                    word.ToUpperInvariant()
                        is not (['D', ..] and not ("D50" or "D55" or "D65" or "D75"))
                            and not [_, _, 'K']
                            and not [_, 'K']
                )
                .Select(word => Light.Named(word)?.Name)
                .OfType<string>()
                .Distinct(),
        ];
        string[] likely = found.Length > 1 ? [.. found.Where(light => light[0] != 'F')] : found;
        return likely.Length == Math.Min(found.Length, 1)
            ? likely.FirstOrDefault()
            : throw new InputException(
                path,
                $"its name fits several lights ({string.Join(", ", found)}); rename it, or give --under LIGHT FILE"
            );
    }
}
