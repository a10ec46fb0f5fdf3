using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Sampling;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Fitting;

/// <summary>
/// Readings under one light, each beside the colour that it should give (Rowlands 2.4, steps 2 and 5). Here the chart
/// route and the spectral route meet.
/// </summary>
/// <param name="Light">The light.</param>
/// <param name="White">Its XYZ for the fit's observer, with Y = 1.</param>
/// <param name="Patches">Every patch, used or not.</param>
internal sealed record FitProblem(Light Light, Xyz White, FitPatch[] Patches)
{
    /// <summary>
    /// For a capture. A judgement: its neutral and corrections come from the same patches as its matrix, and some must
    /// be left over to check them.
    /// </summary>
    public const int LeastChartPatches = 9;

    /// <summary>
    /// A channel whose response to the light is below this share of the strongest is blind to it. A judgement:
    /// computed responses have no noise, so only next to nothing is refused.
    /// </summary>
    private const double LeastChannelShare = 1e-6;

    /// <summary>730 nm, where most instruments stop. It stands for a patch's reflectance in the infrared.</summary>
    private const int InfraredBand = 70;

    /// <summary>The response to the perfect diffuser, where sensitivities give it exactly.</summary>
    public Triple? KnownNeutral { get; init; }

    /// <summary>The user's limit on the matrix, if any.</summary>
    public BlueFloor? BlueFloor { get; init; }

    /// <summary>
    /// The patches that have a say. It is kept, so change the patches through <see cref="WithPatches"/>.
    /// </summary>
    public FitPatch[] Used => field ??= [.. Patches.Where(patch => patch.Weight > 0)];

    public int LeastPatches => KnownNeutral is null ? LeastChartPatches : ColorFitter.LeastSamples;

    /// <summary>
    /// From readings of reflectances; <paramref name="layout"/> is null where they are not on a chart.
    /// </summary>
    public static FitProblem Of(
        Light light,
        IReadOnlyList<Spectrum> reflectances,
        IReadOnlyList<PatchReading> readings,
        ChartLayout? layout,
        FitOptions options
    )
    {
        Xyz white = options.Observer.White(light.Spectrum);
        Triple typicalNeutral = ModelSensors.Typical.Neutral(light.Spectrum);
        double meanWeight = MeanWeight(options.Weights);
        double[]? rows = SensorRows(readings);

        int[] secondPanel = layout is null ? [] : Panels.Of(layout).ElementAtOrDefault(1) ?? [];

        var patches = new FitPatch[reflectances.Count];
        for (int index = 0; index < patches.Length; index++)
        {
            Spectrum reflectance = reflectances[index];
            double weight = (options.Weights?[index] ?? 1) / meanWeight;
            Point position = layout?.UnitPositionOf(index) ?? default;

            // Rowlands, Eq. 10, but by 5 nm, and with Y = 1 for the perfect diffuser and not for the white patch.
            Xyz tristimulus = options.Observer.See(reflectance, light.Spectrum);

            patches[index] = new FitPatch(
                index,
                readings[index],
                Target: tristimulus.ToLab(white),
                Weight: readings[index].IsClipped ? 0 : weight,
                Site: new Site(position, rows?[index] ?? position.Y, Infrared: reflectance[InfraredBand])
                {
                    Panel = secondPanel.Contains(index) ? 1 : 0,
                },
                IsGrey: Greys.IsGrey(reflectance),
                TypicalBalanced: ModelSensors.Typical.See(reflectance, light.Spectrum) / typicalNeutral
            );
        }
        return new FitProblem(light, white, patches) { BlueFloor = BlueFloor.Of(options.BlueFloor, white) };
    }

    /// <summary>
    /// From what sensitivities would read, at the exposure where the perfect diffuser just saturates.
    /// </summary>
    public static FitProblem Of(Sensor sensor, Light light, IReadOnlyList<Spectrum> reflectances, FitOptions options)
    {
        Triple neutral = sensor.Neutral(light.Spectrum);
        if (!(neutral.Min > LeastChannelShare * neutral.Max))
            throw new UnfittableException($"a channel sees nothing under {light.Name}");

        PatchReading Read(Spectrum reflectance)
        {
            Triple response = sensor.See(reflectance, light.Spectrum);
            return new PatchReading(CameraRgb.From(response / neutral.Max));
        }

        FitProblem problem = Of(light, reflectances, [.. reflectances.Select(Read)], layout: null, options);
        return problem with { KnownNeutral = neutral / neutral.Max };
    }

    /// <exception cref="UnfittableException">Too few patches have a say.</exception>
    public void RequireEnoughPatches()
    {
        if (Used.Length >= LeastPatches)
            return;

        string patches = Listing.Counted(Used.Length, "patch", "patches");
        throw new UnfittableException($"only {patches} can be used, and a fit needs {LeastPatches}");
    }

    public FitProblem WithPatches(FitPatch[] patches) =>
        new(Light, White, patches) { KnownNeutral = KnownNeutral, BlueFloor = BlueFloor };

    /// <summary>The same patches, of which these have no say.</summary>
    public FitProblem Without(IEnumerable<int> indices) =>
        WithPatches([.. Patches.Select(patch => indices.Contains(patch.Index) ? patch with { Weight = 0 } : patch)]);

    /// <summary>The camera's response to a perfect diffuser, given each used patch's reading.</summary>
    public Triple NeutralOf(Func<FitPatch, Triple> readingOf) =>
        KnownNeutral ?? CameraNeutral.Estimate(Used, readingOf);

    /// <summary>
    /// From −1 at the highest patch to 1 at the lowest; null for readings that are not from a picture.
    /// </summary>
    private static double[]? SensorRows(IReadOnlyList<PatchReading> readings)
    {
        if (readings.Any(reading => reading.Center is null))
            return null;

        double[] rows = [.. readings.Select(reading => reading.Center!.Value.Y)];
        double top = rows.Min();
        double height = Math.Max(rows.Max() - top, 1);
        return Array.ConvertAll(rows, row => 2 * (row - top) / height - 1);
    }

    /// <summary>Weights are scaled to a mean of 1, so that their unit does not change the pull of a ridge.</summary>
    private static double MeanWeight(double[]? weights)
    {
        double[] positive = Array.FindAll(weights ?? [], weight => weight > 0);
        return positive.Length > 0 ? positive.Average() : 1;
    }
}
