using System.Text.RegularExpressions;
using Characterize.Engine.Files;

namespace Characterize.Engine.Lighting;

/// <summary>Answers text that is neither a light's name nor a file.</summary>
internal static partial class UnknownLights
{
    private const string AsFile = "give it as a file, or as file.csv#NAME where that holds several";

    public static InputException Error(string text) =>
        new(text, $"this is neither a file nor a known light. {Advice(text)}");

    /// <summary>What to give in its place, as a sentence without its full stop.</summary>
    public static string Advice(string text)
    {
        string key = NamedLights.Key(text);
        if (Path.HasExtension(text) && !OtherCieTable().IsMatch(key))
            return $"A light is {Light.Choices}";

        if (CieLed().IsMatch(key) || OtherCieTable().IsMatch(key))
        {
            return "Its table is not built in, but is published in CIE 15:2018 and among the CIE's data sets "
                + $"(cie.co.at/data-tables): {AsFile}";
        }
        if (key.Contains("LED", StringComparison.Ordinal))
        {
            return "LEDs differ too much to go by a name. Measure the lamp's spectrum, or take the nearest of the LED "
                + $"illuminants in CIE 15:2018 and the CIE's data sets (cie.co.at/data-tables), and {AsFile}";
        }
        if (key.Contains("HALOGEN", StringComparison.Ordinal))
            return "For a halogen lamp give its temperature, such as 3200K";

        string? likely = Spelling.Nearest(text, NamedLights.Usual);
        return likely is null ? $"A light is {Light.Choices}" : $"Did you mean {likely}? A light is {Light.Choices}";
    }

    /// <summary>LED-B1 to B5, BH1, RGB1, V1 and V2.</summary>
    [GeneratedRegex("^(?:CIE)?(?:ILLUMINANT)?(?:LED)?(?:B[1-5]|BH1|RGB1|V[12])$")]
    private static partial Regex CieLed();

    /// <summary>The high-pressure lamps, the second series of fluorescent ones, and indoor daylight.</summary>
    [GeneratedRegex(@"^(?:CIE)?(?:HP[1-5]|FL?3\.\d{1,2}|ID50|ID65)$")]
    private static partial Regex OtherCieTable();
}
