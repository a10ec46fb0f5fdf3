using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>A row of an exposure series, with its exposure on a relative scale.</summary>
internal sealed record ExposureStep(double Exposure, Measurement Measurement);

/// <summary>The rows of a table from which response curves are measured, the darkest first.</summary>
internal sealed record ExposureSeries(ColumnAccount Account, ExposureStep[] Steps)
{
    /// <summary>A judgement: above any real unit, and far from overflowing.</summary>
    private const double ImplausibleExposure = 1e100;

    public static ExposureSeries Read(MeasurementTable table)
    {
        double[] exposures = new ExposureChoice(table).Exposures();
        IEnumerable<ExposureStep> listed = exposures.Zip(table.Rows, (exposure, row) =>
            new ExposureStep(exposure, row)
        );
        ExposureStep[] steps = [.. listed.OrderBy(step => step.Exposure)];

        double least = steps[0].Exposure;
        double most = steps[^1].Exposure;
        if (least < 0 || !(most < ImplausibleExposure))
            throw table.Table.Error("an exposure is negative, or beyond any real one");
        if (most == least)
        {
            throw table.Columns.Missing(
                Quantity.Exposure.Name,
                ", and the exposures don't vary by seconds, fNumber, luminance, reflectance, stops or density"
            );
        }

        Row[] clipped = [.. table.Rows.Where(row => row.Clipped).Select(row => row.Row)];
        if (clipped.Length > 0)
            table.Account.Add($"Left out, in the channels that clip: {ColumnAccount.Lines(clipped)}.");

        table.Account.Close(
            Quantity.Exposure,
            Quantity.Seconds,
            Quantity.FNumber,
            Quantity.Iso,
            Quantity.Luminance,
            Quantity.Reflectance,
            Quantity.Density,
            Quantity.Stops
        );
        return new ExposureSeries(table.Account, steps);
    }
}
