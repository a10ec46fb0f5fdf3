using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>A way to state a colour in three numbers.</summary>
/// <param name="Name">As messages spell it.</param>
/// <param name="Parts">What the three columns hold, in their usual order.</param>
/// <param name="Surest">The part whose letter no other kind of column shares.</param>
internal sealed record ColorForm(string Name, Quantity[] Parts, int Surest)
{
    public static readonly ColorForm Lab = new("L*a*b*", [Quantity.LabL, Quantity.LabA, Quantity.LabB], 1);
    public static readonly ColorForm Lch = new("L*C*h", [Quantity.LabL, Quantity.Chroma, Quantity.Hue], 2);
    public static readonly ColorForm Xyz = new("XYZ", [Quantity.X, Quantity.Y, Quantity.Z], 2);
    public static readonly ColorForm Xyy = new("xyY", [Quantity.ChromaticityX, Quantity.ChromaticityY, Quantity.Y], 0);

    /// <summary>In the order in which they are looked for.</summary>
    public static readonly ColorForm[] All = [Lab, Xyz, Lch, Xyy];

    public bool IsCielab => this == Lab || this == Lch;
}

/// <summary>The three columns of a table that hold its colours.</summary>
internal sealed record ColorColumns(Columns Columns, ColorForm Form, int[] Indices)
{
    /// <summary>How far x + y + z may be from 1. A judgement: room for three values rounded to two decimals.</summary>
    private const double ChromaticitySumMargin = 0.016;

    public ColumnHeading[] Headings => Array.ConvertAll(Indices, Columns.HeadingOf);

    public string Listed => string.Join(", ", Headings.Select(heading => heading.Text));

    /// <summary>Null if the table has no such columns, or no rows under them.</summary>
    public static ColorColumns? Find(Table table)
    {
        IEnumerable<ColorColumns> found = ColorForm.All.Select(form => Find(table, form)).OfType<ColorColumns>();

        bool IsChosen(ColorColumns colors) => colors.Headings.Any(heading => heading.IsGiven);
        return InputAccount.Current.ColumnChoices.Count > 0 ? found.MaxBy(IsChosen) : found.FirstOrDefault();
    }

    /// <summary>A row's L*a*b*, or its XYZ on the file's own scale unless the headings state one.</summary>
    public Triple ValueOf(Row row)
    {
        Triple value = Triple.Of(part => InUsualUnit(part, Columns.Number(row, Indices[part])));
        if (Form == ColorForm.Lch)
            return FromLch(lightness: value[0], chroma: value[1], hue: double.DegreesToRadians(value[2]));

        return Form == ColorForm.Xyy ? FromXyy(row, x: value[0], y: value[1], luminance: value[2]) : value;
    }

    /// <summary>Refuses a unit that would make the numbers mean something else.</summary>
    public void CheckUnits()
    {
        foreach ((int part, ColumnHeading heading) in Headings.Index())
        {
            Quantity quantity = Form.Parts[part];
            bool isScale = heading.Unit?.Dimension == Dimension.Share && (!Form.IsCielab || part == 0);
            bool isForeign = heading.Unit is not null && !isScale && !quantity.ComesIn(heading.Unit);
            if (isForeign || heading.Text.Contains("Hunter", StringComparison.OrdinalIgnoreCase))
                throw Columns.Table.Error(
                    $"the column {heading.Text} is not on the scale of the CIE's {quantity.Name}"
                );
        }
    }

    private static ColorColumns? Find(Table table, ColorForm form)
    {
        Columns? columns = Columns.Find(table, [.. form.Parts.Select(part => part.Spellings)]);
        if (columns is null || columns.Rows.Count == 0)
            return null;

        int surest = columns.IndexOf(form.Parts[form.Surest]);
        int[] indices = new int[3];
        for (int part = 0; part < indices.Length; part++)
        {
            IEnumerable<int> candidates = columns.AllOf(form.Parts[part]).Except(indices[..part]);
            indices[part] = MostLike(columns, surest, candidates, usualPlace: surest + part - form.Surest);
        }

        if (form == ColorForm.Xyy && indices[2] < 0)
            indices[2] = columns.IndexOf(Quantity.Luminance);

        var found = new ColorColumns(columns, form, indices);
        return indices.Contains(-1) || (form == ColorForm.Xyz && found.AreChromaticities()) ? null : found;
    }

    /// <summary>A letter can be there twice (B and b*, Y and y), so the one like its fellow wins; or -1.</summary>
    private static int MostLike(Columns columns, int fellowColumn, IEnumerable<int> candidates, int usualPlace)
    {
        ColumnHeading fellow = columns.HeadingOf(fellowColumn);
        ColumnHeading Of(int column) => columns.HeadingOf(column);

        return candidates
            .OrderByDescending(column => Of(column).IsGiven)
            .ThenByDescending(column => Of(column).Name.Length == fellow.Name.Length)
            .ThenByDescending(column => Of(column).IsCapital == fellow.IsCapital)
            .ThenByDescending(column => Of(column).Light == fellow.Light)
            .ThenByDescending(column => Of(column).ObserverDegrees == fellow.ObserverDegrees)
            .ThenByDescending(column => Of(column).UnknownUnit == fellow.UnknownUnit)
            .ThenBy(column => Math.Abs(column - usualPlace))
            .FirstOrDefault(-1);
    }

    /// <summary>CIE 15: a* = C* cos h and b* = C* sin h.</summary>
    private static Triple FromLch(double lightness, double chroma, double hue) =>
        new(lightness, chroma * Math.Cos(hue), chroma * Math.Sin(hue));

    private Triple FromXyy(Row row, double x, double y, double luminance)
    {
        if (x < 0 || y <= 0 || x + y > 1 + ChromaticitySumMargin)
            throw Columns.Table.Error(row.Line, Invariant($"x, y is {x:G4}, {y:G4}, which is no chromaticity"));

        return new Triple(x, y, 1 - x - y) * (luminance / y);
    }

    /// <summary>Whether what is headed x, y and z adds up to 1 in every row.</summary>
    private bool AreChromaticities() =>
        Columns.Rows.All(row => Math.Abs(Indices.Sum(column => row[column].Number) - 1) < ChromaticitySumMargin);

    private double InUsualUnit(int part, double value)
    {
        ColumnHeading heading = Columns.HeadingOf(Indices[part]);
        if (heading.UnknownUnit is "rad" or "radians")
            return double.RadiansToDegrees(value);

        if (heading.Unit is not { Dimension: Dimension.Share } unit)
            return value;

        // A cell that a workbook shows as percent is a fraction already.
        double share = unit.IsPercent && HoldsFractions(part) ? value : unit.ToBase(value);
        return Form.IsCielab ? 100 * share : share;
    }

    private bool HoldsFractions(int part) =>
        Columns.Rows.All(row => row[Indices[part]].Number <= ReflectanceScale.BrightestFraction);
}
