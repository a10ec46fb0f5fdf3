using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>
/// Chooses which of a table's columns make up its rows' exposures (docs/oecf.md). Two that may say the same thing are
/// multiplied only if the user names both, or if the readings follow their product and neither alone.
/// </summary>
internal sealed class ExposureChoice(MeasurementTable table)
{
    /// <summary>Of the levels' range. A judgement: less disorder than this may be noise.</summary>
    private const double LeastDisorder = 0.05;

    /// <summary>
    /// A judgement: one order of the rows is plainly better if it leaves this share of another's disorder.
    /// </summary>
    private const double PlainlyBetter = 0.25;

    /// <summary>Those that are tried after the camera's settings, the most direct first.</summary>
    private static readonly Quantity[] Candidates =
    [
        Quantity.Luminance,
        Quantity.Radiance,
        Quantity.Reflectance,
        Quantity.Transmittance,
        Quantity.Density,
        Quantity.Exposure,
        Quantity.Stops,
        Quantity.LogExposure,
    ];

    private readonly List<ExposureFactor> chosen = [];

    private Columns Columns => table.Columns;

    private double[] Levels => Array.ConvertAll(table.Rows, row => row.Rgb.Green);

    /// <summary>Each row's exposure, on a relative scale. The columns are entered in the table's account.</summary>
    public double[] Exposures()
    {
        var camera = new ExposureFactor(table.Exposures.RelativeExposures(table.Rows));
        ExposureFactor[] factors = [camera, .. Candidates.SelectMany(FactorsOf)];
        foreach (ExposureFactor factor in factors.Where(factor => factor.Varies))
            Consider(factor);
        foreach (ExposureFactor factor in FactorsOf(Quantity.Y).Where(factor => factor.Varies))
            ConsiderY(factor);

        if (!camera.Varies || chosen.Contains(camera))
            table.Exposures.UseIn(table.Account, table.Rows);
        foreach (ExposureFactor factor in chosen.Where(factor => !factor.IsCamera))
            Use(factor);

        return ProductOf(chosen);
    }

    private IEnumerable<ExposureFactor> FactorsOf(Quantity quantity) =>
        Columns
            .AllOf(quantity)
            .Where(column => !table.Account.IsUsed(column))
            .Select(column => ExposureFactor.Read(Columns, column, quantity));

    /// <summary>Y is a luminance, unless it is a position or was worked out from the readings.</summary>
    private void ConsiderY(ExposureFactor y)
    {
        ColumnHeading heading = Columns.HeadingOf(y.Column);
        bool hasPartner = Columns.AllOf(Quantity.X).Any(x => Columns.HeadingOf(x).IsCapital == heading.IsCapital);
        bool isPosition = hasPartner && (!heading.IsCapital || Columns.IndexOf(Quantity.Z) < 0);
        bool isCorner = y.Column == Columns.IndexOf(Quantity.Width) - 1;
        if ((isPosition || isCorner) && !heading.IsGiven)
            return;

        bool isLuma = table.Rows.Zip(y.Values).All(row => LiesAmongChannels(row.First, row.Second));
        if (isLuma && !heading.IsGiven && chosen.Count > 0)
        {
            string otherwise = ColumnAccount.Option((heading.Text, Quantity.Luminance.Name));
            table.Account.Leave(y.Column, "it looks like a mean of R, G and B", $" Else give {otherwise}.");
            return;
        }

        Consider(y);
    }

    private bool LiesAmongChannels(Measurement row, double written)
    {
        Triple level = table.Scale.LevelOf(Triple.One * written);
        return level.Max >= row.Rgb.Min && level.Min <= row.Rgb.Max;
    }

