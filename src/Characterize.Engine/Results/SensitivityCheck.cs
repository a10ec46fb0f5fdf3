namespace Characterize.Engine.Results;

/// <summary>A chart capture against what the sensitivities predict for it.</summary>
/// <param name="Light">The capture's light.</param>
/// <param name="Balance">Measured over predicted neutral, green being 1.</param>
/// <param name="DeltaE2000">Between measured and predicted readings, each white-balanced, through one matrix.</param>
/// <param name="Patches">The readings, at the capture's exposure.</param>
internal sealed record SensitivityCheck(string Light, Triple Balance, ErrorSummary DeltaE2000, CheckedPatch[] Patches);

/// <summary>One patch of a <see cref="SensitivityCheck"/>. <paramref name="Id"/> counts from 1.</summary>
internal sealed record CheckedPatch(int Id, string Name, CameraRgb Predicted, CameraRgb Measured, double DeltaE2000);
