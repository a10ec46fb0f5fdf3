using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>Reads <c>--exclude</c> and <c>--weights</c>. Patches are given by number from 1, by range or by name.</summary>
internal static class PatchWeights
{
    /// <param name="names">The patches' names.</param>
    /// <param name="exclude">Such as <c>13,19-24</c>.</param>
    /// <param name="weights">Such as <c>1=3,2=3</c>, one number a patch, or a file of either.</param>
    public static double[]? Parse(string[] names, string? exclude, string? weights)
    {
        if (exclude is null && weights is null)
            return null;
        double[] result = [.. names.Select(_ => 1.0)];
        List<(string Patch, Cell Weight)> entries =
            weights is null ? []
            : Path.Exists(weights) ? FromFile(TableReader.Read(weights))
            :
            [
                .. weights
                    .Split(',')
                    .Select(entry => entry.Split('=', ':'))
                    .Select(parts => (parts.Length > 1 ? parts[0] : "", (Cell)(Number(parts[^1]) ?? (Cell)parts[^1]))),
            ];
        string source = Path.Exists(weights) ? weights : "--weights";
        if (entries.Exists(entry => !(entry.Weight.Number is >= 0 and <= 1e6)))
            throw new InputException(
                source,
                $"'{entries.Find(entry => !(entry.Weight.Number is >= 0 and <= 1e6)).Weight}' is not a weight from 0 to 1000000, nor a file. Give PATCH=WEIGHT,... or one weight a patch"
            );
        if (entries.Exists(entry => entry.Patch == "") && entries.Count != names.Length)
            throw new InputException(source, $"there are {entries.Count} weights for {names.Length} patches");
        foreach (var (index, (patch, weight)) in entries.Index())
            Array.ForEach(patch == "" ? [index] : Select(names, patch, source), selected =>
                result[selected] = weight.Number
            );
        foreach (int selected in (exclude?.Split(',') ?? []).SelectMany(patch => Select(names, patch, "--exclude")))
            result[selected] = 0;
        return result;
    }

    private static Cell? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? (Cell)value
            : (Cell?)null;

    private static List<(string, Cell)> FromFile(Table table) =>
        table.Rows is [{ Cells: var line }]
            ? [.. line.Select(cell => ("", cell))]
            :
            [
                .. table
                    .Rows.SkipWhile(row => !row.Cells[^1].IsNumber)
                    .Select(row => (row.Cells.Length > 1 ? row[0].ToString() : "", row.Cells[^1])),
            ];

    private static int[] Select(string[] names, string patch, string source)
    {
        int[] bounds =
        [
            .. patch
                .Split('-')
                .Select(part => int.TryParse(part, out int id) && id >= 1 && id <= names.Length ? id : 0),
        ];
        if (bounds.Length <= 2 && bounds[0] > 0 && bounds[^1] >= bounds[0])
            return [.. Enumerable.Range(bounds[0] - 1, bounds[^1] - bounds[0] + 1)];
        return Array.FindIndex(names, name => Table.Key(name) == Table.Key(patch)) is >= 0 and var found
            ? [found]
            : throw new InputException(
                source,
                $"'{patch}' is neither a patch's name nor a number from 1 to {names.Length}"
            );
    }
}
