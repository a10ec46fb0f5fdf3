using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Results;

/// <summary>A chart's patches in one capture, with no fit.</summary>
internal sealed record ChartSample(
    string File,
    int Width,
    int Height,
    string Chart,
    SampledPatch[] Patches,
    IReadOnlyList<Finding> Findings,
    WhitePoint? EstimatedLight = null
);

/// <summary>
/// <paramref name="Center"/> is x and y, and <paramref name="Block"/> x, y, width and height, in pixels.
/// </summary>
internal sealed record SampledPatch(
    int Id,
    string Name,
    double[] Center,
    CameraRgb Rgb,
    bool Clipped,
    double ClippedShare,
    Triple Noise,
    double[] Block
);
