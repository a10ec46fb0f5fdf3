namespace Characterize.Engine.Tables;

/// <summary>
/// What the programs that we know call their colour columns, as <see cref="Table.Key"/> spells them: a group of names
/// for each of the three columns.
/// </summary>
internal static class ColumnNames
{
    public static readonly string[][] Lab = [LabNames("l"), LabNames("a"), LabNames("b")];

    public static readonly string[][] Xyz = [XyzNames("x"), XyzNames("y"), XyzNames("z")];

    public static readonly string[][] Rgb = [RgbNames("r", "red"), RgbNames("g", "green"), RgbNames("b", "blue")];

    private static string[] LabNames(string letter) =>
        [letter, $"lab{letter}", $"cielab{letter}", $"cie{letter}", $"{letter}star", $"{letter}d50", $"{letter}d65"];

    private static string[] XyzNames(string letter) => [letter, $"xyz{letter}", $"ciexyz{letter}", $"cie{letter}"];

    private static string[] RgbNames(string letter, string word) =>
        [
            letter,
            $"rgb{letter}",
            $"{letter}avg",
            $"{letter}mean",
            $"mean{letter}",
            $"raw{letter}",
            $"camera{letter}",
            word,
        ];
}
