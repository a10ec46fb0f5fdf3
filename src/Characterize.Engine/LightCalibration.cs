using Characterize.Engine.Results;

namespace Characterize.Engine;

/// <summary>The main figures under one light.</summary>
public sealed class LightCalibration
{
    private readonly Calibration calibration;

    internal LightCalibration(Calibration calibration)
    {
        this.calibration = calibration;
        Patches = PatchScore.Of(calibration.Patches);
    }

    /// <summary>The light's name.</summary>
    public string Light => calibration.Label();

    /// <summary>The raw response to the perfect diffuser; its largest value is 1.</summary>
    public CameraRgb Neutral => calibration.Neutral;

    /// <summary>DNG's ColorMatrix: XYZ to camera.</summary>
    public Matrix3 ColorMatrix => calibration.ColorMatrix;

    /// <summary>DNG's ForwardMatrix: white-balanced camera to XYZ D50.</summary>
    public Matrix3 ForwardMatrix => calibration.ForwardMatrix;

    /// <summary>The DSC/SMI on the chart's coloured patches.</summary>
    public double Smi => calibration.Smi.Value;

    /// <summary>The matrix's mean CIEDE2000 on the patches that it was fitted to.</summary>
    public double MeanDeltaE2000 => calibration.DeltaE2000.Mean;

    /// <summary>The matrix's largest CIEDE2000 on the patches that it was fitted to.</summary>
    public double MaxDeltaE2000 => calibration.DeltaE2000.Max;

    /// <summary>
    /// Each patch through the matrix, in the chart's order; from sensitivities, each training colour.
    /// </summary>
    public IReadOnlyList<PatchScore> Patches { get; }
}
