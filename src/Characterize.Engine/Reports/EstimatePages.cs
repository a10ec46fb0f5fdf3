using Characterize.Engine.Results;
using ScottPlot;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>What a chart's report says of the estimated sensitivities. The terminal shows a summary.</summary>
internal static class EstimatePages
{
    /// <summary>The figure's height over its width.</summary>
    private const double CurvesAspect = 0.42;

    /// <summary>A band reaches so many standard uncertainties to each side, which holds about 95%.</summary>
    private const double CoverageFactor = 2;

    private const double BandOpacity = 0.2;

    private const string Origin =
        "Everything here is estimated from the chart captures, not measured; ± is a standard uncertainty. "
        + "A chart shows no detail finer than about 20 nm, and that is filled in from other cameras.";

    private const string LampsNote =
        "The DCP is blended as a reader does, with white balance and exposure set on a perfect white. "
        + "The errors are in-sample: they are on 79 of the bundled reflectances that train the map. "
        + "Vivid colours fare worse, and a real capture's own errors come on top. "
        + "The LED is a model of a 4000 K phosphor lamp, not a measured one.";

    /// <summary>In one line; nothing if there is no estimate.</summary>
    public static Block[] Headline(CameraEstimate? estimate)
    {
        if (estimate is null)
            return [];

        IEnumerable<string> factors = Factors(estimate).Select(factor => $"{factor.Label} {factor.Value}");
        return [new Paragraph($"Estimated: {string.Join(", ", factors)}."), .. Caveats(estimate)];
    }

    /// <summary>For the terminal; nothing if there is no estimate.</summary>
    public static Block[] Summary(CameraEstimate? estimate)
    {
        if (estimate is null)
            return [];

        static string[] RowOf((string Name, BasicProfileResult Result) basic) =>
            [basic.Name, Merit(basic.Result, merits => merits.Xyz), MeanError(basic.Result)];

        string[][] rows = [.. estimate.BasicProfiles.Named().Select(RowOf)];
        var basics = new Grid(["Estimated basic profile", "Merit, XYZ", "Mean ΔE00"], rows);
        return [.. Headline(estimate), basics, .. LampsInALine(estimate.Lamps)];
    }

    public static Section[] Sections(CameraEstimate? estimate) => estimate is null ? [] : [CurvesPage(estimate)];

    /// <summary>The uncertainty is rounded up, so that it is never understated.</summary>
    public static string PlusMinus(double value, double uncertainty, int decimals)
    {
        double scale = Math.Pow(10, decimals);
        return $"{Fixed(value, decimals)} ± {Fixed(Math.Ceiling(scale * uncertainty) / scale, decimals)}";
    }

    private static string PlusMinus(UncertainValue figure, int decimals) =>
        PlusMinus(figure.Value, figure.Uncertainty, decimals);

    public static (string Label, string? Value)[] Factors(CameraEstimate estimate) =>
        [
            ("Vora", PlusMinus(estimate.Vora, 3)),
            ("Neugebauer", PlusMinus(estimate.Neugebauer, 3)),
            ("CQF", PlusMinus(estimate.Cqf, 3)),
            ("8-sample SMI under D55", PlusMinus(estimate.Smi, 1)),
        ];

    public static IEnumerable<Block> Caveats(CameraEstimate estimate)
    {
        if (estimate.PoorFit)
            yield return new Paragraph(
                "The camera model explains these captures poorly: its estimates are only a rough guide."
            );

        if (estimate.WhiteBalanced)
        {
            yield return new Paragraph(
                "The captures seem white-balanced: the estimated curves' heights are not the camera's own, "
                    + "and the errors expected under other lamps are less sure than stated."
            );
        }
    }

    private static Section CurvesPage(CameraEstimate estimate) =>
        new(
            "Estimated spectral sensitivities",
            [
                new Paragraph(Origin),
                .. Caveats(estimate),
                new Figure(
                    "The estimated sensitivities, scaled to a peak of 1, with bands of two standard uncertainties.",
                    plot => DrawCurves(plot, estimate),
                    CurvesAspect,
                    Wide: true
                ),
                new Heading("Estimated quality factors (the eye would score 1) and SMI"),
                Grid.Facts(Factors(estimate)),
                .. BasicProfileTables(estimate.BasicProfiles),
                .. LampsTable(estimate.Lamps),
            ],
            StandAlone: true
        );

