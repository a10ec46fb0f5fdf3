using Characterize.Engine.Files;

namespace Characterize.Engine.Lighting;

/// <summary>The lights that are known by name: the CIE's illuminants and Planckian radiators.</summary>
internal static class NamedLights
{
    public const string StudioTungsten = "studio-tungsten";

    /// <summary>In kelvin: the Planckian that stands in for ISO 7589's table, which may not be shipped.</summary>
    private const double StudioTungstenTemperature = 3073;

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

    /// <summary>Null if the text is not a light's name.</summary>
    public static Light? Find(string text)
    {
        string name = text.Trim().ToUpperInvariant();
        return name switch
        {
            "A" => new Light(name, Illuminants.A, "CIE illuminant A"),
            "E" => new Light(name, Spectrum.Ones, "equal energy"),
            "TL84" => Fluorescent(name, 11),
            "CWF" => Fluorescent(name, 2),
            "STUDIO-TUNGSTEN" => Planckian(
                StudioTungsten,
                StudioTungstenTemperature,
                $"a {StudioTungstenTemperature} K Planckian, standing in for ISO 7589 studio tungsten"
            ),
            _ => FindFluorescent(name) ?? FindDaylight(name) ?? FindPlanckian(name, text),
        };
    }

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
    private static Light? FindPlanckian(string name, string asTyped)
    {
        if (!name.EndsWith('K') || !TryParseDigits(name[..^1].TrimEnd(), out int kelvin))
            return null;
        if (kelvin is < WarmestPlanckian or > CoolestPlanckian)
        {
            throw new InputException(
                asTyped,
                $"a light's temperature must be from {WarmestPlanckian}K to {CoolestPlanckian}K"
            );
        }

        return Planckian($"{kelvin}K", kelvin, $"a Planckian radiator at {kelvin} K");
    }

    private static Light Fluorescent(string name, int number) =>
        new(name, Illuminants.Fluorescent(number), $"CIE illuminant F{number}");

    private static Light Planckian(string name, double kelvin, string description) =>
        new(name, Illuminants.Planckian(kelvin), description) { Temperature = new ColorTemperature(kelvin, Duv: 0) };

    private static bool TryParseDigits(string digits, out int number) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out number);
}
