using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Profiles;

/// <summary>
/// A DNG profile at one white. <paramref name="Cct"/> is the true one; readers blend by
/// <paramref name="DngTemperature"/>, which is the SDK's approximation.
/// </summary>
internal sealed record MatrixEvaluation(
    double Cct,
    double Duv,
    Chromaticity Xy,
    double DngTemperature,
    WeightedIlluminant[] Illuminants,
    CameraRgb Neutral,
    Triple Multipliers,
    Matrix3 ColorMatrix,
    Matrix3? ForwardMatrix,
    Matrix3 CameraToPcs,
    Matrix3 CameraToSrgb,
    string Space,
    Matrix3 CameraToSpace,
    Matrix3 Rotation,
    Strategies Strategies,
    DcrawConversion Dcraw,
    Preset[] Presets,
    string[] ExifTool,
    IReadOnlyList<Finding> Findings
);

/// <summary>One of a profile's lights, with its share in the blend.</summary>
internal sealed record WeightedIlluminant(int Code, string Name, double Kelvin, double Weight);

/// <summary>Raw to the output space by each of Rowlands' strategies, with the neutral at the space's white.</summary>
internal sealed record Strategies(Matrix3 DngMethod1, Matrix3? DngMethod2, Matrix3 Adapted, Matrix3 Dcraw);
