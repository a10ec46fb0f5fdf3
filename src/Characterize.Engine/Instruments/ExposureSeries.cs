using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>A row of an exposure series, with its exposure on a relative scale.</summary>
internal sealed record ExposureStep(double Exposure, Measurement Measurement);

/// <summary>The rows of a table from which response curves are measured, the darkest first.</summary>
internal sealed record ExposureSeries(Table Table, ExposureStep[] Steps)
{
    /// <summary>A judgement: above any real unit, and far from overflowing.</summary>
    private const double ImplausibleExposure = 1e100;

    /// <summary>A row's exposure is the product of all the columns for it that the table has (docs/oecf.md).</summary>
    public static ExposureSeries Read(MeasurementTable table)
    {
        double[] cameraFactors = table.Exposures.RelativeExposures(table.Rows);
        double[] sceneFactors = SceneFactorsOf(table);

        IEnumerable<ExposureStep> listed = table.Rows.Select(
            (row, index) => new ExposureStep(sceneFactors[index] * cameraFactors[index], row)
        );
        ExposureStep[] steps = [.. listed.OrderBy(step => step.Exposure)];

        double least = steps[0].Exposure;
        double most = steps[^1].Exposure;
        if (least < 0 || !(most > least && most < ImplausibleExposure))
        {
            throw table.Table.Error(
                "the exposures don't vary, or are negative: "
                    + "give a column exposure, seconds, fNumber, luminance, reflectance, stops or density"
            );
        }
        return new ExposureSeries(table.Table, steps);
    }

    /// <summary>How bright each row's subject is, whatever the camera's settings.</summary>
    private static double[] SceneFactorsOf(MeasurementTable table)
    {
        Columns columns = table.Columns;
        int linearColumn = FindLinearColumn(columns);
        int stopsColumn = columns.IndexOf("stops", "ev");
        int densityColumn = columns.IndexOf("density");

        double FactorOf(Row row)
        {
            double linear = linearColumn < 0 ? 1 : columns.Number(row, linearColumn);
            double stops = stopsColumn < 0 ? 0 : columns.Number(row, stopsColumn);
            double density = densityColumn < 0 ? 0 : columns.Number(row, densityColumn);
            return linear * Math.Pow(2, stops) * Math.Pow(10, -density);
        }

        return Array.ConvertAll(table.Rows, measurement => FactorOf(measurement.Row));
    }

    /// <summary>The column that is in proportion to exposure, or -1.</summary>
    private static int FindLinearColumn(Columns columns)
    {
        int column = columns.IndexOf("exposure", "luminance", "reflectance", "radiance", "transmittance", "Y");
        bool isTopOfRegion = column == columns.IndexOf("y") && column == columns.IndexOf("width") - 1;
        return isTopOfRegion ? -1 : column;
    }
}
