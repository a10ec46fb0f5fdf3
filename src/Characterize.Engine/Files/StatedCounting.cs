namespace Characterize.Engine.Files;

/// <summary>What the user says that a run's spectra count. It comes before whatever their files say.</summary>
/// <param name="QuantumEfficiency">Sensitivities are per photon.</param>
/// <param name="Photons">Light files count photons.</param>
/// <param name="Energy">Whichever of them the other two leave open is in units of energy.</param>
internal readonly record struct StatedCounting(bool QuantumEfficiency, bool Photons, bool Energy)
{
    public const string QuantumEfficiencyOption = "--quantum-efficiency";
    public const string PhotonsOption = "--photons";
    public const string EnergyOption = "--energy";
}
