using System.Text.RegularExpressions;

namespace Characterize.Engine.Lighting;

/// <summary>Reads a light's name, as it is spelled on a booth's button or in a file (docs/lights.md).</summary>
internal static partial class NamedLights
{
    public const string StudioTungsten = "studio-tungsten";

    /// <summary>Names that are not the CIE's own, and the light that each is taken for.</summary>
    private static readonly Alias[] Aliases =
    [
        new(["tungsten", "incandescent"], ["Inc", "Inca"], () => StandardLights.A),
        new(["daylight", "north daylight"], ["day", "DL"], () => StandardLights.Find("D65")!),
        new([StudioTungsten, "ISO studio tungsten", "ISO 7589"], [], () => StandardLights.StudioTungsten),
        new(["Horizon", "horizon daylight"], ["Hor", "Horiz", "Hz", "H"], () => StandardLights.Horizon),
        new(["CWF", "CWF2", "cool white"], ["CW"], () => StandardLights.Fluorescent("CWF", 2)),
        new(["WWF", "warm white"], ["WW"], () => StandardLights.Fluorescent("WWF", 4)),
        new(["TL84", "TL840", "TL841"], [], () => StandardLights.Fluorescent("TL84", 11)),
        new(["TL83", "TL830"], [], () => StandardLights.Fluorescent("TL83", 12)),
        new(["TL85", "TL850"], [], () => StandardLights.Fluorescent("TL85", 10)),
        new(["U30", "U3000", "Ultralume 30", "Ultralume 3000"], [], () => StandardLights.Fluorescent("U30", 12)),
        new(["U35", "U3500", "Ultralume 35", "Ultralume 3500", "TL835"], [], () => StandardLights.U35),
        new(["U41", "U4100", "U40", "Ultralume 41"], [], () => StandardLights.Fluorescent("U41", 11)),
        new(["equal energy"], [], () => StandardLights.Find("E")!),
    ];

    /// <summary>The names that a mistyped one is compared with.</summary>
    public static IEnumerable<string> Usual =>
        Aliases.SelectMany(alias => alias.Names).Concat(["D65", "D50", "D55", "D75", "F2", "F7", "F11", "F12"]);

    /// <summary>For text that may be anything, such as a word in a file's name. Null if it names no light.</summary>
    public static Light? Find(string text) => FindAmong(text, isMeantAsLight: false);

    /// <summary>For text that is meant as a light, in which 6500, D6500 and abbreviations count too.</summary>
    public static Light? FindMeant(string text) => FindAmong(text, isMeantAsLight: true);

    /// <summary>A name in capitals, without what separates its words: TL-84 gives TL84, but f1.2 stays apart.</summary>
    public static string Key(string text) => Separators().Replace(text.Trim(), "").ToUpperInvariant();

    private static Light? FindAmong(string text, bool isMeantAsLight)
    {
        string key = Key(text);
        Light? light = FindByKey(key, isMeantAsLight) ?? FindByKey(Padding().Replace(key, ""), isMeantAsLight);
        if (light is null)
            return null;

        string typed = text.Trim();
        bool isOwnName =
            typed.Equals(light.Name, StringComparison.OrdinalIgnoreCase)
            && StandardLights.Find(key) is not null
            && light.Caveat is null;
        return isOwnName ? light : light with { TakenFrom = typed };
    }

    private static Light? FindByKey(string key, bool isMeantAsLight)
    {
        Light? light = StandardLights.Find(key) ?? FindAlias(key, alias => alias.Names);
        if (light is not null || !isMeantAsLight)
            return light;

        return FindAlias(key, alias => alias.Abbreviations) ?? FindByNumber(key);
    }

    private static Light? FindAlias(string key, Func<Alias, string[]> spellingsOf) =>
        Array.Find(Aliases, alias => spellingsOf(alias).Any(spelling => Key(spelling) == key))?.Light();

    private static Light? FindByNumber(string key)
    {
        Match number = Temperature().Match(key);
        if (!number.Success)
            return null;

        Group hundreds = number.Groups["hundreds"];
        return StandardLights.Find(hundreds.Success ? $"D{hundreds.Value}" : $"{number.Groups["kelvin"].Value}K");
    }

    /// <summary>What stands between words, unless it parts two numbers or starts a counter, as in F_0001.</summary>
    [GeneratedRegex(@"(?<=\p{L})[\s._-]+(?=[\p{L}1-9])|(?<=\d)[\s._°-]+(?=\p{L})")]
    private static partial Regex Separators();

    /// <summary>Words around a name that add nothing to it, as in CIE Std. Illuminant A and Daylight D50.</summary>
    [GeneratedRegex(
        """
            ^(?: CIE | STANDARD | STD | ILLUMINANT | ILLUM | ILL | LIGHT | SOURCE | NORMLICHT(?:ART)?
               | DAYLIGHT(?=D\d) | (?:TUNGSTEN|INCANDESCENT)(?=A$) | FLUORESCENT(?=F) )+
            | (?: FLUORESCENT | ILLUMINANT | (?<!DAY)LIGHT | LAMP | (?<=D\d\d)DAYLIGHT )$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Padding();

    /// <summary>6500 and 6500 kelvin, or D6500 and daylight 6500K.</summary>
    [GeneratedRegex(@"^(?:(?<kelvin>[1-9]\d{3,4})(?:KELVIN)?|(?:D|DAYLIGHT)(?<hundreds>\d{2,3})00K?)$")]
    private static partial Regex Temperature();

    /// <param name="Names">Spellings that can mean nothing else.</param>
    /// <param name="Abbreviations">Those that can, and count only where a light is meant.</param>
    /// <param name="Light">Makes the light.</param>
    private sealed record Alias(string[] Names, string[] Abbreviations, Func<Light> Light);
}
