using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Shoots;

/// <summary>
/// A folder whose files or subfolders are named for their light: A.dng, D65-2.dng, D65-dark.dng, A/flat/1.dng.
/// docs/shooting.md gives the rules.
/// </summary>
internal static class ShootFolder
{
    /// <summary>Subfolders go as deep as A/flat/.</summary>
    private const int DeepestSubfolder = 2;

    /// <summary>The kinds of file, the best to profile from first.</summary>
    private enum Format
    {
        Dng,
        OtherCapture,
        Jpeg,
        Readings,
    }

    public static LitFrames[] Read(string folder)
    {
        if (File.Exists(folder))
        {
            throw new InputException(
                folder,
                "this is a file; say which light it is under, as in --under D65 FILE, or give a shoot folder"
            );
        }
        if (!Directory.Exists(folder))
            throw new InputException(folder, "the folder does not exist");

        ShootFile[] files = [.. FindFiles(folder).Select(path => Identify(folder, path))];
        IEnumerable<ShootFile> chartFrames = files.Where(file => file.Role == FrameRole.Chart);
        string[] lights = [.. chartFrames.Select(file => file.Light).OfType<string>().Distinct()];
        if (lights.Length == 0)
        {
            throw new InputException(
                folder,
                "no capture here is named for its light, as A.dng or D65/ are; rename them, or give --under LIGHT FILE"
            );
        }

        return [.. lights.Select(light => new LitFrames(Light.Named(light)!, FramesUnder(light, files)))];
    }

    private static IEnumerable<string> FindFiles(string folder)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = DeepestSubfolder };
        IEnumerable<string> paths = Directory.EnumerateFiles(folder, "*", options).Order(StringComparer.Ordinal);
        IEnumerable<string> frames = paths.Where(path =>
            (CaptureReader.HasCaptureExtension(path) || FormatOf(path) == Format.Readings) && !IsOurOverlay(path)
        );

        // A camera's JPEG beside its raw is not a second frame.
        return frames.GroupBy(path => Path.ChangeExtension(path, null)).Select(twins => twins.MinBy(FormatOf)!);
    }

    private static bool IsOurOverlay(string path) => Path.GetFileNameWithoutExtension(path) == "overlay";

    private static ShootFile Identify(string folder, string path)
    {
        string withoutExtension = Path.ChangeExtension(Path.GetRelativePath(folder, path), null);
        string[] names = withoutExtension.Split(Path.DirectorySeparatorChar);
        return new ShootFile(path, FrameNames.LightIn(names[0], path), FrameNames.RoleIn(names));
    }

    private static FrameSet FramesUnder(string light, ShootFile[] files)
    {
        // A dark frame or a flat field that names no light serves every light.
        string[] Serving(FrameRole role) =>
            [.. files.Where(file => file.Role == role && (file.Light ?? light) == light).Select(file => file.Path)];

        IEnumerable<ShootFile> charts = files.Where(file => file.Role == FrameRole.Chart && file.Light == light);
        string[] frames = KeepBestFormat([.. charts.Select(file => file.Path)]);
        return new FrameSet(frames, Serving(FrameRole.Dark), Serving(FrameRole.Flat));
    }

    /// <summary>DNGs and other captures go together. JPEGs, and then readings, serve for want of better.</summary>
    private static string[] KeepBestFormat(string[] paths)
    {
        Format best = paths.Min(FormatOf);
        return [.. paths.Where(path => FormatOf(path) == best || FormatOf(path) == Format.OtherCapture)];
    }

    private static Format FormatOf(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".dng" => Format.Dng,
            ".jpg" or ".jpeg" => Format.Jpeg,
            ".csv" or ".ti3" => Format.Readings,
            _ => Format.OtherCapture,
        };

    /// <summary>A file, with the light that its name gives, if any.</summary>
    private sealed record ShootFile(string Path, string? Light, FrameRole Role);
}
