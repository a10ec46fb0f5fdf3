using Characterize.Spectral.Sensors;

namespace Characterize.Engine.CameraModel;

/// <summary>One way in which a camera may differ from the mean one, at one standard deviation.</summary>
/// <param name="Channels">The change in red, green and blue; null for a channel that it leaves alone.</param>
internal sealed record Variation(Spectrum?[] Channels)
{
    public static Variation InChannel(int channel, Spectrum change)
    {
        var channels = new Spectrum?[3];
        channels[channel] = change;
        return new Variation(channels);
    }
}

/// <summary>The standard deviations with which cameras differ from the mean one.</summary>
/// <param name="LobeHeight">Of a lesser lobe, as a share of its height.</param>
/// <param name="LobePeak">In nm.</param>
/// <param name="LobeWidth">Of either side of a lobe, as a share.</param>
/// <param name="UltravioletEdge">In nm.</param>
/// <param name="InfraredEdge">In nm.</param>
/// <param name="Departure">Of each bump in one channel, as a share of the sensitivity there.</param>
/// <param name="Leak">Of each bump in one channel, as a share of its peak, at any wavelength.</param>
internal sealed record PriorSpreads(
    double LobeHeight,
    double LobePeak,
    double LobeWidth,
    double UltravioletEdge,
    double InfraredEdge,
    double Departure,
    double Leak
);

/// <summary>
/// What is known of a camera before its readings are seen: it is the <see cref="Mean"/> plus each of the
/// <see cref="Variations"/> times an independent standard normal number. Every channel peaks near 1.
/// </summary>
internal sealed record CameraPrior(Spectrum[] Mean, Variation[] Variations)
{
    /// <summary>
    /// A judgement: a channel's gain is taken from the greys first, and this leaves it free all the same.
    /// </summary>
    private const double GainSpread = 0.3;

    /// <summary>In nm. The bumps' centres run from 385 to 730, beyond which cameras see next to nothing.</summary>
    private const double FirstBumpCenter = 385;
    private const double BumpSpacing = 23;
    private const int BumpCount = 16;

    /// <summary>
    /// A bump's standard deviation in nm. A judgement: the least at which neighbours overlap smoothly.
    /// </summary>
    private const double BumpWidth = 14;

    /// <summary>
    /// Fitted by <c>./build.sh bench prior</c> to every second camera of the Academy's rawtoaces data and of Jiang,
    /// Liu, Gu and Süsstrunk's database (data/README.md). The other cameras are kept for scoring.
    /// </summary>
    public static CameraPrior Usual => field ??= Of(UsualFilters(), UsualSpreads);

    private static PriorSpreads UsualSpreads =>
        new(
            LobeHeight: 0.81,
            LobePeak: 4.1,
            LobeWidth: 0.40,
            UltravioletEdge: 12,
            InfraredEdge: 41,
            Departure: 0.21,
            Leak: 0.006
        );

    public static CameraPrior Of(FilterStack filters, PriorSpreads spreads)
    {
        Spectrum[] mean = filters.Curves();
        Spectrum[] bumps = [.. Enumerable.Range(0, BumpCount).Select(Bump)];

        List<Variation> variations = [];
        for (int channel = 0; channel < 3; channel++)
        {
            Spectrum curve = mean[channel];
            Spectrum room = Spectrum.OfBands(band => spreads.Departure * curve[band] + spreads.Leak);
            Spectrum[] changes =
            [
                curve.Scale(GainSpread),
                .. DyeChanges(filters, filters.Dyes[channel], spreads),
                .. bumps.Select(room.Times),
            ];
            variations.AddRange(changes.Select(change => Variation.InChannel(channel, change)));
        }

        Spectrum[] sharedFactors =
        [
            .. EdgeFactors(filters.Ultraviolet, spreads.UltravioletEdge, spreads.LobeWidth),
            .. EdgeFactors(filters.Infrared, spreads.InfraredEdge, spreads.LobeWidth),
        ];
        variations.AddRange(sharedFactors.Select(factor => new Variation([.. mean.Select(factor.Times)])));
        return new CameraPrior(mean, [.. variations]);
    }

    /// <summary>The camera that has so much of each variation.</summary>
    public Spectrum[] CurvesAt(ReadOnlySpan<double> amounts)
    {
        var curves = new Spectrum[3];
        for (int channel = 0; channel < 3; channel++)
        {
            double[] curve = Mean[channel].ToArray();
            for (int index = 0; index < Variations.Length; index++)
            {
                if (Variations[index].Channels[channel] is { } change)
                    Sums.AddScaled(curve, change.Values, amounts[index]);
            }
            curves[channel] = new Spectrum(curve);
        }
        return curves;
    }

    private static FilterStack UsualFilters()
    {
        Lobe[] red =
        [
            new(Height: 0.878, Peak: 590.9, WidthBelow: 12.1, WidthAbove: 43.0),
            new(Height: 0.164, Peak: 545.5, WidthBelow: 34.6, WidthAbove: 35.9),
            new(Height: 0.052, Peak: 417.0, WidthBelow: 15.3, WidthAbove: 34.0),
        ];
        Lobe[] green =
        [
            new(Height: 0.977, Peak: 532.4, WidthBelow: 41.2, WidthAbove: 40.5),
            new(Height: 0.050, Peak: 420.3, WidthBelow: 20.2, WidthAbove: 19.8),
        ];
        Lobe[] blue =
        [
            new(Height: 0.985, Peak: 464.6, WidthBelow: 49.0, WidthAbove: 34.6),
            new(Height: 0.030, Peak: 593.0, WidthBelow: 65.4, WidthAbove: 38.5),
        ];
        return new FilterStack([red, green, blue], new CutFilter(414.6, Width: -6.0), new CutFilter(694.0, Width: 7.6));
    }

    private static Spectrum Bump(int index)
    {
        var bump = new Lobe(Height: 1, FirstBumpCenter + BumpSpacing * index, BumpWidth, BumpWidth);
        return Spectrum.Of(bump.At);
    }

    /// <summary>
    /// The main lobe's derivatives by its peak and its two widths, and the lesser lobes' by their heights.
    /// </summary>
    private static IEnumerable<Spectrum> DyeChanges(FilterStack filters, Lobe[] dye, PriorSpreads spreads)
    {
        Lobe main = dye[0];
        double Distance(double nm) => (nm - main.Peak) / main.WidthAt(nm);
        double Shift(double nm) => spreads.LobePeak * main.At(nm) * Distance(nm) / main.WidthAt(nm);
        double Widening(double nm) => spreads.LobeWidth * main.At(nm) * Distance(nm) * Distance(nm);

        yield return filters.BehindCutFilters(Shift);
        yield return filters.BehindCutFilters(nm => nm < main.Peak ? Widening(nm) : 0);
        yield return filters.BehindCutFilters(nm => nm < main.Peak ? 0 : Widening(nm));
        foreach (Lobe lesser in dye[1..])
            yield return filters.BehindCutFilters(nm => spreads.LobeHeight * lesser.At(nm));
    }

    /// <summary>The derivatives of a cut filter's log transmission by its edge and by its log width.</summary>
    private static Spectrum[] EdgeFactors(CutFilter filter, double edgeSpread, double widthSpread)
    {
        double Slope(double nm) => (1 - 1 / filter.Attenuation(nm)) / filter.Width;

        return
        [
            Spectrum.Of(nm => edgeSpread * Slope(nm)),
            Spectrum.Of(nm => widthSpread * Slope(nm) * (nm - filter.Edge)),
        ];
    }
}
