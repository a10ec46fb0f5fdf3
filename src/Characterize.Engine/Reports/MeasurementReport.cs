using Characterize.Engine.Instruments;
using Characterize.Engine.Results;

namespace Characterize.Engine.Reports;

/// <summary>Absolute colours measured in one capture.</summary>
internal static class MeasurementReport
{
    public static Document Of(
        ColorMeasurement result,
        ColorimeterCalibration calibration,
        Figure luminanceMap,
        Provenance provenance
    )
    {
        Exposure exposure = result.Exposure;
        double colorError = calibration.CrossValidated.DeltaE2000.Mean;
        double luminanceError = calibration.CrossValidated.Luminance;
        string method =
            Invariant($"Measured at f/{exposure.FNumber:0.#}, {exposure.Seconds:G4} s and ISO {exposure.Iso:0}. ")
            + Invariant($"On rows held out of its calibration, the camera missed by {colorError:0.0} ΔE00 ")
            + Invariant($"and {100 * luminanceError:0.0}% in luminance on average. ")
            + "The lens's fall-off is not corrected, unless a DNG's gain map does so.";

        return InstrumentPages.Report(
            "Colorimeter measurement",
            provenance,
            [luminanceMap, ColorimeterReport.Summary(result.Readings), .. Blocks.Findings(result.Findings)],
            method
        );
    }
}
