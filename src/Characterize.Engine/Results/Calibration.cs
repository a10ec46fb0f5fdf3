using Characterize.Engine.Captures;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Results;

/// <summary>
/// Everything that was found under one light. Its members, in this order, are the JSON of profile.json, which
/// docs/formats.md describes.
/// </summary>
internal sealed record Calibration
{
    public const string FromChart = "chart";
    public const string FromModel = "model";
    public const string PredictedMark = " (predicted)";

    public required LightSummary Light { get; init; }

    /// <summary>
    /// <see cref="FromChart"/>, or <see cref="FromModel"/> for a light that was not shot, whose patches and errors are
    /// all predicted. Null from sensitivities, and in files from before it was recorded.
    /// </summary>
    public string? Source { get; init; }

    /// <summary>False if the lamp was assumed to be the light that it was named for. Null if none was shot.</summary>
    public bool? LampMeasured { get; init; }

    /// <summary>The lamp, as the maker's matrices read it from the greys; null if the capture has none.</summary>
    public WhitePoint? EstimatedLight { get; init; }

    /// <summary>The camera's response to the perfect diffuser, with its largest channel at 1.</summary>
    public required CameraRgb Neutral { get; init; }

    /// <summary>Rowlands' T: to XYZ under the light, not adapted. It takes the neutral to the light's white.</summary>
    public required Matrix3 CameraToXyz { get; init; }

    /// <summary>From XYZ to camera values; see <see cref="ColorMatrixOf"/>.</summary>
    public required Matrix3 ColorMatrix { get; init; }

    /// <summary>From white-balanced camera values to XYZ under D50; see <see cref="ForwardMatrixOf"/>.</summary>
    public required Matrix3 ForwardMatrix { get; init; }

    /// <summary>The white balance, green's gain being 1.</summary>
    public Triple Multipliers => Neutral.Multipliers;

    /// <summary>White-balanced camera to linear sRGB; its rows sum to 1.</summary>
    public Matrix3 SrgbRotation => RgbSpace.Srgb.PcsToRgb * ForwardMatrix;

    /// <summary>How much equal, independent noise in the balanced channels grows in each of linear sRGB's.</summary>
    public Triple NoiseGain => Triple.Of(row => SrgbRotation.Row(row).Length);

    /// <summary>The ΔE00 of the preliminary matrix (Rowlands, Eq. 14).</summary>
    public required ErrorSummary LeastSquares { get; init; }

    /// <summary>The ΔE00 of the final matrix, on the patches that made it.</summary>
    public required ErrorSummary DeltaE2000 { get; init; }

    /// <summary>The ΔE00 of each patch under a fit that never saw it.</summary>
    public required ErrorSummary CrossValidated { get; init; }

    public required SmiResult Smi { get; init; }

    /// <summary>The flare that was taken out, as a share of the perfect diffuser's reading.</summary>
    public double Flare { get; init; }

    /// <summary>The unevenness that was taken out: the brightest place over the darkest, less 1.</summary>
    public double UnevenLight { get; init; }

    /// <summary>The black error that was taken out, as a share of full scale.</summary>
    public double BlackOffset { get; init; }

    /// <summary>The perfect diffuser's reading in its largest channel.</summary>
    public double Exposure { get; init; }

    /// <summary>The matrix's errors had nothing been fitted from the chart; null if nothing was.</summary>
    public ErrorPair? Uncorrected { get; init; }

    /// <summary>For comparison only; null for a basic profile, and for a light that was predicted.</summary>
    public UnconstrainedFit? Unconstrained { get; init; }

    /// <summary>For each grey that was used; null unless the captures are mosaics.</summary>
    public GreyNoise[]? SignalToNoise { get; init; }

    /// <summary>The errors with the hue-saturation map; null where there is none.</summary>
    public ErrorPair? WithMap { get; init; }

    /// <summary>What the whole DCP gives under this light; null where it is the only one.</summary>
    public ReaderResult? InReader { get; init; }

    /// <summary>How much of the map comes from the camera model; the rest is from the patches alone.</summary>
    public double? ModelShare { get; init; }

    /// <summary>Null from sensitivities, which have no noise.</summary>
    public MatrixUncertainty? Uncertainty { get; init; }

    /// <summary>What was done to the readings, in words.</summary>
    public required IReadOnlyList<string> Corrections { get; init; }

    /// <summary>The captures' names, without their folders.</summary>
    public string[]? Files { get; init; }

    public CaptureInfo? Capture { get; init; }

    public required PatchResult[] Patches { get; init; }

    public HueSatMap? HueSatMap { get; init; }

    /// <summary>A method, like <see cref="Label"/>, since a property would be written to the JSON.</summary>
    public bool IsPredicted() => Source == FromModel;

    /// <summary>Its light's name, marked if it was not shot. A measured lamp may have the same name.</summary>
    public string Label() => IsPredicted() ? PredictedLabel(Light.Name) : Light.Name;

    public static string PredictedLabel(string light) => light + PredictedMark;

    /// <summary>DNG's ColorMatrix: T⁻¹, scaled so that D50 just saturates a channel (Rowlands 7.2, Eq. 63).</summary>
    public static Matrix3 ColorMatrixOf(Matrix3 cameraToXyz)
    {
        Matrix3 xyzToCamera = cameraToXyz.Inverse();
        Triple responseToD50 = xyzToCamera * Xyz.D50;
        return xyzToCamera.Scale(1 / responseToD50.Max);
    }

    /// <summary>DNG's ForwardMatrix, which takes a balanced (1, 1, 1) to D50 (Rowlands 7.5, Eq. 74).</summary>
    public static Matrix3 ForwardMatrixOf(Matrix3 cameraToXyz, Triple neutral)
    {
        Xyz white = Xyz.From(cameraToXyz * neutral);
        Matrix3 balancedToCamera = Matrix3.Diagonal(neutral);
        Matrix3 xyzToD50 = ChromaticAdaptation.Bradford.Between(white, Xyz.D50);
        return xyzToD50 * cameraToXyz * balancedToCamera;
    }
}

/// <summary>A sensitivity metamerism index.</summary>
/// <param name="Value">With a matrix optimised for the index.</param>
/// <param name="Uncertainty">The standard uncertainty of that value.</param>
/// <param name="Delivered">With the profile's own matrix.</param>
/// <param name="Patches">How many it is taken on.</param>
/// <param name="Definition">The patches, light and fit in words, since indices compare only like with like.</param>
internal sealed record SmiResult(double Value, double Uncertainty, double Delivered, int Patches, string Definition)
{
    /// <summary>The index of a camera that sees as the eye does.</summary>
    public const double Perfect = 100;

    /// <summary>Points lost for each unit of ΔE*ab, by the index's definition.</summary>
    private const double PointsPerDeltaE = 5.5;

    public static double IndexOf(double deltaE76) => Perfect - PointsPerDeltaE * deltaE76;
}

/// <summary>
/// Standard uncertainties, term by term, for patches that are <paramref name="ReferenceTolerance"/> from their
/// reference in each of L*, a* and b*, and a lamp that is <paramref name="LampTolerance"/> mireds from its light.
/// </summary>
internal sealed record MatrixUncertainty(
    Triple Neutral,
    Matrix3 CameraToXyz,
    Matrix3 ColorMatrix,
    Matrix3 ForwardMatrix,
    double ReferenceTolerance,
    double? LampTolerance = null
);