    private void Consider(ExposureFactor factor)
    {
        if (chosen.Count > 0 && factor.Repeats(ProductOf(chosen)))
        {
            string same = $"{Describe([factor])} says the same as {Describe(chosen)}";
            KeepOne(factor, prefersNew: factor.Quantity == Quantity.Exposure, same);
            return;
        }

        ExposureFactor? repeated = chosen.Find(earlier => factor.Repeats(earlier.Values));
        if (repeated is not null)
        {
            Leave(factor, $"it says the same as {Describe([repeated])}");
            return;
        }

        factor = RightWayUp(factor);
        if (MayMultiply(factor))
        {
            chosen.Add(factor);
            return;
        }

        string both = ColumnAccount.Option(chosen.Append(factor).SelectMany(EntriesOf));
        bool prefersNew = IsPlainlyBetter(factor.Values, ProductOf(chosen));
        string reason = $"the readings do not show that {Describe([factor])} multiplies {Describe(chosen)}";
        KeepOne(factor, prefersNew, reason, $" To multiply them, give {both}.");
    }

    /// <summary>A camera's exposure value falls as it lets in more light, and a bracket's rises.</summary>
    private ExposureFactor RightWayUp(ExposureFactor factor)
    {
        if (factor.Quantity != Quantity.Stops)
            return factor;

        ExposureFactor inverse = factor.Inverse();
        if (!IsPlainlyBetter(ProductOf([.. chosen, inverse]), ProductOf([.. chosen, factor])))
            return factor;

        table.Account.Add($"Each step of {Describe([factor])} halves the exposure, as the readings fall with it.");
        return inverse;
    }

    private bool MayMultiply(ExposureFactor factor)
    {
        if (
            chosen.Count == 0
            || chosen.Append(factor).SelectMany(ColumnsOf).All(column => Columns.HeadingOf(column).IsGiven)
        )
            return true;

        double[] product = ProductOf([.. chosen, factor]);
        if (chosen is [{ IsCamera: true }] && factor.IsOfSubject)
            return !IsPlainlyBetter(ProductOf(chosen), product);

        return IsPlainlyBetter(product, ProductOf(chosen)) && IsPlainlyBetter(product, factor.Values);
    }

    private bool IsPlainlyBetter(double[] exposures, double[] others)
    {
        double[] levels = Levels;
        double toBeat = ExposureFactor.Disorder(others, levels);
        return toBeat > LeastDisorder * (levels.Max() - levels.Min())
            && ExposureFactor.Disorder(exposures, levels) < PlainlyBetter * toBeat;
    }

    /// <summary>Keeps either the factors so far or the new one, and names the other.</summary>
    private void KeepOne(ExposureFactor factor, bool prefersNew, string reason, string? otherwise = null)
    {
        if (!prefersNew)
        {
            Leave(factor, reason, otherwise);
            return;
        }

        foreach (ExposureFactor earlier in chosen)
            Leave(earlier, reason, otherwise);
        chosen.Clear();
        chosen.Add(factor);
    }

    private void Leave(ExposureFactor factor, string reason, string? otherwise = null)
    {
        int[] columns = ColumnsOf(factor);
        foreach (int column in columns)
            table.Account.Leave(column, reason, otherwise);

        if (columns.Length == 0)
            Remarks.Assumed(table.Table.Path, $"The captures' settings are not used: {reason}.{otherwise}");
    }

    private void Use(ExposureFactor factor)
    {
        foreach (Row row in Columns.Rows)
            Columns.Number(row, factor.Column);

        table.Account.Use(factor.Column, factor.Quantity!, factor.Quantity == Quantity.Y ? "luminance" : null);
    }

    private int[] ColumnsOf(ExposureFactor factor) =>
        factor.IsCamera ? [.. table.Exposures.Columns.Where(Columns.Varies)] : [factor.Column];

    /// <summary>What <c>--columns</c> would say of a factor's columns.</summary>
    private IEnumerable<(string Heading, string Meaning)> EntriesOf(ExposureFactor factor) =>
        ColumnsOf(factor)
            .Select(Columns.HeadingOf)
            .Select(heading =>
                (heading.Text, (factor.Quantity ?? Array.Find(Quantity.All, one => heading.Is(one))!).Name)
            );

    private string Describe(IEnumerable<ExposureFactor> factors) =>
        string.Join(
            " times ",
            factors.Select(factor =>
                factor.IsCamera ? "the camera's settings" : $"'{Columns.HeadingOf(factor.Column).Text}'"
            )
        );

    private double[] ProductOf(IReadOnlyList<ExposureFactor> factors) =>
        ExposureFactor.Product(factors, table.Rows.Length);
}
