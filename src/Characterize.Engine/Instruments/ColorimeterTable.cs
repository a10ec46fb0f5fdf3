using Characterize.Engine.Files;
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

    /// <summary>Luminance × seconds × ISO ÷ N² at full scale: ISO 12232's 78 lx·s over its lens factor, 0.65.</summary>
    private const double SaturatingExposure = 120;

    /// <summary>A judgement: six stops, which is more than any headroom and less than a slip of a thousand.</summary>
    private const double LargestSpeedRatio = 64;

    public static ColorimeterTable Read(MeasurementTable table)
    {
        ColorPair[] pairs = ReadUsablePairs(table);
        if (pairs.Length < LeastRows)
        {
            throw table.Table.Error(
                $"it has {pairs.Length} rows that are neither clipped nor black, and a calibration needs {LeastRows}"
            );
        }

        CheckSpeed(table, pairs);

        // The white of a row has the table's mean colour, and would expose as its brightest row does.
        Xyz meanColor = Xyz.From(Triple.Mean(pairs.Select(pair => pair.Xyz.Vector * pair.Exposure.Factor())));
        double brightest = pairs.Max(pair => pair.Xyz.Y * pair.Exposure.Factor());
        Xyz WhiteAt(Exposure exposure) => Xyz.From(meanColor.Vector / meanColor.Y * (brightest / exposure.Factor()));

        return new ColorimeterTable([.. pairs.Select(pair => pair with { White = WhiteAt(pair.Exposure) })], meanColor);
    }

    private static ColorPair[] ReadUsablePairs(MeasurementTable table)
    {
        Xyz[] colors = TristimulusColumns.Read(table.Account);
        table.Exposures.UseIn(table.Account, table.Rows);

        List<ColorPair> usable = [];
        List<Row> leftOut = [];
        foreach ((Measurement row, Xyz color) in table.Rows.Zip(colors))
        {
            var pair = new ColorPair(row.Rgb, table.Exposures.ExposureOf(row), color);
            if (color.Vector.Min < 0 || pair.Exposure.Seconds == 0)
                throw table.Table.Error(row.Row.Line, "X, Y and Z cannot be negative, nor the time zero");

            if (row.Clipped || color.Y == 0)
                leftOut.Add(row.Row);
            else
                usable.Add(pair);
        }

        table.Account.Close(Quantity.Seconds, Quantity.FNumber, Quantity.Iso, Quantity.Luminance, Quantity.Clipped);
        if (leftOut.Count > 0)
        {
            Remarks.Unused(
                table.Table.Path,
                $"Left out, as clipped or black: {ColumnAccount.Lines(leftOut)}.",
                "Measure those again or delete them. If they are not clipped, give --white."
            );
        }
        return [.. usable];
    }

    /// <summary>A slip in a unit fits as well as the truth does, and shows only in the camera's speed.</summary>
    private static void CheckSpeed(MeasurementTable table, ColorPair[] pairs)
    {
        static double OverExpected(ColorPair pair) =>
            pair.Rgb.Green / (pair.Xyz.Y * pair.Exposure.Factor() * Exposure.BaseIso / SaturatingExposure);

        double ratio = pairs.Select(OverExpected).Order().ElementAt(pairs.Length / 2);
        if (ratio is not (> LargestSpeedRatio or (> 0 and < 1 / LargestSpeedRatio)))
            return;

        string comparison = ratio > 1 ? Invariant($"{ratio:0} times higher") : Invariant($"{1 / ratio:0} times lower");
        string time = table.Exposures.NameOf(ExposureSetting.Seconds);
        Remarks.Doubtful(
            table.Table.Path,
            $"The readings are {comparison} than a camera gives at these luminances, with '{time}' as it was read.",
            "Unless a filter explains it, check --white and the units of the time and the luminance: "
                + $"a time in milliseconds needs {ColumnAccount.Option((time, "ms"))}."
        );
    }
}
