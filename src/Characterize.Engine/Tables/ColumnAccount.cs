using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>
/// Which of a table's columns a reader used, and as what. <see cref="Close"/> says so in one note, and warns of the
/// columns that look like input and were left out.
/// </summary>
internal sealed class ColumnAccount(Columns columns)
{
    /// <summary>Keeps a message short.</summary>
    private const int MostListed = 8;

    /// <summary>How the names start of what our own patches.csv computes, and of a CGATS file's spectra.</summary>
    private static readonly string[] DerivedNames =
    [
        "reference",
        "result",
        "deltae",
        "crossvalidated",
        "smi",
        "spec",
        "nm",
    ];

    private readonly SortedDictionary<int, UsedColumn> used = [];
    private readonly HashSet<int> passed = [];
    private readonly List<string> sentences = [];

    public Columns Columns => columns;

    private string Path => columns.Table.Path;

    /// <summary>The option that gives each of these columns a meaning, as a shell takes it.</summary>
    public static string Option(params IEnumerable<(string Heading, string Meaning)> entries)
    {
        string value = string.Join(',', entries.Select(entry => $"{entry.Heading}={entry.Meaning}"));
        return $"{ColumnChoice.OptionName} \"{value}\"";
    }

    /// <summary>Such as "line 3" or "lines 3, 4, 9"; rows that stand on no line are counted.</summary>
    public static string Lines(IReadOnlyCollection<Row> rows)
    {
        string plural = rows.Count == 1 ? "" : "s";
        return rows.Any(row => row.Line == 0)
            ? $"{rows.Count} row{plural}"
            : $"line{plural} {Listed([.. rows.Select(row => $"{row.Line}")])}";
    }

    /// <summary>Enters a column as used, and gives it back; -1 is passed through.</summary>
    public int Use(int column, Quantity quantity, string? words = null)
    {
        if (column < 0)
            return column;

        ColumnHeading heading = columns.HeadingOf(column);
        used[column] = new UsedColumn(quantity, Describe(heading, quantity, words ?? quantity.Name));
        if (heading.ForeignUnit(quantity) is { } unit)
        {
            Remarks.Doubtful(
                Path,
                $"'{unit}' is not known as a unit of {quantity.Name}, so the column '{heading.Text}' is not converted.",
                $"If that is right, give {Option((heading.Text, quantity.Name))}; else add a known unit in brackets."
            );
        }
        return column;
    }

    /// <summary>Enters the likeliest column of a quantity as used; -1 if there is none.</summary>
    public int Use(Quantity quantity) => Use(columns.IndexOf(quantity), quantity);

    public bool IsUsed(int column) => used.ContainsKey(column);

    public int Require(Quantity quantity)
    {
        int column = Use(quantity);
        if (column < 0)
            throw columns.Missing(quantity.Name);

        return column;
    }

    /// <summary>
    /// Columns of these quantities have no bearing on the result, so leaving them out is no surprise.
    /// </summary>
    public void Pass(params Quantity[] quantities) =>
        passed.UnionWith(quantities.SelectMany(quantity => columns.AllOf(quantity)));

    public void Pass(IEnumerable<int> harmless) => passed.UnionWith(harmless);

    /// <summary>Warns that a column is left out, where the reader knows why.</summary>
    public void Leave(int column, string reason, string? otherwise = null)
    {
        string heading = columns.HeadingOf(column).Text;
        passed.Add(column);
        Remarks.Unused(
            Path,
            $"The column '{heading}' is not used: {reason}.",
            $"If that is right, give {Option((heading, Quantity.Ignored.Name))}.{otherwise}"
        );
    }

    /// <summary>
    /// An error that the choice of columns may have caused, before <see cref="Close"/> names them.
    /// </summary>
    public InputException Error(string cause)
    {
        IEnumerable<int> unused = Enumerable.Range(0, columns.Count).Where(column => !IsUsed(column));
        string[] names = [.. unused.Select(column => $"'{columns.HeadingOf(column).Text}'")];
        return columns.Table.Error(
            $"{cause}. {UsedSentence()}{(names.Length > 0 ? $" Not used: {Listed(names)}" : "")}"
        );
    }

    /// <summary>Adds a sentence to the table's note.</summary>
    public void Add(string sentence) => sentences.Add(sentence);

