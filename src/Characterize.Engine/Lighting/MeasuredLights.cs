using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Lighting;

/// <summary>Reads a light from a file of spectra.</summary>
internal static class MeasuredLights
{
    /// <summary>In the file's units. A judgement: below any real unit, and still safe to divide by.</summary>
    private const double LeastPeakPower = 1e-100;

    /// <summary>The cosine between two columns of one light. A judgement: room for rounding alone.</summary>
    private const double LikenessOfOneLight = 0.9999;

    /// <summary>A path, followed by # and a spectrum's number or name where the file holds several.</summary>
    public static Light Read(string text)
    {
        var (path, choice) = FileChoice.Parse(text);
        if (!Path.Exists(path))
            throw UnknownLights.Error(text);

        return From(SpectralTable.Require(TableReader.Read(path)), choice);
    }

    /// <summary>One spectrum of a table, scaled to a peak of 1.</summary>
    /// <param name="table">The spectra.</param>
    /// <param name="choice">A name, or a number from 1; it may be null where there is only one spectrum.</param>
    public static Light From(SpectralTable table, string? choice)
    {
        HeadedSeries[] all = HeadedSeries.AllIn(table);
        HeadedSeries chosen = Choose(table, all, choice);
        PhotonCounting counting = PhotonCounting.OfLight(table, chosen);

        Spectrum power = counting.ToPower(table, chosen).Curve;
        bool isUsable = power.Sum > 0 && power.Max > LeastPeakPower && Observer.Cie1931.Integrate(power).Min > 0;
        if (!isUsable)
            throw table.Source.Error("the light has no power in part of the visible range");

        SayHowRead(table, chosen, counting);
        chosen.WarnIfCutShort(table);
        WarnIfUncalibrated(table.Source, chosen);
        if (choice is null)
            HeadedSeries.NameUnused(table.Source, all.Except([chosen]), "choose the light as \"HEADING=radiance\"");

        string path = table.Source.Path;
        string name = Path.GetFileNameWithoutExtension(path) + (choice is null ? "" : $"-{choice}");
        return new Light(name, power.Scale(1 / power.Max), $"measured: {Path.GetFileName(path)}", path);
    }

    /// <summary>The spectra that could be the light, where the user has not chosen one by name or number.</summary>
    public static HeadedSeries[] Candidates(HeadedSeries[] all)
    {
        HeadedSeries[] left = Array.FindAll(all, one => !one.Heading.IsIgnored);
        left = Prefer(left, one => one.Heading.IsGiven && one.Heading.Is(Quantity.Radiance));
        left = Prefer(left, one => !one.IsAuxiliary);
        left = Prefer(left, one => !one.Series.IsAside || one.Heading.Is(Quantity.Radiance));

        // Meters give one spectrum in both units.
        bool isInBothUnits = left.Length == 2 && left.Any(one => one.Heading.CountsPhotons) && AreOneLight(left);
        return isInBothUnits ? Prefer(left, one => !one.Heading.CountsPhotons) : left;
    }

    private static HeadedSeries Choose(SpectralTable table, HeadedSeries[] all, string? choice)
    {
        if (choice is null && Candidates(all) is [HeadedSeries only])
            return only;

        HeadedSeries[] numbered = [.. all.OrderBy(one => one.Series.IsAside)];
        string[] names = [.. numbered.Select((one, index) => one.Series.Name is "" ? $"{index + 1}" : one.Series.Name)];
        HeadedSeries chosen = numbered[new FileChoice(table.Source.Path, choice).IndexIn(names, "spectra")];
        if (chosen.Heading.IsIgnored)
            throw table.Source.Error($"{chosen.Label} is the light, and {ColumnChoice.OptionName} says to ignore it");

        return chosen;
    }

    private static HeadedSeries[] Prefer(HeadedSeries[] all, Predicate<HeadedSeries> test) =>
        Array.Exists(all, test) ? Array.FindAll(all, test) : all;

    private static bool AreOneLight(HeadedSeries[] pair)
    {
        static Spectrum PowerOf(HeadedSeries one) =>
            one.Heading.CountsPhotons ? one.Curve.Times(Spectrum.Of(nm => 1 / nm)) : one.Curve;

        Spectrum[] powers = Array.ConvertAll(pair, PowerOf);
        double lengths = Math.Sqrt(powers[0].Dot(powers[0]) * powers[1].Dot(powers[1]));
        return powers[0].Dot(powers[1]) > LikenessOfOneLight * lengths;
    }

    private static void SayHowRead(SpectralTable table, HeadedSeries chosen, PhotonCounting counting)
    {
        string which = table.Series.Length > 1 ? $"{chosen.Label}, of {table.Series.Length} series," : chosen.Label;
        string quantity = counting.CountsPhotons ? "photons" : "energy";
        string beyond = HeadedSeries.DescribeExtrapolation(table, [chosen]);

        Remarks.Met(Encounter.LightFile);
        Remarks.Assumed(table.Source.Path, $"{which} was read as the light, in {quantity}{counting.Reason}.{beyond}");
    }

    private static void WarnIfUncalibrated(Table table, HeadedSeries chosen)
    {
        StatedCounting stated = InputAccount.Current.Counting;
        if (chosen.Heading.Unit?.Dimension != Dimension.Counts || stated.Energy || stated.Photons)
            return;

        Remarks.Doubtful(
            table.Path,
            $"{chosen.Label} is in counts, so it may still hold the spectrometer's own response.",
            $"Export a calibrated spectrum, or confirm this one with {StatedCounting.EnergyOption}."
        );
    }
}
