using Characterize.Engine.Files;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tables;

/// <summary>One channel of a camera.</summary>
/// <param name="Name">What to call it.</param>
/// <param name="Curve">Its response to energy.</param>
/// <param name="Sources">The series that it was read from; two for a pair of greens.</param>
internal sealed record Channel(string Name, Spectrum Curve, HeadedSeries[] Sources)
{
    public string Label =>
        Sources.Length == 1 ? Sources[0].Label : $"the mean of {Sources[0].Label} and {Sources[1].Label}";

    public int? NamedColor => ChannelChoice.ColorOf(Sources[0]);
}

/// <summary>Makes a camera's channels of its series: on one scale, with one green, and with red first.</summary>
internal static class Channels
{
    /// <summary>
    /// Curves whose centres are this far apart can be told as red, green and blue. A judgement: an ordinary camera's
    /// are several times as far.
    /// </summary>
    private const double DistinctNanometres = 15;

    /// <summary>
    /// The cosine between two curves behind one filter. A judgement: a shift of 5 nm passes, and an emerald does not.
    /// </summary>
    private const double LikenessOfGreens = 0.995;

    /// <summary>Highest peak over lowest. A judgement: none of rawtoaces' or Jiang's cameras is above 2.</summary>
    private const double WidestPeakRatio = 8;

    public static List<Channel> Of(Table table, List<HeadedSeries> series)
    {
        List<Channel> asRead = OnOneScale(series);
        List<Channel> channels = asRead.Count == 4 ? WithOneGreen(asRead) : asRead;

        CheckAreSensitivities(table, channels);
        if (channels.Count != 3)
            return channels;

        WarnOfTwoScales(table, asRead);
        return AsRedGreenBlue(table, channels);
    }

    /// <summary>A unit in one heading may be meant for all, so it counts only if it brings the peaks nearer.</summary>
    private static List<Channel> OnOneScale(List<HeadedSeries> series)
    {
        List<Channel> written = series.ConvertAll(one => new Channel(one.Series.Name, one.Curve, [one]));
        if (series.DistinctBy(FactorOf).Count() == 1)
            return written;

        List<Channel> scaled = written.ConvertAll(one =>
            one with
            {
                Curve = one.Curve.Scale(FactorOf(one.Sources[0])),
            }
        );
        return PeakRatio(scaled) < PeakRatio(written) ? scaled : written;
    }

    private static double FactorOf(HeadedSeries series) => series.Heading.Unit?.Factor ?? 1;

    private static double PeakRatio(List<Channel> channels) =>
        channels.Max(channel => channel.Curve.Max) / channels.Min(channel => channel.Curve.Max);

    private static void WarnOfTwoScales(Table table, List<Channel> channels)
    {
        if (PeakRatio(channels) <= WidestPeakRatio)
            return;

        Channel highest = channels.MaxBy(channel => channel.Curve.Max)!;
        Channel lowest = channels.MinBy(channel => channel.Curve.Max)!;
        Remarks.Doubtful(
            table.Path,
            Invariant($"{highest.Label} peaks {PeakRatio(channels):0} times as high as {lowest.Label}, ")
                + "so they may be in different units.",
            $"State the units with {ColumnChoice.OptionName}, or give the camera's --neutral."
        );
    }

    /// <summary>A Bayer sensor's two greens are often measured apart. They go by name, or else by shape.</summary>
    private static List<Channel> WithOneGreen(List<Channel> channels)
    {
        List<Channel> greens = channels.FindAll(channel => channel.NamedColor == 1);
        if (greens.Count != 2)
            greens = channels.FindAll(one => channels.Exists(other => AreLikeGreens(one, other)));
        if (greens is not [Channel first, Channel second])
            return channels;

        Spectrum mean = Spectrum.OfBands(band => (first.Curve[band] + second.Curve[band]) / 2);
        var green = new Channel("G", mean, [.. first.Sources, .. second.Sources]);
        return [.. channels.Where(one => one != second).Select(one => one == first ? green : one)];
    }

    private static bool AreLikeGreens(Channel one, Channel other)
    {
        if (one == other || one.NamedColor is 0 or 2 || other.NamedColor is 0 or 2)
            return false;

        double lengths = Math.Sqrt(one.Curve.Dot(one.Curve) * other.Curve.Dot(other.Curve));
        return one.Curve.Dot(other.Curve) > LikenessOfGreens * lengths;
    }

    private static void CheckAreSensitivities(Table table, List<Channel> channels)
    {
        try
        {
            _ = new Sensor(channels.Select(channel => channel.Curve));
        }
        catch (ArgumentException error)
        {
            throw table.Error($"these are not a camera's sensitivities: {error.Message}");
        }

        int negative = channels.FindIndex(channel => channel.Curve.Sum <= 0);
        if (negative >= 0)
            throw table.Error(
                $"channel {negative + 1} is mostly negative: sensitivities must be linear, not logarithms"
            );
    }

    /// <summary>Ordered by where the curves lie, if that is certain; else by their names; else as they stand.</summary>
    private static List<Channel> AsRedGreenBlue(Table table, List<Channel> channels)
    {
        int[]? byCurve = OrderByCurve(channels);
        int[]? byName = OrderByName(channels);
        if (byCurve is not null && byName is not null && !byName.SequenceEqual(byCurve))
            Remarks.Assumed(table.Path, "the channels' names contradict their curves, and the curves were believed.");

        int[]? order = byCurve ?? byName;
        return order is null ? channels : [.. order.Zip("RGB", (k, letter) => channels[k] with { Name = $"{letter}" })];
    }

    /// <summary>The places of red, green and blue; null if two curves lie too near each other to tell.</summary>
    private static int[]? OrderByCurve(List<Channel> channels)
    {
        double[] centers = [.. channels.Select(channel => CenterWavelength(channel.Curve))];
        int[] order = [.. Enumerable.Range(0, 3).OrderByDescending(k => centers[k])];

        double redToGreen = centers[order[0]] - centers[order[1]];
        double greenToBlue = centers[order[1]] - centers[order[2]];
        return redToGreen < DistinctNanometres || greenToBlue < DistinctNanometres ? null : order;
    }

    /// <summary>The places of red, green and blue; null unless all three are named.</summary>
    private static int[]? OrderByName(List<Channel> channels)
    {
        int[] order = [.. Enumerable.Range(0, 3).Select(color => channels.FindIndex(one => one.NamedColor == color))];
        return order.Contains(-1) ? null : order;
    }

    /// <summary>The centroid of the curve's square, in which side lobes count for little.</summary>
    private static double CenterWavelength(Spectrum curve)
    {
        Spectrum squared = curve.Times(curve);
        return squared.Dot(Spectrum.Of(nm => nm)) / squared.Sum;
    }
}
