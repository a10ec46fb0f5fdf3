namespace Characterize.Engine.Diagnosis;

/// <summary>What a command-line option is called where there is no command line.</summary>
/// <param name="Noun">With its article, so that it can stand where the flag does: "the black level".</param>
/// <param name="Link">What stands between the noun and a value.</param>
internal sealed record OptionWords(string Noun, string Link = " ")
{
    /// <summary>The one option whose words depend on the placeholders after it.</summary>
    public const string Shot = "--under LIGHT FILE";

    /// <summary>Every flag that the engine's messages name. A test holds that none is missing.</summary>
    public static IReadOnlyDictionary<string, OptionWords> ByFlag { get; } =
        new Dictionary<string, OptionWords>
        {
            [Shot] = new("a shot under a named light"),
            ["--under"] = new("the light"),
            ["--light"] = new("the light"),
            ["--for"] = new("a profile", " for "),
            ["--dark"] = new("a dark frame"),
            ["--same-lamps"] = new("a statement that the lamps were the same"),
            ["--flat"] = new("a flat field"),

            ["--chart"] = new("the chart's name"),
            ["--reference"] = new("the reference"),
            ["--corners"] = new("the corners"),
            ["--chart-region"] = new("the region"),
            ["--block"] = new("the block size"),
            ["--weights"] = new("a list of weights"),
            ["--exclude"] = new("the list of excluded patches"),
            ["--keep-suspects"] = new("a request to keep suspect patches"),

            ["--raw-size"] = new("the size"),
            ["--raw-bits"] = new("the bit depth"),
            ["--raw-packing"] = new("the packing") { PlainValues = ["le", "be", "packed"] },
            ["--raw-stride"] = new("the row stride"),
            ["--raw-offset"] = new("the data offset"),
            ["--cfa"] = new("the colour filter order"),
            ["--black"] = new("the black level"),
            ["--white"] = new("the white level"),
            ["--transfer"] = new("the transfer curve") { PlainValues = ["srgb", "linear"] },
            ["--libraw"] = new("the path of LibRaw"),
            ["--dng-converter"] = new("the DNG Converter's path"),
            ["--oecf"] = new("the response curve"),

            ["--columns"] = new("the column mapping"),
            ["--quantum-efficiency"] = new("a statement that it is quantum efficiency"),
            ["--photons"] = new("a statement that it counts photons"),
            ["--energy"] = new("a statement that it is energy"),
            ["--sensitivities"] = new("the camera's sensitivities"),
            ["--neutral"] = new("the neutral"),

            ["--camera"] = new("the camera's name"),
            ["--name"] = new("the profile's name"),
            ["--operator"] = new("the operator"),
            ["--copyright"] = new("the copyright notice"),
            ["--color-matrices-from"] = new("the source of the colour matrices"),
            ["--tone-curve"] = new("the tone curve") { PlainValues = ["linear", "straight", "adobe"] },
            ["--icc-version"] = new("an ICC profile", " of version "),
            ["--luts"] = new("a request for look-up tables"),
            ["--blue-floor"] = new("a blue floor", " of "),
            ["-o"] = new("the output"),

            ["--to"] = new("naming the converter") { PlainValues = ["adobe", "rawtherapee", "darktable"] },
            ["--replace"] = new("permission"),
            ["--profile"] = new("a profile"),
            ["--curve"] = new("the curve", " of the ") { PlainValues = ["profile"] },
            ["--space"] = new("the colour space"),
            ["--rotation"] = new("the rotation matrix"),
            ["--cct"] = new("the colour temperature"),
            ["--size"] = new("the size"),
            ["--rgb"] = new("the reading"),
            ["--f-number"] = new("the f-number"),
            ["--seconds"] = new("the exposure time"),
            ["--iso"] = new("the ISO speed"),
        };

    /// <summary>Its values that are spelt like ordinary words, and so would be taken for the sentence's own.</summary>
    public string[] PlainValues { get; init; } = [];

    public string WithoutArticle => Noun[(Noun.IndexOf(' ', StringComparison.Ordinal) + 1)..];
}
