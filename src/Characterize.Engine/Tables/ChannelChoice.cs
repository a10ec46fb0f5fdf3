namespace Characterize.Engine.Tables;

/// <summary>Tells a camera's channels from the other series in a table of its sensitivities.</summary>
internal static class ChannelChoice
{
    /// <summary>
    /// A further channel peaks within this factor of the highest colour. A judgement: errors and dark readings are
    /// smaller still.
    /// </summary>
    private const double PeakRatioOfChannels = 5;

    /// <summary>Of its peak. A judgement: a channel is below this at both ends of its measured range.</summary>
    private const double LevelOutsideBand = 0.1;

    /// <summary>Other filters that sensors have, as <see cref="ColumnHeading.Name"/> spells them.</summary>
    private static readonly string[] OtherFilters =
        "c m y e w cyan magenta yellow emerald white clear mono pan ir nir infrared uv violet orange amber".Split(' ');

    /// <summary>What a monochromator's log has beside the camera's response.</summary>
    private static readonly Quantity[] BenchQuantities = [Quantity.Radiance, Quantity.Transmittance, Quantity.Light];

    private static readonly string[] BenchNames = ["lamp", "monitor", "photodiode", "reference", "sum", "total"];

    /// <summary>In the file's order.</summary>
    public static List<HeadedSeries> Choose(IEnumerable<HeadedSeries> all)
    {
        List<HeadedSeries> offered = [.. all.Where(one => !one.Heading.IsIgnored)];
        List<HeadedSeries> colors = WithoutRivals(offered.FindAll(one => ColorOf(one) is not null));
        if (colors.Select(ColorOf).Distinct().Count() == 3)
            return offered.FindAll(one => colors.Contains(one) || IsFurtherChannel(one, colors));

        List<HeadedSeries> likely = offered.FindAll(one => IsGivenAsChannel(one) || MayBeChannel(one));
        List<HeadedSeries> beside = likely.FindAll(one => !one.Series.IsAside || IsGivenAsChannel(one));
        if (beside.Count >= 3)
            return beside;

        // An empty channel is kept, so that it is refused as such.
        return likely.Count >= 3 ? likely : offered.FindAll(one => !one.IsAuxiliary);
    }

    /// <summary>0, 1 or 2 for a heading that says red, green or blue; else null.</summary>
    public static int? ColorOf(HeadedSeries series)
    {
        ColumnHeading heading = series.Heading;
        if (heading.Is(Quantity.Red))
            return 0;
        if (heading.Is(Quantity.Green) || heading.Is(Quantity.SecondGreen))
            return 1;

        return heading.Is(Quantity.Blue) ? 2 : null;
    }

    /// <summary>Of several for one colour, those that the user names win, and then energy over photons.</summary>
    private static List<HeadedSeries> WithoutRivals(List<HeadedSeries> colors)
    {
        bool Yields(HeadedSeries one, HeadedSeries rival)
        {
            if (
                ColorOf(one) != ColorOf(rival)
                || one.Heading.Is(Quantity.SecondGreen) != rival.Heading.Is(Quantity.SecondGreen)
            )
                return false;
            if (one.Heading.IsGiven != rival.Heading.IsGiven)
                return rival.Heading.IsGiven;

            return one.Heading.CountsPhotons && !rival.Heading.CountsPhotons;
        }

        return colors.FindAll(one => !colors.Exists(rival => Yields(one, rival)));
    }

    private static bool IsGivenAsChannel(HeadedSeries series) =>
        series.Heading.IsGiven && (series.Heading.Is(Quantity.Band) || ColorOf(series) is not null);

    private static bool MayBeChannel(HeadedSeries series) =>
        !series.IsAuxiliary
        && !series.IsConstant
        && !BenchQuantities.Any(quantity => series.Heading.Is(quantity))
        && !BenchNames.Contains(series.Heading.Name);

    /// <summary>Beside red, green and blue, a series must be named as a filter or shaped like one.</summary>
    private static bool IsFurtherChannel(HeadedSeries series, List<HeadedSeries> colors)
    {
        if (ColorOf(series) is not null)
            return false;
        if (IsGivenAsChannel(series))
            return true;
        if (!MayBeChannel(series))
            return false;
        if (OtherFilters.Contains(series.Heading.Name))
            return series.Curve.Max > 0;

        double peak = series.Curve.Max;
        double peakRatio = peak / colors.Max(color => color.Curve.Max);
        NamedSeries values = series.Series;
        bool isBandPass =
            Math.Max(values.Values[values.FirstBand], values.Values[values.LastBand]) < LevelOutsideBand * peak;
        return isBandPass && peakRatio is > 1 / PeakRatioOfChannels and < PeakRatioOfChannels;
    }
}