    private static void DrawCurves(Plot plot, CameraEstimate estimate)
    {
        foreach ((int channel, double[] curve) in estimate.Sensitivities.Index())
        {
            double[] uncertainties = estimate.SensitivityUncertainties[channel];
            Coordinates Edge(int band, int side) =>
                new(
                    Spectrum.WavelengthAt(band),
                    Math.Max(0, curve[band] + side * CoverageFactor * uncertainties[band])
                );

            IEnumerable<int> bands = Enumerable.Range(0, Spectrum.Count);
            Coordinates[] outline =
            [
                .. bands.Select(band => Edge(band, 1)),
                .. bands.Reverse().Select(band => Edge(band, -1)),
            ];
            ScottPlot.Plottables.Polygon shade = plot.Add.Polygon(outline);
            shade.FillColor = Plots.InkOf(channel).WithOpacity(BandOpacity);
            shade.LineWidth = 0;

            plot.Curve(Spectrum.Wavelengths, curve, channel, RgbLetter(channel));
        }
        plot.Titles("Wavelength (nm)", "Sensitivity");
        plot.Key();
    }

    private static Block[] LampsTable(IReadOnlyList<LampForecast>? lamps)
    {
        if (lamps is not { Count: > 0 })
            return [];

        static string[] RowOf(LampForecast lamp) =>
            [
                $"{lamp.Kind} ({lamp.Light})",
                lamp.BetterFor is null ? "" : $"--for {lamp.BetterFor}",
                PlusMinus(lamp.MeanDeltaE2000, 2),
            ];

        return
        [
            new Heading("What this profile is expected to do under common lamps"),
            new Grid(["Lamp", "Would do better", "Mean ΔE00"], [.. lamps.Select(RowOf)], TextColumns: 2),
            new Paragraph(LampsNote, Quiet: true),
        ];
    }

    private static Block[] LampsInALine(IReadOnlyList<LampForecast>? lamps)
    {
        if (lamps is not { Count: > 0 })
            return [];

        static string Entry(LampForecast lamp)
        {
            string name = lamp.Kind == LampForecast.Led ? $"{lamp.Light} {lamp.Kind}" : lamp.Light;
            string advice = lamp.BetterFor is null ? "" : $" (better with --for {lamp.BetterFor})";
            return $"{name} {PlusMinus(lamp.MeanDeltaE2000, 2)}{advice}";
        }

        return [new Paragraph($"The DCP's expected mean ΔE00, in-sample: {string.Join("; ", lamps.Select(Entry))}.")];
    }

    private static Block[] BasicProfileTables(BasicProfiles profiles)
    {
        Grid merits = Compare(
            profiles.Named(),
            basic => basic.Name,
            ("Merit, XYZ", basic => Merit(basic.Result, merit => merit.Xyz)),
            ("Merit, orthonormal", basic => Merit(basic.Result, merit => merit.Orthonormal)),
            ("Merit, L*a*b*", basic => Merit(basic.Result, merit => merit.Lab)),
            ("Mean ΔE00", basic => MeanError(basic.Result))
        );

        IEnumerable<Block[]> matrices = profiles.Named().Select(basic => BasicMatrix(basic.Name, basic.Result));
        return
        [
            new Heading("The four basic profiles, estimated"),
            merits,
            new Paragraph(SensorPages.BasicProfilesNote, Quiet: true),
            .. SensorPages.InRowsOf(2, matrices),
        ];
    }

    private static string Merit(BasicProfileResult basic, Func<Merits, double> of) =>
        PlusMinus(of(basic.Merit), of(basic.Uncertainty!.Merit), 3);

    private static string MeanError(BasicProfileResult basic) =>
        PlusMinus(basic.DeltaE2000.Mean, basic.Uncertainty!.MeanDeltaE2000, 2);

    private static Block[] BasicMatrix(string name, BasicProfileResult basic)
    {
        static string[] RowOf(double[] values, double[] uncertainties) =>
            [.. values.Zip(uncertainties, (value, uncertainty) => PlusMinus(value, uncertainty, 3))];

        string[][] cells = [.. basic.Matrix.Zip(basic.Uncertainty!.Matrix, RowOf)];
        return [new Paragraph(SensorPages.TitleOf(name, basic)), new Grid(Headings: null, cells, TextColumns: 0)];
    }
}
