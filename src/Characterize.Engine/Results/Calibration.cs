using Characterize.Engine.Captures;
using Characterize.Engine.Fitting;
using Characterize.Engine.Instruments;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Results;

/// <summary>Everything that was found under one light. Its members are the JSON of profile.json, which docs/formats.md describes.</summary>
internal sealed record Calibration
{
    public required LightSummary Light { get; init; }

    public required CameraRgb Neutral { get; init; }

    public required Matrix3 CameraToXyz { get; init; }

    public required Matrix3 ColorMatrix { get; init; }

    public required Matrix3 ForwardMatrix { get; init; }

    public Triple Multipliers => Neutral.Multipliers;

    /// <summary>White-balanced camera to linear sRGB; its rows sum to 1.</summary>
    public Matrix3 SrgbRotation => RgbSpace.Srgb.PcsToRgb * ForwardMatrix;

    /// <summary>How much equal, independent noise in the balanced channels grows in each of linear sRGB's.</summary>
    public Triple NoiseGain => Triple.Of(row => SrgbRotation.Row(row).Length);

    public required ErrorSummary LeastSquares { get; init; }

    public required ErrorSummary DeltaE2000 { get; init; }

    public required ErrorSummary CrossValidated { get; init; }

    public required SmiResult Smi { get; init; }

    public double Flare { get; init; }

    public double UnevenLight { get; init; }

    public double BlackOffset { get; init; }

    /// <summary>The perfect diffuser's reading in its largest channel.</summary>
    public double Exposure { get; init; }

    /// <summary>The matrix's errors had nothing been fitted from the chart; null if nothing was.</summary>
    public ErrorPair? Uncorrected { get; init; }

    /// <summary>The errors with the hue-saturation map; null where there is none.</summary>
    public ErrorPair? WithMap { get; init; }

    public MatrixUncertainty? Uncertainty { get; init; }

    public required IReadOnlyList<string> Corrections { get; init; }

    public string[]? Files { get; init; }

    public CaptureInfo? Capture { get; init; }

    public required PatchResult[] Patches { get; init; }

    public HueSatMap? HueSatMap { get; init; }

    /// <summary>The inverse of T, scaled as the DNG SDK scales it.</summary>
    public static Matrix3 ColorMatrixOf(Matrix3 cameraToXyz) =>
        cameraToXyz.Inverse().Scale(1 / (cameraToXyz.Inverse() * Xyz.D50).Max);

    public static Matrix3 ForwardMatrixOf(Matrix3 cameraToXyz, Triple neutral) =>
        ChromaticAdaptation.Bradford.Between(Xyz.From(cameraToXyz * neutral), Xyz.D50)
        * cameraToXyz
        * Matrix3.Diagonal(neutral);
}

internal sealed record LightSummary(string Name, double Cct, double Duv, Chromaticity Xy, string Description)
{
    public static LightSummary Of(Light light) =>
        new(
            light.Name,
            light.Temperature.Kelvin,
            light.Temperature.Duv,
            light.White.ToChromaticity(),
            light.Description
        );
}

internal sealed record ErrorSummary(double Mean, double Max)
{
    public static ErrorSummary Of(IEnumerable<double> errors) =>
        errors.ToArray() is var all ? new(all.Average(), all.Max()) : null!;

    public override string ToString() => Invariant($"{Mean:0.00} / {Max:0.00}");
}

internal sealed record ErrorPair(ErrorSummary DeltaE2000, ErrorSummary CrossValidated);

/// <summary><paramref name="Delivered"/> is the index of the profile's own matrix, in place of one optimised for it.</summary>
internal sealed record SmiResult(double Value, double Uncertainty, double Delivered, int Patches, string Definition);

/// <summary>Standard uncertainties, term by term.</summary>
internal sealed record MatrixUncertainty(
    Triple Neutral,
    Matrix3 CameraToXyz,
    Matrix3 ColorMatrix,
    Matrix3 ForwardMatrix,
    double ReferenceTolerance
);

/// <summary>One patch through the final matrix. Colours are L*a*b* against the light's own white.</summary>
internal sealed record PatchResult(int Id, string Name, CameraRgb Rgb, Lab Reference, Lab Result)
{
    public double DeltaE2000 => ColorDifference.DeltaE2000(Reference, Result);

    public double? LeastSquares { get; init; }

    public double? CrossValidated { get; init; }

    public bool Clipped { get; init; }

    public double Weight { get; init; }

    public bool Grey { get; init; }

    /// <summary>The reading after the fitted corrections, as a share of the perfect diffuser's.</summary>
    public Triple? Balanced { get; init; }

    /// <summary>The fitted light on this patch; about 1 on average.</summary>
    public double? Shade { get; init; }

    public double[]? Center { get; init; }
}
