namespace Characterize.Engine.Results;

/// <summary>Another profile's ColorMatrices, which stand in the DCP in place of the fitted ones.</summary>
/// <param name="File">The name of the file that they come from.</param>
/// <param name="Sets">One to three, a pair with the warm one first.</param>
/// <param name="Camera">The camera that the file names.</param>
/// <param name="Signature">The calibration signature that comes with them; null if the DCP keeps its own.</param>
internal sealed record BorrowedMatrices(
    string File,
    IReadOnlyList<BorrowedMatrix> Sets,
    string? Camera = null,
    string? Signature = null
);

/// <param name="Illuminant">The value of CalibrationIlluminant.</param>
/// <param name="White">That illuminant's.</param>
/// <param name="ColorMatrix">From XYZ to camera values.</param>
/// <param name="CameraCalibration">What a reader will apply on top, as far as the file tells.</param>
internal sealed record BorrowedMatrix(
    int Illuminant,
    Chromaticity White,
    Matrix3 ColorMatrix,
    Matrix3? CameraCalibration = null
);
