using System.Text;
using System.Text.RegularExpressions;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Housekeeping;

/// <summary>
/// Finds the results in a folder that has no list, as version 0.1.0 left them. The names here are that version's, and
/// need no additions. With no checksum to go by, a file counts as unchanged if it looks whole and is no newer than
/// the rest of its run.
/// </summary>
internal sealed partial class UnlistedResults(string folder)
{
    private const string ReportEnding = "-report.html";

    /// <summary>From a run's first file to its last. A judgement: ample for the report of a large batch.</summary>
    private static readonly TimeSpan LongestWriting = TimeSpan.FromSeconds(30);

    /// <summary>A judgement: a copy of a folder has its files in another order, but within this time.</summary>
    private static readonly TimeSpan LongestCopying = TimeSpan.FromSeconds(0.5);

    public ListedResult[] Find()
    {
        ListedResult? profile = Profile();
        ListedResult?[] results = [profile, Ranking(), Batch(), Sample(), Verification(profile), .. Transforms()];
        return [.. results.OfType<ListedResult>(), .. InstrumentReports()];
    }

    [GeneratedRegex("<ACESuserName>(?<camera>.*), (?<light>.*)</ACESuserName>")]
    private static partial Regex TransformTitle();

    private ListedResult? Profile()
    {
        if (!File.Exists(PathOf("profile.json")) || Read("profile.json", ProfileFile.Read) is not { } profile)
            return null;

        string[] table = Begins("patches.csv", "light,id,name,") ? ["patches.csv"] : [];
        string[] curves = profile.Estimated is null ? [] : [CameraEstimate.FileName];
        IEnumerable<ListedFile> lights = Subfolders().Where(IsLightFolder).SelectMany(LightFiles);
        return new ListedResult(ListedResult.Profile, profile.Camera.UniqueCameraModel, profile.Camera.SerialNumber)
        {
            Files = [.. Run(["profile.dcp", .. table, .. curves, "profile.json"]), .. lights, .. Report("report")],
        };
    }

    /// <summary>
    /// Of this profile or of one before it. A copy that the user made has another name than its light.
    /// </summary>
    private bool IsLightFolder(string name)
    {
        string icc = $"{name}/profile.icc";
        if (!File.Exists(PathOf(icc)) || Read(icc, IccProfile.Read)?.Title is not { } title)
            return false;

        return title.Split(", ").Select(Paths.SafeName).Any(light => IsNamedFor(light, name));
    }

    /// <summary>The second of two lights of one name has a number.</summary>
    private static bool IsNamedFor(string light, string name) => name == light || name == $"{light}-2";

    private ListedFile[] LightFiles(string light) =>
        Run([$"{light}/profile.icc", $"{light}/patches.ti3", $"{light}/overlay.png"]);

    private ListedResult? Ranking()
    {
        if (!Begins("ranking.csv", "rank,camera,file,"))
            return null;

        return new ListedResult(ListedResult.Ranking) { Files = [.. Run(["ranking.csv"]), .. Report("report")] };
    }

    private ListedResult? Batch()
    {
        if (!Begins("summary.csv", "unit,status,problem,outlier"))
            return null;

        string summary = Text("summary.csv");
        bool HasRow(string unit) => summary.Contains($"\n{CsvText.Of([unit], [])[..^1]},", StringComparison.Ordinal);

        return new ListedResult(ListedResult.Batch)
        {
            Files = [.. Run(["summary.csv"]), .. Report("summary")],
            Units = [.. Subfolders().Where(HasRow)],
        };
    }

    private ListedResult? Sample()
    {
        if (!Begins("patches.csv", "id,name,R,G,B,clipped,x,y,"))
            return null;

        return new ListedResult(ListedResult.Sample) { Files = Run(["patches.csv", "patches.ti3", "overlay.png"]) };
    }

    /// <summary>
    /// It names its profile without the folder, so one of our own names is taken for the profile beside it.
    /// </summary>
    private ListedResult? Verification(ListedResult? profile)
    {
        const string Start = "{\n  \"profile\": \"";
        if (!Begins("verification.json", Start))
            return null;

        bool isOfOurs = profile is not null && Begins("verification.json", Start + "profile.");
        return new ListedResult(ListedResult.Verification, isOfOurs ? profile!.Camera : null)
        {
            Files = [.. Run(["verification.json"]), .. Report("verification")],
            Subject = isOfOurs ? "profile.dcp" : null,
        };
    }

    private IEnumerable<ListedResult> Transforms()
    {
        foreach (string ctl in Names("idt-*.ctl"))
        {
            Match title = TransformTitle().Match(Text(ctl));
            string stem = Path.GetFileNameWithoutExtension(ctl);
            if (!title.Success || !IsNamedFor("idt-" + Paths.SafeName(title.Groups["light"].Value), stem))
                continue;

            string camera = System.Net.WebUtility.HtmlDecode(title.Groups["camera"].Value);
            yield return new ListedResult(ListedResult.InputTransform, camera) { Files = Run([ctl, stem + ".clf"]) };
        }
    }

    private IEnumerable<ListedResult> InstrumentReports()
    {
        foreach (string html in Names("*" + ReportEnding).Where(name => OwnFiles.LooksUntouched(PathOf(name))))
        {
            string name = html[..^ReportEnding.Length];
            yield return new ListedResult(ListedResult.Named(name)) { Files = Report($"{name}-report") };
        }
    }

    /// <summary>Reports may have been made again since the rest, and either of the two may be finished first.</summary>
    private ListedFile[] Report(string name) => Run([name + ".pdf", name + ".html"], isInOrder: false);

    /// <summary>
    /// Files that were written together, in this order. One that has changed gets a length that no file has.
    /// </summary>
    private ListedFile[] Run(string[] names, bool isInOrder = true)
    {
        string[] present = [.. names.Where(name => File.Exists(PathOf(name)))];
        if (present.Length == 0)
            return [];

        DateTime TimeOf(string name) => File.GetLastWriteTimeUtc(PathOf(name));
        DateTime latest = present.Min(TimeOf) + LongestWriting;
        if (isInOrder && TimeOf(present[^1]) < latest)
            latest = TimeOf(present[^1]) + LongestCopying;

        ListedFile Listed(string name) =>
            TimeOf(name) <= latest && OwnFiles.LooksUntouched(PathOf(name))
                ? ListedFile.Of(name, PathOf(name))
                : new ListedFile(name, Bytes: -1, Crc32C: 0);

        return [.. present.Select(Listed)];
    }

    private T? Read<T>(string name, Func<InputFile, T> read)
        where T : class =>
        Attempt.OrNull(() =>
        {
            using InputFile file = InputFile.OpenOutput(PathOf(name));
            return read(file);
        });

    private IEnumerable<string> Names(string pattern) =>
        Directory.EnumerateFiles(folder, pattern).Select(Paths.NameOf).Order(StringComparer.Ordinal);

    private IEnumerable<string> Subfolders() =>
        Directory.EnumerateDirectories(folder).Select(Paths.NameOf).Order(StringComparer.Ordinal);

    private bool Begins(string name, string start) => Text(name).StartsWith(start, StringComparison.Ordinal);

    private string Text(string name) => OwnFiles.Content(PathOf(name), Encoding.UTF8);

    private string PathOf(string name) => Path.Combine(folder, name);
}
