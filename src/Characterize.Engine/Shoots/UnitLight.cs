using Characterize.Engine.Results;

namespace Characterize.Engine.Shoots;

/// <summary>What is kept of a unit's calibration under one light.</summary>
internal sealed record UnitLight(
    string Light,
    double Smi,
    ErrorSummary DeltaE2000,
    Triple Multipliers,
    Matrix3 ColorMatrix
)
{
    public const int MatrixTerms = 9;

    /// <summary>The names of <see cref="Figures"/>.</summary>
    public static readonly string[] FigureNames =
    [
        "SMI",
        "mean ΔE00",
        "red multiplier",
        "blue multiplier",
        .. Enumerable.Range(0, MatrixTerms).Select(term => $"ColorMatrix {term / 3 + 1},{term % 3 + 1}"),
    ];

    /// <summary>Takes the batch's mean camera to this unit: CameraCalibration × mean ColorMatrix = its own.</summary>
    public Matrix3? CameraCalibration { get; init; }

    public static UnitLight Of(Calibration calibration) =>
        new(
            calibration.Label(),
            calibration.Smi.Value,
            calibration.DeltaE2000,
            calibration.Multipliers,
            calibration.ColorMatrix
        );

    /// <summary>By rows; not numbers where the batch has no mean under this light.</summary>
    public double[] CalibrationTerms() =>
        CameraCalibration?.ToRowMajor() ?? [.. Enumerable.Repeat(double.NaN, MatrixTerms)];

    /// <summary>The numbers by which units are compared, ending with the matrix by rows.</summary>
    public double[] Figures() => [Smi, DeltaE2000.Mean, Multipliers.Red, Multipliers.Blue, .. ColorMatrix.ToRowMajor()];
}
