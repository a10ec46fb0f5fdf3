using System.Text.RegularExpressions;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>Reads a row of headings, with any row of units under it, as the run's <c>--columns</c> amends it.</summary>
internal static partial class HeadingRow
{
    /// <summary>
    /// The entries of <c>--columns</c>, such as <c>Time=ms,Gain=ignore</c>. A heading may hold commas.
    /// </summary>
    public static ColumnChoice[] ParseChoices(string text)
    {
        MatchCollection entries = Entry().Matches(text);
        if (entries.Count == 0 || entries.Sum(entry => entry.Length) != text.Length)
            throw new InputException(ColumnChoice.OptionName, $"'{text}' is not HEADING=MEANING,...");

        return [.. entries.Select(entry => ChoiceOf(entry.Groups[1].Value.Trim(), entry.Groups[2].Value.Trim()))];
    }

    /// <summary>The headings of a table that is being read. The entries that they meet count as used.</summary>
    public static ColumnHeading[] Read(Row names, Row? units = null)
    {
        ColumnHeading[] written = AsWritten(names, units);
        foreach (ColumnChoice choice in InputAccount.Current.ColumnChoices)
            choice.IsMet |= ColumnsMetBy(choice, written).Length > 0;

        return Amended(written);
    }

    /// <summary>What a row would say if it were the headings, for a search.</summary>
    public static ColumnHeading[] Try(Row names) => Amended(AsWritten(names, units: null));

    /// <summary>Whether a row under the headings holds units and no values, given the row that follows it.</summary>
    public static bool IsUnits(Row row, Row next)
    {
        static bool IsUnit(Cell cell) => cell.Text is not null && Unit.Parse(cell.Text) is not null;
        static bool IsValue(Cell cell) => cell.IsNumber || (cell.Text is [>= '0' and <= '9', ..] && !IsUnit(cell));

        if (row.Cells.Any(IsValue) || row[0].StartsComment)
            return false;

        bool isRemark = row.Cells is [{ Text: { } alone }] && alone.Contains(' ', StringComparison.Ordinal);
        bool standsOverNumbers = row.Cells.Index().Any(cell => !cell.Item.IsEmpty && next[cell.Index].IsNumber);
        return row.Cells.Any(IsUnit) || (standsOverNumbers && !isRemark);
    }

    private static ColumnChoice ChoiceOf(string heading, string meaning)
    {
        ColumnHeading parsed = HeadingParser.Parse(meaning);
        bool saysSomething = parsed.IsKnown || parsed.Name.Length == 0 || Unit.Parse(meaning) is not null;
        if (saysSomething && parsed.UnknownUnit is null && parsed != new ColumnHeading(meaning, ""))
            return new ColumnChoice(heading, meaning);

        string quantities = string.Join(", ", Quantity.All.Select(quantity => quantity.Name));
        throw new InputException(
            ColumnChoice.OptionName,
            $"'{meaning}' is neither a unit, such as ms or %, nor one of {quantities}"
        );
    }

    /// <summary>A column whose heading is blank or repeated goes by its number, so that it can be named.</summary>
    private static ColumnHeading[] AsWritten(Row names, Row? units)
    {
        var headings = new ColumnHeading[names.Cells.Length];
        HashSet<string> seen = [];
        foreach ((int column, Cell cell) in names.Cells.Index())
        {
            string text = cell.ToString();
            ColumnHeading heading = cell.IsNumber
                ? new ColumnHeading(text, "")
                : HeadingParser.Parse(text, units?[column].Text);
            bool isUnique = text.Length > 0 && seen.Add(text);
            headings[column] = isUnique ? heading : heading with { Text = $"{text} column {column + 1}".Trim() };
        }
        return headings;
    }

    private static ColumnHeading[] Amended(ColumnHeading[] written)
    {
        ColumnHeading[] headings = [.. written];
        foreach (ColumnChoice choice in InputAccount.Current.ColumnChoices)
        {
            foreach (int column in ColumnsMetBy(choice, written))
                headings[column] = Amended(headings[column], choice.Meaning);
        }
        return headings;
    }

    /// <summary>A meaning may be a quantity, a unit or both. What it leaves unsaid stays as the file has it.</summary>
    private static ColumnHeading Amended(ColumnHeading written, string meaning)
    {
        ColumnHeading given = HeadingParser.Parse(meaning);
        bool keepsName = !given.IsKnown;
        bool unitFits =
            written.Unit is { } unit && Quantity.All.Any(one => given.Is(one, given.Role) && one.ComesIn(unit));
        Unit? statedUnit = given.Unit ?? (keepsName ? Unit.Parse(meaning) : null);

        return given with
        {
            Text = written.Text,
            Name = keepsName ? written.Name : given.Name,
            Role = keepsName && given.Role == ColumnRole.Value ? written.Role : given.Role,
            Unit = statedUnit ?? (keepsName || unitFits ? written.Unit : null),
            Light = given.Light ?? written.Light,
            ObserverDegrees = given.ObserverDegrees ?? written.ObserverDegrees,
            CountsPhotons = given.CountsPhotons || (written.CountsPhotons && statedUnit?.Dimension != Dimension.Power),
            Given = keepsName ? written.Text : meaning,
        };
    }

    /// <summary>Those with the very text; else, in any case, and with the unit left off. X is not x, though.</summary>
    private static int[] ColumnsMetBy(ColumnChoice choice, ColumnHeading[] headings)
    {
        int[] Where(Func<string, bool> matches) =>
            [.. Enumerable.Range(0, headings.Length).Where(column => matches(headings[column].Text))];

        string key = Table.Key(choice.Heading);
        int[] exact = Where(text => text == choice.Heading);
        if (exact.Length > 0 || key.Length <= 1)
            return exact;

        bool statesUnit = choice.Heading.AsSpan().ContainsAny('(', '[');
        return statesUnit
            ? Where(text => text.Equals(choice.Heading, StringComparison.OrdinalIgnoreCase))
            : Where(text => Table.Key(text) == key);
    }

    [GeneratedRegex(@"\G([^=]+)=([^=,;]+)(?:[,;]\s*|$)")]
    private static partial Regex Entry();
}
