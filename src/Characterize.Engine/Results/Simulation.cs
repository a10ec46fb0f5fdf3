using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Results;

/// <summary>The truth behind a simulated capture.</summary>
internal sealed record Simulation(
    string File,
    string Light,
    CameraRgb Neutral,
    SimulatedPatch[] Patches,
    IReadOnlyList<Finding> Findings
);

internal sealed record SimulatedPatch(int Id, string Name, double[] Center, CameraRgb Rgb);
