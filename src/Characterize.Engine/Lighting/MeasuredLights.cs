using Characterize.Engine.Tables;

namespace Characterize.Engine.Lighting;

/// <summary>Reads a light from a file of spectra.</summary>
internal static class MeasuredLights
{
    /// <summary>In the file's units. A judgement: below any real unit, and still safe to divide by.</summary>
    private const double LeastPeakPower = 1e-100;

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
        int index = new FileChoice(table.Source.Path, choice).IndexIn(table.Names, "spectra");
        Spectrum power = table.Resample(Extrapolation.Zero)[index];
        bool isUsable = power.Sum > 0 && power.Max > LeastPeakPower && Observer.Cie1931.Integrate(power).Min > 0;
        if (!isUsable)
            throw table.Source.Error("the light has no power in part of the visible range");

        string path = table.Source.Path;
        string name = Path.GetFileNameWithoutExtension(path) + (choice is null ? "" : $"-{choice}");
        return new Light(name, power.Scale(1 / power.Max), $"measured: {Path.GetFileName(path)}", path);
    }
}
