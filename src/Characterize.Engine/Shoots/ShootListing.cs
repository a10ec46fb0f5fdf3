using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Shoots;

/// <summary>Lists the captures and readings of a shoot, and names what else in it looks like input.</summary>
internal static class ShootListing
{
    /// <summary>Subfolders go as deep as A/flat/, or a card's DCIM/100NIKON/.</summary>
    private const int DeepestSubfolder = 2;

    /// <summary>Files are looked for this deep, to be named as unused. A judgement: it ends a loop of links.</summary>
    private const int DeepestSearch = 6;

    /// <summary>In bytes. A judgement: no readings or lamp spectrum are larger, so such a file is not parsed.</summary>
    private const long LargestTable = 4 << 20;

    /// <summary>
    /// The pictures and tables that this tool writes and never reads from a shoot, without extensions.
    /// </summary>
    private static readonly string[] OurOutputs =
        "overlay profile summary verification comparison ranking measurements estimated-sensitivities".Split(' ');

    private enum Content
    {
        Frame,
        Spectrum,
        Other,
    }

    /// <summary>What looks like input in a folder. Hidden files, sidecars and earlier results don't.</summary>
    public static ShootFile[] InFolder(string folder)
    {
        if (File.Exists(folder))
            throw new InputException(folder, "this is a file among folders; give shoot folders, or one shoot's files");
        if (!Directory.Exists(folder))
            throw new InputException(folder, "the folder does not exist");

        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = DeepestSearch };

        // Names that are not UTF-8 may be read alike.
        IEnumerable<string> paths = Directory
            .EnumerateFiles(folder, "*", options)
            .Distinct()
            .Order(StringComparer.Ordinal);
        IEnumerable<ShootFile> all = paths.Select(path => new ShootFile(path, Path.GetRelativePath(folder, path)));
        ShootFile[] files = [.. all.Where(file => file.Format != ShootFormat.Other && !IsOurOutput(file))];

