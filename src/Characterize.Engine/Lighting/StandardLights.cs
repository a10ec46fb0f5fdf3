using Characterize.Engine.Files;

namespace Characterize.Engine.Lighting;

/// <summary>The lights that need no file: the CIE's illuminants, Planckian radiators, and a few stand-ins.</summary>
internal static class StandardLights
{
    /// <summary>In kelvin: the Planckian that stands in for ISO 7589's table, which may not be shipped.</summary>
    private const double StudioTungstenTemperature = 3073;

    /// <summary>In kelvin: the temperature that makers of booths state for their dimmed tungsten lamp.</summary>
    private const double HorizonTemperature = 2300;

    /// <summary>The share of F11, at 4000 K, that brings F12 from 3000 K to 3500 K. A test holds it.</summary>
    private const double CoolShareOfU35 = 0.555;

    /// <summary>The CIE's first series of fluorescent lamps runs from F1 to this.</summary>
    private const int LastFluorescent = 12;

    /// <summary>In hundreds of kelvin, as in D65. The CIE's daylight formula holds from 4000 K to 25000 K.</summary>
    private const int WarmestDaylight = 40;

    /// <inheritdoc cref="WarmestDaylight"/>
    private const int CoolestDaylight = 250;

    /// <summary>In kelvin. A judgement: from below a candle to beyond a blue sky.</summary>
    private const int WarmestPlanckian = 1000;

    /// <inheritdoc cref="WarmestPlanckian"/>
    private const int CoolestPlanckian = 50000;

    public static Light A => new("A", Illuminants.A, "CIE illuminant A");

    public static Light StudioTungsten =>
        Planckian(
            NamedLights.StudioTungsten,
            StudioTungstenTemperature,
            $"a {StudioTungstenTemperature} K Planckian, standing in for ISO 7589 studio tungsten"
        );

    public static Light Horizon =>
        Planckian(
            "Horizon",
            HorizonTemperature,
            $"a {HorizonTemperature} K Planckian, standing in for a booth's horizon lamp"
        );

    public static Light U35
    {
        get
        {
            Spectrum cool = Illuminants.Fluorescent(11);
            Spectrum warm = Illuminants.Fluorescent(12);
            return new Light(
                "U35",
                Spectrum.OfBands(band => double.Lerp(warm[band], cool[band], CoolShareOfU35)),
                "CIE illuminant F11 mixed with F12, standing in for a three-band lamp of 3500 K"
            );
        }
    }

    /// <summary>By the CIE's name or a temperature, as <see cref="NamedLights.Key"/> spells it; else null.</summary>
    public static Light? Find(string name) =>
        name switch
        {
            "A" => A,
            "C" => new Light(name, Illuminants.C, "CIE illuminant C"),
            "E" => new Light(name, Spectrum.Ones, "equal energy"),
            _ => FindFluorescent(name) ?? FindDaylight(name) ?? FindPlanckian(name),
        };

    public static Light Fluorescent(string name, int number) =>
        new(name, Illuminants.Fluorescent(number), $"CIE illuminant F{number}");

    /// <summary>Such as F11 or FL11.</summary>
    private static Light? FindFluorescent(string name)
    {
        if (!name.StartsWith('F') || !TryParseDigits(name[1..].TrimStart('L'), out int number))
            return null;

        return number is >= 1 and <= LastFluorescent ? Fluorescent($"F{number}", number) : null;
    }

    /// <summary>Such as D65.</summary>
    private static Light? FindDaylight(string name)
    {
        if (!name.StartsWith('D') || !TryParseDigits(name[1..], out int hundreds))
            return null;
        if (hundreds is < WarmestDaylight or > CoolestDaylight)
            return null;

        return new Light($"D{hundreds}", Illuminants.Daylight(100 * hundreds), $"CIE illuminant D{hundreds}");
    }

    /// <summary>Such as 3200K.</summary>
    private static Light? FindPlanckian(string name)
    {
        if (!name.EndsWith('K') || !TryParseDigits(name[..^1], out int kelvin))
            return null;
        if (kelvin is < WarmestPlanckian or > CoolestPlanckian)
        {
            throw new InputException(
                name,
                $"a light's temperature must be from {WarmestPlanckian}K to {CoolestPlanckian}K"
            );
        }

        // No filament is as hot as daylight, so whoever names such a temperature may well mean another spectrum.
        int hundreds = (kelvin + 50) / 100;
        bool couldBeDaylight = hundreds is >= WarmestDaylight and <= CoolestDaylight;
        return Planckian($"{kelvin}K", kelvin, $"a Planckian radiator at {kelvin} K") with
        {
            Caveat = couldBeDaylight ? $"For daylight give D{hundreds}, and for an LED or a tube its spectrum." : null,
        };
    }

    private static Light Planckian(string name, double kelvin, string description) =>
        new(name, Illuminants.Planckian(kelvin), description) { Temperature = new ColorTemperature(kelvin, Duv: 0) };

    private static bool TryParseDigits(string digits, out int number) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out number);
}
