using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>
/// The scanner target of ISO 12641-1, on film (IT8.7/1) or paper (IT8.7/2): rows A to L of 22 patches that touch, and
/// below them a strip of 24 greys. Each batch has colours of its own.
/// </summary>
internal static class It8
{
    public const string Name = "it8";

    private const int Rows = 12;
    private const int Columns = 22;

    /// <summary>The standard leaves the columns after these to the maker, who may put a picture there.</summary>
    private const int StandardColumns = 19;

    private const int GreySteps = 24;

    /// <summary>In pitches from the centre of A1. The strip juts out by one patch at each end.</summary>
    private static readonly Point FirstGrey = new(-1, 13.5);

    private static readonly Point GreySize = new(1, 2);

    private static readonly string[] Spellings = ["it8", "it87", "it871", "it872"];

    public static ChartLayout Layout => field ??= ChartLayout.OfBoxes("IT8.7", [.. Colors(), .. Greys()])!;

    public static bool IsNamed(string name) => Spellings.Contains(Table.Key(name)) && !File.Exists(name);

    /// <summary>Whether the patches have an IT8's names, whichever file the layout came from.</summary>
    public static bool IsLike(ChartLayout layout) =>
        layout.Boxes is not null
        && !RequiredNames().Concat(Greys().Select(KeyOf)).Except(layout.Boxes.Select(KeyOf)).Any();

    /// <summary>What every batch file lists: it may lack the maker's columns, and steps of the strip.</summary>
    public static IEnumerable<string> RequiredNames() =>
        Colors().Where(box => box.Center.X < StandardColumns).Select(KeyOf);

    public static void RemarkOnDyes(string path) =>
        Remarks.Assumed(
            path,
            "an IT8's colours are mixed from three photographic dyes, on which a camera's metamerism is not what it is "
                + "on real objects. So the profile suits that film or paper best, and its errors and SMI hold only for "
                + "that. For scenes, use a chart of pigments, such as a ColorChecker."
        );

    private static string KeyOf(PatchBox box) => PatchName.Key(box.Name);

    private static IEnumerable<PatchBox> Colors() =>
        from row in Enumerable.Range(0, Rows)
        from column in Enumerable.Range(0, Columns)
        select new PatchBox($"{(char)('A' + row)}{column + 1}", new Point(column, row), new Point(1, 1));

    private static IEnumerable<PatchBox> Greys() =>
        Enumerable
            .Range(0, GreySteps)
            .Select(step => new PatchBox($"GS{step}", FirstGrey + new Point(step, 0), GreySize));
}
