using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Results;

/// <summary>How a raw was developed into a picture.</summary>
internal sealed record Development(
    string Output,
    int Width,
    int Height,
    string Space,
    int Bits,
    string Curve,
    string Profile,
    string WhiteBalance,
    CameraRgb Neutral,
    bool MapApplied,
    IReadOnlyList<Finding> Findings
);
