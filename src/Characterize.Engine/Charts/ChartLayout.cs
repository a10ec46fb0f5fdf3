using System.Text.Json;
using System.Text.Json.Serialization;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>Where a chart's patches lie. Patches count from 1 in reading order; docs/formats.md describes the file.</summary>
internal sealed record ChartLayout(
    int FormatVersion,
    string Name,
    int Rows,
    int Columns,
    double[]? ColumnPositions = null,
    double[]? RowPositions = null,
    int[]? Greys = null
)
{
    public static readonly string[] BuiltIn = ["colorchecker-sg", "spydercheckr24", "spydercheckr48"];

    public static ChartLayout ColorChecker24 { get; } = new(1, "ColorChecker 24", 4, 6);

    public int Count => Rows * Columns;

    /// <summary>The patches whose centres <c>--corners</c> gives: top left, then clockwise.</summary>
    public int[] Corners => [0, Columns - 1, Count - 1, Count - Columns];

    public static ChartLayout Load(string nameOrPath)
    {
        string? builtIn = BuiltIn.FirstOrDefault(name =>
            Table.Key(name) == Table.Key(nameOrPath).Replace("spyderchecker", "spydercheckr", StringComparison.Ordinal)
        );
        if (builtIn is null && !Path.Exists(nameOrPath))
            throw new InputException(
                nameOrPath,
                $"this is neither a layout file nor a known chart: {Chart.Current}, {Chart.Older}, {string.Join(", ", BuiltIn)}"
            );
        using InputFile file = builtIn is null
            ? InputFile.Open(nameOrPath)
            : new InputFile(builtIn, InputFile.Embedded(builtIn));
        return Read(file);
    }

    public static ChartLayout Read(InputFile file)
    {
        ChartLayout layout = StoredJson.Read(file, "chart layout", newestVersion: 1, LayoutJson.Default.ChartLayout);
        static bool Rise(double[]? positions, int count) =>
            positions is null
            || (
                positions.Length == count
                && positions.Zip(positions.Skip(1)).All(pair => pair.Second - pair.First is >= 0.99 and < 100)
            );
        if (
            layout.Rows < 2
            || layout.Columns < 2
            || (long)layout.Rows * layout.Columns is < 12 or > Limits.ChartPatches
        )
            throw file.Error(
                $"a chart needs at least 2 rows and 2 columns, and from 12 to {Limits.ChartPatches} patches"
            );
        if (!Rise(layout.ColumnPositions, layout.Columns) || !Rise(layout.RowPositions, layout.Rows))
            throw file.Error(
                "columnPositions and rowPositions need one entry a column or row, each at least 1 above the last"
            );
        return layout.Greys?.All(id => id >= 1 && id <= layout.Count) != false
            ? layout
            : throw file.Error($"greys must be patch numbers from 1 to {layout.Count}");
    }

    /// <summary>A patch's centre, in pitches.</summary>
    public Point PositionOf(int patch) =>
        new(ColumnPositions?[patch % Columns] ?? patch % Columns, RowPositions?[patch / Columns] ?? patch / Columns);

    /// <summary>A patch's centre, from −1 to 1 across the chart each way.</summary>
    public Point UnitPositionOf(int patch)
    {
        Point first = PositionOf(0),
            span = PositionOf(Count - 1) - first,
            offset = PositionOf(patch) - first;
        return new(2 * offset.X / span.X - 1, 2 * offset.Y / span.Y - 1);
    }

    /// <summary>
    /// The ways that a file's entries could lie on this grid, likeliest first: by their names, then as listed by rows, then by columns.
    /// Each gives the entry for every patch.
    /// </summary>
    public IEnumerable<int[]> Arrangements(string[] names)
    {
        int[] listed = [.. Enumerable.Range(0, Count)];
        GridName[] grid = [.. names.Select(GridName.Parse).OfType<GridName>().Distinct()];
        int letters = grid.DistinctBy(name => name.Letters).Count();
        if (grid.Length == Count && letters * grid.DistinctBy(name => name.Number).Count() == Count)
        {
            if (letters == Rows)
                yield return
                [
                    .. listed.OrderBy(i => grid[i].Letters, StringComparer.Ordinal).ThenBy(i => grid[i].Number),
                ];
            if (letters == Columns)
                yield return
                [
                    .. listed.OrderBy(i => grid[i].Number).ThenBy(i => grid[i].Letters, StringComparer.Ordinal),
                ];
        }
        if (names.All(name => int.TryParse(name, out _)))
            listed = [.. listed.OrderBy(i => int.Parse(names[i], CultureInfo.InvariantCulture))];
        yield return listed;
        yield return [.. Enumerable.Range(0, Count).Select(patch => listed[patch % Columns * Rows + patch / Columns])];
    }

    /// <summary>An arrangement as it is, and mirrored each way.</summary>
    public IEnumerable<int[]> Mirrorings(int[] order) =>
        Enumerable
            .Range(0, 4)
            .Select(flips =>
                Enumerable
                    .Range(0, Count)
                    .Select(patch =>
                        order[
                            (flips / 2 == 1 ? Rows - 1 - patch / Columns : patch / Columns) * Columns
                                + (flips % 2 == 1 ? Columns - 1 - patch % Columns : patch % Columns)
                        ]
                    )
                    .ToArray()
            );
}

[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web,
    ReadCommentHandling = JsonCommentHandling.Skip,
    AllowTrailingCommas = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    GenerationMode = JsonSourceGenerationMode.Metadata
)]
[JsonSerializable(typeof(ChartLayout))]
internal sealed partial class LayoutJson : JsonSerializerContext;