    /// <summary><paramref name="wanted"/> are the quantities that the reader would take, the likeliest first.</summary>
    public void Close(params Quantity[] wanted)
    {
        int[] unused = [.. Enumerable.Range(0, columns.Count).Where(column => !IsUsed(column))];
        List<string> note = [UsedSentence()];
        if (unused.Length > 0)
            note.Add($"Not used: {Listed([.. unused.Select(column => columns.HeadingOf(column).Text)])}.");
        if (columns.RowsWithoutValues.Count > 0)
            note.Add($"Left out, as holding no values: {Lines(columns.RowsWithoutValues)}.");
        Remarks.Assumed(Path, string.Join(' ', note.Concat(sentences.Distinct())));

        foreach (int column in unused.Where(column => !passed.Contains(column)))
            WarnIfRival(column);

        ColumnHeading[] dropped = [.. unused.Where(LooksLikeInput).Select(columns.HeadingOf)];
        if (dropped.Length > 0)
            WarnOf(dropped, wanted);
    }

    private static string Listed(string[] items) => Listing.Of(items, MostListed);

    private static string Describe(ColumnHeading heading, Quantity quantity, string words)
    {
        bool isConverted =
            heading.Unit is { } unit && quantity.ComesIn(unit) && (unit.Factor != 1 || unit.IsReciprocal);
        if (isConverted)
            return $"'{heading.Text}' as {words} (given in {heading.Unit!.Symbol})";

        return heading.Text == words ? words : $"'{heading.Text}' as {words}";
    }

    private static bool IsDerived(ColumnHeading heading) =>
        heading.Role is ColumnRole.Error or ColumnRole.Spread
        || (!heading.IsKnown && DerivedNames.Any(start => IsStartOf(heading.Name, start)));

    /// <summary>What follows the start is a letter of L*a*b*, a number or nothing.</summary>
    private static bool IsStartOf(string name, string start) =>
        name.StartsWith(start, StringComparison.Ordinal)
        && (name[start.Length..] is "l" or "a" or "b" || name[start.Length..].All(char.IsAsciiDigit));

    private string UsedSentence() => $"Columns used: {string.Join(", ", used.Values.Select(use => use.Words))}.";

    private bool LooksLikeInput(int column)
    {
        ColumnHeading heading = columns.HeadingOf(column);
        if (passed.Contains(column) || heading.IsIgnored || heading.Is(Quantity.Label) || IsDerived(heading))
            return false;
        if (heading.IsGiven)
            return true;

        // A dark level matters even if it is the same in every row.
        bool isDark = heading.Role == ColumnRole.Dark || heading.Is(Quantity.Dark);
        if (isDark)
            return columns.Rows.Any(row => !row[column].IsEmpty && row[column].Number != 0);

        return columns.Varies(column) && !columns.CountsRows(column);
    }

    /// <summary>
    /// Of two columns that claim one quantity the wrong one may be taken, even if the other is constant.
    /// </summary>
    private void WarnIfRival(int column)
    {
        ColumnHeading heading = columns.HeadingOf(column);
        if (heading.Is(Quantity.Label) || columns.CountsRows(column) || !columns.Rows.Any(row => row[column].IsNumber))
            return;

        foreach ((int other, UsedColumn use) in used)
        {
            if (!heading.Is(use.Quantity, columns.HeadingOf(other).Role))
                continue;

            string taken = columns.HeadingOf(other).Text;
            string otherwise = $" Else give {Option((taken, Quantity.Ignored.Name))}.";
            Leave(column, $"'{taken}' is taken as {use.Quantity.Name}", otherwise);
            return;
        }
    }

    private void WarnOf(ColumnHeading[] dropped, Quantity[] wanted)
    {
        string names = Listed([.. dropped.Select(heading => $"'{heading.Text}'")]);
        string subject = dropped.Length == 1 ? $"The column {names} is" : $"The columns {names} are";
        string ignoring = Option(dropped.Select(heading => (heading.Text, Quantity.Ignored.Name)));

        Quantity? byUnit = Quantity.MeasuredIn(dropped[0].Unit);
        Quantity example = wanted.FirstOrDefault(quantity => quantity == byUnit, wanted[0]);
        Remarks.Unused(
            Path,
            $"{subject} not used.",
            $"If that is right, give {ignoring}. Else name the quantity "
                + $"({string.Join(", ", wanted.Select(quantity => quantity.Name))}), "
                + $"as in {Option((dropped[0].Text, example.Name))}."
        );
    }

    private sealed record UsedColumn(Quantity Quantity, string Words);
}
