using Characterize.Engine.Results;

namespace Characterize.Engine.Instruments;

/// <summary>A colour by the spectroradiometer and by the camera, with the white for their L*a*b*.</summary>
internal sealed record ColorEstimate(Xyz Measured, Xyz Estimated, Xyz White)
{
    public Lab MeasuredLab => Measured.ToLab(White);

    public Lab EstimatedLab => Estimated.ToLab(White);
}

/// <summary>
/// Mean absolute differences, as in Table VI of Martínez-Verdú et al. 2003. <paramref name="Luminance"/> is a share of
/// the measured one.
/// </summary>
internal sealed record ColorimeterErrors(
    double DeltaL,
    double DeltaA,
    double DeltaB,
    double DeltaC,
    double DeltaH,
    double DeltaE76,
    double DeltaE94,
    ErrorSummary DeltaE2000,
    double Luminance
)
{
    public static ColorimeterErrors Of(IReadOnlyList<ColorEstimate> colors)
    {
        Lab[] measured = [.. colors.Select(color => color.MeasuredLab)];
        Lab[] estimated = [.. colors.Select(color => color.EstimatedLab)];

        IEnumerable<Triple> rectangular = measured.Zip(estimated, (truth, estimate) => estimate.Vector - truth.Vector);
        IEnumerable<Triple> polar = measured.Zip(estimated, ColorDifference.LightnessChromaHue);
        (double deltaL, double deltaA, double deltaB) = MeanAbsolute(rectangular);
        (_, double deltaC, double deltaH) = MeanAbsolute(polar);

        return new ColorimeterErrors(
            deltaL,
            deltaA,
            deltaB,
            deltaC,
            deltaH,
            DeltaE76: measured.Zip(estimated, ColorDifference.DeltaE76).Average(),
            DeltaE94: measured.Zip(estimated, ColorDifference.DeltaE94).Average(),
            DeltaE2000: ErrorSummary.Of(measured.Zip(estimated, ColorDifference.DeltaE2000)),
            Luminance: colors.Average(color => Math.Abs(color.Estimated.Y / color.Measured.Y - 1))
        );
    }

    private static Triple MeanAbsolute(IEnumerable<Triple> differences) =>
        Triple.Mean(differences.Select(difference => difference.Map(Math.Abs)));
}
