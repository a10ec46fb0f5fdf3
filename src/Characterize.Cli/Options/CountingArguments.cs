using System.CommandLine;
using Characterize.Engine.Files;

namespace Characterize.Cli.Options;

/// <summary>The options that say whether spectra count photons or energy.</summary>
internal sealed class CountingArguments(Verb verb, bool takesSensitivities)
{
    private readonly Option<bool>? quantumEfficiency = takesSensitivities
        ? verb.Flag(StatedCounting.QuantumEfficiencyOption, "The sensitivities are per photon, not per watt.")
        : null;
    private readonly Option<bool> photons = verb.Flag(
        StatedCounting.PhotonsOption,
        "The light files count photons, not energy."
    );
    private readonly Option<bool> energy = verb.Flag(
        StatedCounting.EnergyOption,
        "The spectra are in units of energy, whatever their files say."
    );

    /// <summary>Enters them in the run's account, where the readers find them.</summary>
    public void Apply(Call call, IdleOptions idle)
    {
        bool perPhoton = quantumEfficiency is not null && call.Get(quantumEfficiency);
        InputAccount.Current.Counting = new StatedCounting(perPhoton, call.Get(photons), call.Get(energy));

        string forSensitivities = $"Leave it out; for sensitivities, give {StatedCounting.QuantumEfficiencyOption}.";
        string remedy = quantumEfficiency is null ? IdleOptions.LeaveOut : forSensitivities;
        idle.UnusedUnless(Encounter.LightFile, [photons], "no light was read from a file", remedy);
        if (perPhoton || call.Get(photons))
            idle.UnusedUnless(
                Encounter.StatedEnergy,
                [energy],
                "no spectrum is left that is not said to count photons"
            );
        idle.NeedlessUnless(Encounter.LightFile | Encounter.Sensitivities, [energy], "no such spectra were read");
        if (quantumEfficiency is not null)
            idle.UnusedUnless(Encounter.Sensitivities, [quantumEfficiency], "no sensitivities were read");
    }
}
