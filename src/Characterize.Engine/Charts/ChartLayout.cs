using System.Text.Json.Serialization;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>Where a chart's patches lie. docs/formats.md describes the file, under Chart layouts.</summary>
/// <param name="FormatVersion">Of the file.</param>
/// <param name="Name">What to call the chart.</param>
/// <param name="Rows">Patches down.</param>
/// <param name="Columns">Patches across.</param>
/// <param name="ColumnPositions">The columns' centres, in pitches; null where they are evenly spaced.</param>
/// <param name="RowPositions">The same for the rows.</param>
/// <param name="Greys">The grey patches' numbers, from 1 in reading order. The methods here count from 0.</param>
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
    /// <summary>A judgement: a smaller chart leaves too little over the fit's seven terms to check it by.</summary>
    public const int LeastPatches = 12;

    /// <summary>In pitches. Neighbours are at least one pitch apart; the rest allows for rounding.</summary>
    private const double LeastSpacing = 0.99;

    /// <summary>In pitches. A judgement: no chart has so wide a gap.</summary>
    private const double ImplausibleSpacing = 100;

    /// <summary>The layouts in data/charts. They come without colours.</summary>
    public static readonly string[] BuiltIn = ["colorchecker-sg", "spydercheckr24", "spydercheckr48"];

    public static ChartLayout ColorChecker24 { get; } = new(FormatVersion: 1, "ColorChecker 24", Rows: 4, Columns: 6);

    /// <summary>
    /// Each patch's name and rectangle; null for a layout that is only a grid. The largest grid among them comes first,
    /// and <see cref="Rows"/> and <see cref="Columns"/> are its own.
    /// </summary>
    [JsonIgnore]
    public PatchBox[]? Boxes { get; private init; }

    public int Count => Boxes?.Length ?? Rows * Columns;

    /// <summary>Whether the rows and columns hold every patch.</summary>
    [JsonIgnore]
    public bool IsGrid => Count == Rows * Columns;

    /// <summary>The rows that all patches take, when those beside the grid are listed below it.</summary>
    [JsonIgnore]
    public int ListedRows => (Count + Columns - 1) / Columns;

    /// <summary>Around the patches' centres, in pitches.</summary>
    [JsonIgnore]
    public Extent Extent => BoxExtent ?? new Extent(PositionOf(0), PositionOf(Count - 1));

    /// <summary>The patches whose centres <c>--corners</c> gives: top left, then clockwise.</summary>
    public int[] Corners => [0, Columns - 1, Rows * Columns - 1, (Rows - 1) * Columns];

    private Extent? BoxExtent { get; init; }

    public static ChartLayout Load(string nameOrPath)
    {
        if (It8.IsNamed(nameOrPath))
            return It8.Layout;

        using InputFile file = Open(nameOrPath);
        return Read(file);
    }

    /// <summary>From boxes in any unit. Null if they hold no grid of two by two, which would give the pitch.</summary>
    public static ChartLayout? OfBoxes(string name, PatchBox[] boxes)
    {
        BoxGrid? grid = boxes.Length < LeastPatches ? null : BoxGrid.LargestIn(boxes);
        if (grid is null)
            return null;

        Point origin = boxes[grid.Patches[0]].Center;
        Point InPitches(Point step) => new(step.X / grid.Pitch.X, step.Y / grid.Pitch.Y);
        PatchBox Scaled(PatchBox box) =>
            box with
            {
                Center = InPitches(box.Center - origin),
                Size = InPitches(box.Size),
                Rim = InPitches(box.Rim),
            };

        IEnumerable<int> gridFirst = grid.Patches.Union(Enumerable.Range(0, boxes.Length));
        PatchBox[] scaled = [.. gridFirst.Select(index => Scaled(boxes[index]))];
        return new ChartLayout(FormatVersion: 1, name, grid.Rows, grid.Columns)
        {
            Boxes = scaled,
            BoxExtent = Extent.Of(Array.ConvertAll(scaled, box => box.Center)),
        };
    }

    public static ChartLayout Read(InputFile file)
    {
        string text = TextFile.Read(file);
        if (ChtFile.Recognizes(text))
            return ChtFile.Read(file, text);

        ChartLayout layout = StoredJson.Read(file, "chart layout", newestVersion: 1, LayoutJson.Default.ChartLayout);

        long patches = (long)layout.Rows * layout.Columns;
        if (layout.Rows < 2 || layout.Columns < 2 || patches is < LeastPatches or > Limits.ChartPatches)
        {
            throw file.Error(
                $"a chart needs at least 2 rows and 2 columns, and from {LeastPatches} to {Limits.ChartPatches} patches"
            );
        }

        if (!AreSpacedOut(layout.ColumnPositions, layout.Columns) || !AreSpacedOut(layout.RowPositions, layout.Rows))
        {
            throw file.Error(
                "columnPositions and rowPositions need one entry a column or row, each at least 1 above the last"
            );
        }

        if (layout.Greys is not null && layout.Greys.Any(number => number < 1 || number > layout.Count))
            throw file.Error($"greys must be patch numbers from 1 to {layout.Count}");

        return layout;
    }

    /// <summary>A patch's centre, in pitches.</summary>
    public Point PositionOf(int patch)
    {
        if (Boxes is not null)
            return Boxes[patch].Center;

        int row = patch / Columns;
        int column = patch % Columns;
        return new Point(ColumnPositions?[column] ?? column, RowPositions?[row] ?? row);
    }

    public PatchBox BoxOf(int patch) =>
        Boxes?[patch] ?? new PatchBox("", PositionOf(patch), new Point(PatchBox.UsualSide, PatchBox.UsualSide));

    /// <summary>A patch's centre, from −1 to 1 across the chart each way.</summary>
    public Point UnitPositionOf(int patch)
    {
        Extent extent = Extent;
        Point span = extent.Span;
        Point offset = PositionOf(patch) - extent.First;
        return new Point(2 * offset.X / span.X - 1, 2 * offset.Y / span.Y - 1);
    }

    /// <summary>
    /// The ways that a file's entries could lie on this grid, likeliest first: by their names, then as listed by rows,
    /// then by columns. Each gives the entry for every patch.
    /// </summary>
    public IEnumerable<int[]> Arrangements(string[] names)
    {
        foreach (int[] named in ArrangementsByGridNames(names))
            yield return named;

        int[] listed = [.. Enumerable.Range(0, Count)];
        if (names.All(name => int.TryParse(name, out _)))
            listed = [.. listed.OrderBy(entry => int.Parse(names[entry], CultureInfo.InvariantCulture))];

        yield return listed;
        if (IsGrid)
            yield return Arrange((row, column) => listed[column * Rows + row]);
    }

    /// <summary>An arrangement as it is, mirrored left to right, mirrored top to bottom, and both.</summary>
    public IEnumerable<int[]> Mirrorings(int[] order)
    {
        int EntryAt(int row, int column) => order[row * Columns + column];

        yield return order;
        if (!IsGrid)
            yield break;

        yield return Arrange((row, column) => EntryAt(row, Columns - 1 - column));
        yield return Arrange((row, column) => EntryAt(Rows - 1 - row, column));
        yield return Arrange((row, column) => EntryAt(Rows - 1 - row, Columns - 1 - column));
    }

    private static InputFile Open(string nameOrPath)
    {
        // The maker's spelling lacks an e, which most people put back.
        string key = Table.Key(nameOrPath).Replace("spyderchecker", "spydercheckr", StringComparison.Ordinal);
        string? builtIn = BuiltIn.FirstOrDefault(name => Table.Key(name) == key);
        if (builtIn is not null)
            return new InputFile(builtIn, InputFile.Embedded(builtIn));

        if (!Path.Exists(nameOrPath))
        {
            string[] known = [Chart.Current, Chart.Older, .. BuiltIn, It8.Name];
            string cause = $"this is neither a layout file nor a known chart: {string.Join(", ", known)}";
            throw new InputException(nameOrPath, cause) { Choices = known };
        }
        return InputFile.Open(nameOrPath);
    }

    private static bool AreSpacedOut(double[]? positions, int count)
    {
        if (positions is null)
            return true;

        IEnumerable<double> spacings = positions.Zip(positions.Skip(1), (one, next) => next - one);
        return positions.Length == count
            && spacings.All(spacing => spacing is >= LeastSpacing and < ImplausibleSpacing);
    }

    /// <summary>By names such as A1, if they fill the grid. Makers differ on which way the letters run.</summary>
    private IEnumerable<int[]> ArrangementsByGridNames(string[] names)
    {
        GridName[] places = [.. names.Select(GridName.Parse).OfType<GridName>().Distinct()];
        int letters = places.DistinctBy(place => place.Letters).Count();
        int numbers = places.DistinctBy(place => place.Number).Count();
        if (!IsGrid || places.Length != Count || letters * numbers != Count)
            yield break;

        string LettersOf(int entry) => places[entry].Letters;
        int NumberOf(int entry) => places[entry].Number;

        int[] entries = [.. Enumerable.Range(0, Count)];
        if (letters == Rows)
            yield return [.. entries.OrderBy(LettersOf, StringComparer.Ordinal).ThenBy(NumberOf)];
        if (letters == Columns)
            yield return [.. entries.OrderBy(NumberOf).ThenBy(LettersOf, StringComparer.Ordinal)];
    }

    /// <summary>The entry at each row and column, in reading order.</summary>
    private int[] Arrange(Func<int, int, int> entryAt) =>
        [.. Enumerable.Range(0, Count).Select(patch => entryAt(patch / Columns, patch % Columns))];
}
