namespace Characterize.Engine.Tables;

/// <summary>What the programs that we know call their colour columns, as <see cref="Table.Key"/> spells them.</summary>
internal static class ColumnNames
{
    public static readonly string[][] Lab = Spelled(
        ["l", "a", "b"],
        "{0}",
        "lab{0}",
        "cielab{0}",
        "cie{0}",
        "{0}star",
        "{0}d50",
        "{0}d65"
    );

    public static readonly string[][] Xyz = Spelled(["x", "y", "z"], "{0}", "xyz{0}", "ciexyz{0}", "cie{0}");

    public static readonly string[][] Rgb =
    [
        .. Spelled(["r", "g", "b"], "{0}", "rgb{0}", "{0}avg", "{0}mean", "mean{0}", "raw{0}", "camera{0}")
            .Zip(["red", "green", "blue"], (names, word) => (string[])[.. names, word]),
    ];

    private static string[][] Spelled(string[] letters, params string[] forms) =>
        [
            .. letters.Select(letter =>
                forms.Select(form => form.Replace("{0}", letter, StringComparison.Ordinal)).ToArray()
            ),
        ];
}