        // The readings in a profile's folder serve only where that folder is all that there is.
        return files.Any(file => file.IsCapture) ? [.. files.Where(file => !IsProfilesReadings(file))] : files;
    }

    /// <summary>
    /// Files that the user named one by one. A folder that is named for a light speaks for its files.
    /// </summary>
    public static ShootFile[] Given(IEnumerable<string> paths)
    {
        List<ShootFile> files = [];
        foreach (string path in paths.DistinctBy(FileKey.Of))
        {
            if (!File.Exists(path))
                throw new InputException(path, "there is no such file or folder");

            string name = Path.GetFileName(path);
            string folder = Paths.NameOf(Path.GetDirectoryName(Path.GetFullPath(path))!);
            bool folderSpeaks =
                LightsInNames.OfFolder(folder) is not null
                && !LightsInNames.MentionsAny(Path.GetFileNameWithoutExtension(name));
            files.Add(new ShootFile(path, folderSpeaks ? Path.Combine(folder, name) : name));
        }
        return [.. files];
    }

    /// <summary>The files that may be frames. The others are named as unused.</summary>
    /// <param name="files">From <see cref="InFolder"/> or <see cref="Given"/>.</param>
    /// <param name="chart">Tells readings from other tables, by their number.</param>
    /// <param name="wereGiven">The user named each file, so even a sidecar is worth a word.</param>
    public static ShootFile[] KeepFrames(ShootFile[] files, Chart chart, bool wereGiven)
    {
        // A file that an option names, such as the reference or a dark frame, has its use already.
        HashSet<FileKey> inUse = [.. InputAccount.Current.Paths.Select(FileKey.Of)];
        IEnumerable<ShootFile> free = files.Where(file => !inUse.Contains(FileKey.Of(file.Path)));
        ILookup<Content, ShootFile> byContent = free.ToLookup(file => ContentOf(file, chart));
        ShootRemarks.Unused(
            byContent[Content.Spectrum],
            "being spectra, which count only where an option names them",
            "Give a measured lamp with --light FILE or --under FILE, and a chart's measurements with --reference FILE."
        );
        ShootRemarks.Unused(
            wereGiven ? byContent[Content.Other] : [],
            "being neither a capture nor readings of the chart",
            "Give a headerless dump with --under LIGHT FILE, and other files with their own options."
        );

        ILookup<bool, ShootFile> byDepth = byContent[Content.Frame].ToLookup(IsTooDeep);
        ShootRemarks.Unused(
            byDepth[true].Where(file => !IsOurReadings(file)),
            $"lying more than {DeepestSubfolder} folders deep",
            "Move what belongs to the shoot up, or give the folder that holds it."
        );

        ShootFile[] frames = WithoutTwins([.. byDepth[false]]);
        ShootRemarks.Unused(
            frames.Where(file => file.Format == ShootFormat.UnreadablePicture),
            "being in a format that cannot be read",
            "Give the camera's raw files, or DNGs."
        );
        return [.. frames.Where(file => file.Format != ShootFormat.UnreadablePicture)];
    }

    /// <summary>
    /// As <c>profile</c> and <c>sample</c> write them. They may serve, and are not missed if they don't.
    /// </summary>
    public static bool IsOurReadings(ShootFile file) => !file.IsCapture && file.Names[^1] == "patches";

    private static bool IsOurOutput(ShootFile file)
    {
        if (file.Format == ShootFormat.Table && file.Names[0] == ChoicesFile.Stem)
            return true;

        return OurOutputs.Contains(file.Names[^1]) && (file.Format == ShootFormat.Table || file.Extension == ".png");
    }

    private static bool IsProfilesReadings(ShootFile file)
    {
        bool HoldsProfile(string folder) => File.Exists(Path.Combine(folder, "profile.json"));

        string folder = Path.GetDirectoryName(file.Path)!;
        return IsOurReadings(file) && (HoldsProfile(folder) || HoldsProfile(Path.Combine(folder, "..")));
    }

    private static bool IsTooDeep(ShootFile file) => file.Names.Length - 1 > DeepestSubfolder;

    private static Content ContentOf(ShootFile file, Chart chart)
    {
        if (file.Format == ShootFormat.Other)
            return Content.Other;
        if (file.Format != ShootFormat.Table || IsOurReadings(file))
            return Content.Frame;

        // A table that is only looked into is not one of the profile's inputs.
        using InputAccount aside = InputAccount.BeginAside();
        bool isSmall = new FileInfo(file.Path).Length <= LargestTable;
        Table? table = isSmall ? Attempt.OrNull(() => TableReader.Read(file.Path)) : null;
        if (table is not null && HasReadings(table, chart))
            return Content.Frame;
        if (table is not null && HasWavelengths(table))
            return Content.Spectrum;

        // A.csv is meant as readings, so its reader shall say what is wrong with it.
        bool isNamedForLight = Attempt.OrNull(() => Light.Named(file.Names[^1])) is not null;
        return isNamedForLight && file.Extension is ".csv" or ".ti3" ? Content.Frame : Content.Other;
    }

    private static bool HasReadings(Table table, Chart chart)
    {
        Columns? Find(Table? laidOut) =>
            laidOut is null ? null : Attempt.OrNull(() => Columns.Find(laidOut, ColumnNames.Rgb));

        Columns? readings = Find(table) ?? Find(table.Transposed());
        if (readings is null)
            return false;

        // A camera's sensitivities have red, green and blue columns too.
        return readings.Rows.Count == chart.Count || !HasWavelengths(table);
    }

    private static bool HasWavelengths(Table table)
    {
        try
        {
            return SpectralTable.Find(table) is not null;
        }
        catch (InputException)
        {
            // Spectra that would be refused are spectra all the same.
            return true;
        }
    }

    /// <summary>
    /// A camera's JPEG beside its raw is not a second frame, nor is a raw beside the DNG made from it.
    /// </summary>
    private static ShootFile[] WithoutTwins(ShootFile[] files)
    {
        IEnumerable<ShootFile> pictures = files.Where(file => file.Format != ShootFormat.Table);
        ShootFile[] twins =
        [
            .. pictures
                .GroupBy(file => Path.ChangeExtension(file.Path, null))
                .SelectMany(sameName => sameName.OrderBy(file => file.Format).Skip(1)),
        ];

        ShootRemarks.Superseded(twins, "as a better file of the same name lies beside each");
        return [.. files.Except(twins)];
    }
}
