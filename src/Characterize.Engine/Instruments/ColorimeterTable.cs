using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>A colour that both the camera and a spectroradiometer measured.</summary>
/// <param name="Rgb">The camera's levels, as shares of full scale.</param>
/// <param name="Exposure">What they were taken with.</param>
/// <param name="Xyz">The spectroradiometer's reading, in cd/m².</param>
/// <param name="White">The white for its L*a*b*, in cd/m².</param>
internal sealed record ColorPair(Triple Rgb, Exposure Exposure, Xyz Xyz, Xyz White = default);

/// <summary>The rows of a measurement table that a colorimeter can be calibrated on.</summary>
/// <param name="Pairs">Those that are neither clipped nor black.</param>
/// <param name="MeanColor">Their mean as the sensor was exposed to them, taken as the light's colour.</param>
internal sealed record ColorimeterTable(ColorPair[] Pairs, Xyz MeanColor)
{
    /// <summary>A judgement: as many as a channel's quadratic adaptation has terms.</summary>
    private const int LeastRows = 6;

    public static ColorimeterTable Read(MeasurementTable table)
    {
        ColorPair[] pairs = ReadUsablePairs(table);
        if (pairs.Length < LeastRows)
        {
            throw table.Table.Error(
                $"it has {pairs.Length} rows that are neither clipped nor black, and a calibration needs {LeastRows}"
            );
        }

        // The white of a row has the table's mean colour, and would expose as its brightest row does.
        Xyz meanColor = Xyz.From(Triple.Mean(pairs.Select(pair => pair.Xyz.Vector * pair.Exposure.Factor())));
        double brightest = pairs.Max(pair => pair.Xyz.Y * pair.Exposure.Factor());
        Xyz WhiteAt(Exposure exposure) => Xyz.From(meanColor.Vector / meanColor.Y * (brightest / exposure.Factor()));

        return new ColorimeterTable([.. pairs.Select(pair => pair with { White = WhiteAt(pair.Exposure) })], meanColor);
    }

    private static ColorPair[] ReadUsablePairs(MeasurementTable table)
    {
        int[] xyzColumns = RequireXyzColumns(table.Columns);
        ColorPair PairOf(Measurement row) =>
            new(row.Rgb, table.Exposures.ExposureOf(row), Xyz.From(table.Columns.Triple(row.Row, xyzColumns)));

        ColorPair[] listed = Array.ConvertAll(table.Rows, PairOf);
        List<ColorPair> usable = [];
        foreach ((Measurement row, ColorPair pair) in table.Rows.Zip(listed))
        {
            if (pair.Xyz.Vector.Min < 0 || pair.Exposure.Seconds == 0)
                throw table.Table.Error(row.Row.Line, "X, Y and Z cannot be negative, nor the time zero");
            if (!row.Clipped && pair.Xyz.Y > 0)
                usable.Add(pair);
        }
        return [.. usable];
    }

    private static int[] RequireXyzColumns(Columns columns)
    {
        // Where one is missing, asking for each in turn names it, in capitals, in the error.
        int Require(string[] headings) => columns.Require([headings[0].ToUpperInvariant(), .. headings]);

        return columns.Three("XYZ", ColumnNames.Xyz) ?? Array.ConvertAll(ColumnNames.Xyz, Require);
    }
}
