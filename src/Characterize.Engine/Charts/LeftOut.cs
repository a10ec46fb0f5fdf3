using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>Names the columns and rows of a reference or a training set that have no effect.</summary>
internal static class LeftOut
{
    /// <summary>How the names of device values, densities and statistics start: exports carry them as a rule.</summary>
    private static readonly string[] UsualExtras =
        "rgb srgb cmy device hex munsell dred dgreen dblue dvis status stdev de00 de2000 deltae labde".Split(' ');

    /// <summary>What says a colour over again, in another form.</summary>
    private static readonly Quantity[] Restatements =
    [
        .. ColorForm.All.SelectMany(form => form.Parts),
        .. (Quantity[])[Quantity.Red, Quantity.Green, Quantity.Blue, Quantity.Luminance, Quantity.Density],
        .. (Quantity[])[Quantity.ChromaticityU, Quantity.ChromaticityV],
    ];

    /// <summary>Warns of varying columns that may matter, and gives a phrase for any that don't.</summary>
    /// <param name="columns">The table.</param>
    /// <param name="used">The columns that were read.</param>
    /// <param name="form">That of the colours that were read; null for spectra.</param>
    public static string Columns(Columns columns, IReadOnlyCollection<int> used, ColorForm? form)
    {
        int names = columns.NamesColumn();
        ILookup<bool, ColumnHeading> byIsUsual = Enumerable
            .Range(0, columns.Count)
            .Except(used)
            .Where(column => column != names)
            .Where(column => columns.Varies(column) && !columns.CountsRows(column) && !IsSerial(columns, column))
            .Select(columns.HeadingOf)
            .Where(heading => !heading.IsIgnored && !heading.Is(Quantity.Label))
            .ToLookup(heading => IsUsualExtra(heading) && !IsRival(heading, form));

        string[] doubtful = [.. byIsUsual[false].Select(heading => heading.Text)];
        if (doubtful.Length > 0)
        {
            Remarks.Unused(
                columns.Table.Path,
                $"not used, though the values vary: {Listing.Of(doubtful)}.",
                $"Say what each is with {ColumnChoice.OptionName}, as in \"{doubtful[0]}=ignore\"."
            );
        }

        string[] usual = [.. byIsUsual[true].Select(heading => heading.Text)];
        return usual.Length > 0 ? $"not used: {Listing.Of(usual)}" : "";
    }

    /// <summary>Rows without values may be patches that lost them; after the data, likelier remarks.</summary>
    public static void Rows(Table table, IEnumerable<Row> skipped, int lastDataLine)
    {
        foreach (IGrouping<bool, Row> rows in skipped.GroupBy(row => row.Line < lastDataLine))
        {
            string text = $"left out, having no values: {Listing.Of([.. rows.Select(row => $"'{row[0]}'")])}.";
            if (rows.Key)
                Remarks.Unused(table.Path, text, "Fill in a patch's values; start a comment with #.");
            else
                Remarks.Assumed(table.Path, text);
        }
    }

    /// <summary>Whether a column counts up from any number, as the samples of a larger set do.</summary>
    private static bool IsSerial(Columns columns, int column) =>
        columns.Rows.Index().All(row => row.Item[column].Number == columns.Rows[0][column].Number + row.Index);

    private static bool IsUsualExtra(ColumnHeading heading) =>
        heading.Role is ColumnRole.Error or ColumnRole.Spread
        || Restatements.Any(quantity => heading.Is(quantity))
        || heading.Name is "de" or "δe" or "m" or "k"
        || UsualExtras.Any(start => Table.Key(heading.Text).StartsWith(start, StringComparison.Ordinal))
        || UsualExtras.Any(start => heading.Name.StartsWith(start, StringComparison.Ordinal));

    /// <summary>A second a* beside the one that was read starts other colours, not another form of them.</summary>
    private static bool IsRival(ColumnHeading heading, ColorForm? form) =>
        form is not null && heading.Is(form.Parts[form.Surest]) && heading.IsCapital == (form == ColorForm.Xyz);
}
