using System.Text.RegularExpressions;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tables;

/// <summary>Whether spectra count photons or energy, and who says so.</summary>
/// <param name="CountsPhotons">False for energy.</param>
/// <param name="Reason">Words to follow what they were read as.</param>
internal sealed partial record PhotonCounting(bool CountsPhotons, string Reason)
{
    /// <summary>The lines of a title that are searched. A judgement: room for an instrument's header.</summary>
    private const int TitleLines = 100;

    /// <summary>In characters. A judgement: a longer line is a paragraph, whose words may be about anything.</summary>
    private const int LongestTitleLine = 300;

    public static PhotonCounting OfSensitivities(SpectralTable table, IReadOnlyList<HeadedSeries> channels)
    {
        bool isStated = InputAccount.Current.Counting.QuantumEfficiency;
        return Decide(table, channels, isStated, StatedCounting.QuantumEfficiencyOption, QuantumEfficiencyWords());
    }

    public static PhotonCounting OfLight(SpectralTable table, HeadedSeries light)
    {
        bool isStated = InputAccount.Current.Counting.Photons;
        return Decide(table, [light], isStated, StatedCounting.PhotonsOption, PhotonFluxWords());
    }

    private static bool SaysEnergy(ColumnHeading heading) =>
        !heading.CountsPhotons && (heading.Unit?.Dimension == Dimension.Power || EnergyWords().IsMatch(heading.Text));

    /// <summary>A photon's energy is hc/λ, so a watt holds photons in proportion to λ.</summary>
    public HeadedSeries ToEnergyResponse(SpectralTable table, HeadedSeries channel) =>
        CountsPhotons ? channel.Times(table, nm => nm) : channel;

    public HeadedSeries ToPower(SpectralTable table, HeadedSeries light) =>
        CountsPhotons ? light.Times(table, nm => 1 / nm) : light;

    /// <summary>An option comes first, then the headings, then the title.</summary>
    private static PhotonCounting Decide(
        SpectralTable table,
        IReadOnlyList<HeadedSeries> used,
        bool isStated,
        string option,
        Regex words
    )
    {
        if (isStated)
            return new PhotonCounting(true, $", as {option} says");
        if (InputAccount.Current.Counting.Energy)
        {
            Remarks.Met(Encounter.StatedEnergy);
            return new PhotonCounting(false, $", as {StatedCounting.EnergyOption} says");
        }

        HeadedSeries? photons = used.FirstOrDefault(one => one.Heading.CountsPhotons);
        HeadedSeries? energy = used.FirstOrDefault(one => SaysEnergy(one.Heading));
        if (photons is not null && energy is not null)
            throw table.Source.Error(
                $"{photons.Label} counts photons and {energy.Label} energy, so they share no scale"
            );
        if (photons is not null || energy is not null)
            return new PhotonCounting(photons is not null, ", as the heading says");

        return FromTitle(table, option, words);
    }

    /// <summary>A file's name, or a title that speaks of both, is only grounds for a warning.</summary>
    private static PhotonCounting FromTitle(SpectralTable table, string option, Regex words)
    {
        string[] hints = [.. TitleOf(table).Where(line => line.Length <= LongestTitleLine && words.IsMatch(line))];
        if (hints.Length > 0 && !hints.Any(line => EnergyWords().IsMatch(line) || Denial().IsMatch(line)))
            return new PhotonCounting(true, $", as '{words.Match(hints[0]).Value}' in the title says");

        string path = table.Source.Path;
        Match hint = words.Match(hints.FirstOrDefault() ?? Path.GetFileNameWithoutExtension(path));
        if (hint.Success)
        {
            Remarks.Doubtful(
                path,
                $"its name or title has '{hint.Value}', so it may count photons, but it was read as energy.",
                $"Say which with {option} or {StatedCounting.EnergyOption}."
            );
        }
        return new PhotonCounting(false, $" (assumed; else give {option})");
    }

    /// <summary>A line such as "Photon flux, 12.5" is a meter's own result, and says nothing of its spectrum.</summary>
    private static IEnumerable<string> TitleOf(SpectralTable table)
    {
        IEnumerable<Row> rows = table.Source.Rows.Take(Math.Min(table.TitleRows, TitleLines));
        IEnumerable<string> lines = [.. table.Source.Preamble ?? [], .. rows.Select(row => row.ToString())];
        return lines.Where(line => !MeterResult().IsMatch(line));
    }

    /// <summary>QE Pro and QE65000 are spectrometers.</summary>
    [GeneratedRegex(
        @"quantum[\s_-]*(?:efficienc(?:y|ies)|yield)|Quanteneffizienz|per photon"
            + @"|(?<![\p{L}\p{N}])(?:E?QE|Q\.E\.)(?![\p{L}\p{N}]|[\s-]?Pro\b)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex QuantumEfficiencyWords();

    /// <summary>LI-COR's spectroradiometers write QNTM. Moles count only per nanometre: a PPFD is one number.</summary>
    [GeneratedRegex(
        @"QNTM|(?<!\p{L})(?:quanta|photons)(?!\p{L})"
            + @"|(?:photon|quantum)[\s_-]*(?:flux|irradiance|radiance|spectrum|unit)"
            + @"|(?:[uµμ]|micro)mol\w*[^\p{L}]*(?:\p{L}{1,3}[^\p{L}]+){0,3}(?<![0-9]{3}\s?)nm",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PhotonFluxWords();

    [GeneratedRegex(@"energy|responsivity|watt|A/W|W[/ ·]c?m", RegexOptions.IgnoreCase)]
    private static partial Regex EnergyWords();

    [GeneratedRegex(@"\b(?:not|converted|derived|computed|calculated)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Denial();

    [GeneratedRegex(
        @"(?:flux|density|PFD|[\])])[\s:=""]+[0-9][0-9.,Ee+-]*\s*(?:""|[uµμ]mol.*)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex MeterResult();
}
