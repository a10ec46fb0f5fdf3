using Characterize.Engine.Results;
using ScottPlot;

namespace Characterize.Engine.Reports;

/// <summary>The figures of spectral sensitivities. Sizes and counts are judgements of what is legible.</summary>
internal static class SensorFigures
{
    // Height over width. The sensitivities stand beside the chromaticity diagram, and are as tall.
    private const double TallAspect = 1.15;
    private const double EstimateAspect = 0.66;

    /// <summary>The legend's strip as a share of the data's height: a tall figure needs a smaller one.</summary>
    private const double TallHeadroom = 0.1;

    // What fits into the one line of a legend.
    private const int MostNamedChannels = 5;
    private const int LongestLightName = 15;

    /// <summary>380 to 700 nm by 5. Beyond it the spectral locus hardly moves.</summary>
    private const int SpectralLocusBands = 65;

    // The Planckian locus from about 45,000 K down to 1,500 K, in even steps of reciprocal temperature.
    private const double MiredStep = 22;
    private const int PlanckianLocusPoints = 30;

    /// <summary>In the figure's pixels.</summary>
    private const float WhiteMarkerSize = 8;

    // In x and y: an RGB space is named outside the locus, on a line that rises from its green primary.
    private const double LeaderEndX = 0.56;
    private const double LeaderRise = 0.04;
    private const double SpaceNameX = 0.57;

    /// <summary>Below zero too, where a camera's gamut can reach.</summary>
    private static readonly AxisLimits GamutLimits = new(left: -0.12, right: 0.85, bottom: -0.12, top: 1.02);

    private static readonly string[] ObserverFunctionNames = ["x", "y", "z"];

    public static Figure Sensitivities(SensorAnalysis sensor) =>
        new(
            "The camera's spectral sensitivities, scaled to a peak of 1.",
            plot => DrawSensitivities(plot, sensor.Sensitivities),
            TallAspect
        );

    public static Figure EstimatedObserver(string name, BasicProfileResult basic, Observer observer) =>
        new(
            $"The observer (thin, unmarked) and the camera's estimate of it: {name}.",
            plot => DrawEstimatedObserver(plot, basic, observer),
            EstimateAspect
        );

    public static Figure Gamut(SensorAnalysis sensor) =>
        new(
            "CIE 1931 xy: the eye's spectral and Planckian loci (black), three RGB spaces (grey), "
                + "and for each light the camera's gamut and reference white (filled marker).",
            plot => DrawChromaticityDiagram(plot, sensor.Lights),
            TallAspect
        );

    private static void DrawSensitivities(Plot plot, double[][] curves)
    {
        foreach ((int channel, double[] curve) in curves.Index())
            plot.Curve(Spectrum.Wavelengths, curve, channel, NameChannel(channel, curves.Length));
        plot.Titles("Wavelength (nm)", "Sensitivity");
        plot.Key(TallHeadroom);
    }

    private static string NameChannel(int channel, int channelCount)
    {
        if (channelCount == 3)
            return Blocks.RgbLetter(channel);

        return channel < MostNamedChannels ? $"{channel + 1}" : "";
    }

    private static void DrawEstimatedObserver(Plot plot, BasicProfileResult basic, Observer observer)
    {
        foreach ((int function, string name) in ObserverFunctionNames.Index())
        {
            plot.Add.ScatterLine(Spectrum.Wavelengths, observer.Functions[function].ToArray(), Plots.Faint);
            plot.Curve(Spectrum.Wavelengths, basic.EstimatedObserver[function], function, name);
        }
        plot.Titles("Wavelength (nm)", "Response");
        plot.Key();
    }

    private static void DrawChromaticityDiagram(Plot plot, IReadOnlyList<LightAnalysis> lights)
    {
        Chromaticity[] spectralLocus = [.. Enumerable.Range(0, SpectralLocusBands).Select(OnSpectralLocus)];
        DrawPath(plot, Closed(spectralLocus), Plots.Ink);
        DrawPath(plot, Enumerable.Range(1, PlanckianLocusPoints).Select(OnPlanckianLocus), Plots.Ink);

        foreach ((int index, LightAnalysis light) in lights.Where(light => light.Gamut.Length > 0).Index())
            DrawCameraGamut(plot, light, index);

        DrawRgbSpace(plot, RgbSpace.Srgb);
        DrawRgbSpace(plot, RgbSpace.AdobeRgb);
        DrawRgbSpace(plot, RgbSpace.ProPhoto);

        plot.Titles("x", "y");
        plot.Key();
        plot.Axes.SetLimits(GamutLimits);
    }

    private static Chromaticity OnSpectralLocus(int band)
    {
        Triple response = Triple.Of(function => Observer.Cie1931.Functions[function][band]);
        return Xyz.From(response).ToChromaticity();
    }

    private static Chromaticity OnPlanckianLocus(int step)
    {
        double kelvin = Mireds.ToKelvin(MiredStep * step);
        return new ColorTemperature(kelvin, 0).ToChromaticity();
    }

    private static void DrawCameraGamut(Plot plot, LightAnalysis light, int index)
    {
        // Every other series, so that the first light is red and the second blue.
        int series = 2 * index;
        Chromaticity[] outline = Closed(light.Gamut);
        plot.Curve(outline.Select(xy => xy.X), outline.Select(xy => xy.Y), series, NameLight(light.Light, index));

        Chromaticity white = light.ReferenceWhite.Xy;
        MarkerShape shape = index == 0 ? MarkerShape.FilledCircle : MarkerShape.FilledTriangleUp;
        plot.Add.Marker(white.X, white.Y, shape, WhiteMarkerSize, Plots.InkOf(series));
    }

    /// <summary>Figures have only the bundled font, so a name that it may not cover gives way to a number.</summary>
    private static string NameLight(string name, int index) =>
        name.All(char.IsAscii) && name.Length <= LongestLightName ? name : $"light {index + 1}";

    private static void DrawRgbSpace(Plot plot, RgbSpace space)
    {
        DrawPath(plot, Closed(space.Corners), Plots.Faint);

        Chromaticity green = space.Corners[1];
        double nameY = green.Y + LeaderRise;
        plot.Guide(green.X, green.Y, LeaderEndX, nameY);
        plot.Caption(space.Name, SpaceNameX, nameY, Alignment.MiddleLeft);
    }

    private static Chromaticity[] Closed(Chromaticity[] outline) => [.. outline, outline[0]];

    private static void DrawPath(Plot plot, IEnumerable<Chromaticity> path, Color color)
    {
        Coordinates[] points = [.. path.Select(xy => new Coordinates(xy.X, xy.Y))];
        plot.Add.ScatterLine(points, color);
    }
}
