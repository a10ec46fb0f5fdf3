using Characterize.Engine.Captures;

namespace Characterize.Engine.Instruments;

/// <summary>The units of the readings in a measurement table (docs/formats.md, Measurement tables).</summary>
/// <param name="Black">The reading in the dark.</param>
/// <param name="FullScale">The reading at which the camera clips.</param>
/// <param name="Transfer">Makes levels linear; null if they are already.</param>
internal sealed record ReadingScale(double Black, double FullScale, Transfer? Transfer)
{
    /// <summary>A judgement: no camera's counts have fewer bits.</summary>
    private const int LeastBits = 8;

    /// <summary>
    /// The scale that the options give, else the table, else the one that the largest reading suggests.
    /// </summary>
    public static ReadingScale Of(double largestReading, double? statedFullScale, CaptureOptions options)
    {
        // In a table without readings, --black and --white are meant for its captures.
        if (largestReading == 0)
            return new ReadingScale(Black: 0, FullScale: 1, options.Transfer);

        double fullScale = options.White ?? statedFullScale ?? FullScaleAbove(largestReading);
        return new ReadingScale(options.Black ?? 0, fullScale, options.Transfer);
    }

    /// <summary>A reading as a linear share of full scale.</summary>
    public Triple LevelOf(Triple reading)
    {
        Triple level = (reading - Triple.One * Black) / (FullScale - Black);
        if (Transfer is null)
            return level;

        return Triple.Of(channel => Transfer.ToLinear(channel, level[channel]));
    }

    private static double FullScaleAbove(double largestReading)
    {
        double bits = Math.Max(LeastBits, Math.Ceiling(Math.Log2(largestReading + 1)));
        return Math.Pow(2, bits) - 1;
    }
}
