using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Checks;

/// <summary>What to do about a lamp that is not the light that it was named for, as options to type.</summary>
/// <param name="DcpLights">Those that the DCP should stay for; none where the command makes no DCP.</param>
internal sealed record LampAdvice(IReadOnlyList<Light> DcpLights)
{
    /// <summary>In kelvin. A judgement: under a mired at any filament's temperature.</summary>
    private const double PlanckianStep = 10;

    /// <summary>In kelvin: daylights are named by hundreds.</summary>
    private const double DaylightStep = 100;

    /// <summary>Half of daylight's, which parts it from the Planckian locus.</summary>
    private const double LeastDuvOfDaylight = 0.0016;

    /// <summary>In mireds: 50000 K and 1000 K, the ends of what can be named.</summary>
    private const double BluestNamed = 20;

    /// <inheritdoc cref="BluestNamed"/>
    private const double ReddestNamed = 1000;

    /// <summary>The daylight or filament that is so far from a light. Null where its spectrum is of neither.</summary>
    public static Light? Nearest(Light named, WhiteOffset offset)
    {
        if (named.Path is not null || named.HasLines())
            return null;

        double mireds = Math.Clamp(Mireds.Of(named.Temperature.Kelvin) + offset.Mireds, BluestNamed, ReddestNamed);
        double kelvin = Mireds.ToKelvin(mireds);
        bool isDaylight = named.Temperature.Duv + offset.Duv > LeastDuvOfDaylight;
        Light? daylight = isDaylight ? Light.Named(Invariant($"D{kelvin / DaylightStep:0}")) : null;
        return daylight ?? Light.Named(Invariant($"{PlanckianStep * Math.Round(kelvin / PlanckianStep):0}K"));
    }

    public string ToRename(ChartFit fit, WhiteOffset offset)
    {
        if (Nearest(fit.Light, offset) is not { } lamp)
            return ToMeasure(fit);

        return $"Reshoot under {fit.Light.Name}, or name the lamp as it was: {Options(lamp.Name, fit)}. "
            + "Its measured spectrum in place of that name is better still.";
    }

    public string ToMeasure(ChartFit fit)
    {
        if (fit.Light.Path is not null)
            return "Check that the spectrum and the capture are of the same lamp, and that no filter was on the lens.";

        return $"Take off any filter and reshoot under {fit.Light.Name}, "
            + $"or measure the lamp and give its spectrum: {Options("lamp.csv", fit)}.";
    }

    public string Options(string lamp, ChartFit fit)
    {
        IEnumerable<string> files = fit.Readings.Paths.Select(AsTyped);
        IEnumerable<string> wanted = DcpLights.Select(light => $"--for {AsTyped(light.Path ?? light.Name)}");
        return string.Join(' ', ["--under", lamp, .. files, .. wanted]);
    }

    /// <summary>A file goes by its name alone, so that a stored result does not give away the user's folders.</summary>
    private static string AsTyped(string path)
    {
        string name = Path.GetFileName(path);
        return name.Contains(' ', StringComparison.Ordinal) ? $"\"{name}\"" : name;
    }
}
