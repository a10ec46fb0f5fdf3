using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Instruments;

/// <summary>Absolute colours. The first one's figures are repeated at the top, for scripts that ask for one.</summary>
internal sealed record ColorMeasurement(
    Xyz Xyz,
    Chromaticity? Xy,
    double? Cct,
    double? Duv,
    Exposure Exposure,
    IReadOnlyList<ColorimeterReading> Readings,
    IReadOnlyList<Finding> Findings
)
{
    public static ColorMeasurement Of(
        IReadOnlyList<ColorimeterReading> readings,
        Exposure exposure,
        IReadOnlyList<Finding> findings
    )
    {
        ColorimeterReading first = readings[0];
        return new ColorMeasurement(first.Xyz, first.Xy, first.Cct, first.Duv, exposure, readings, findings);
    }
}
