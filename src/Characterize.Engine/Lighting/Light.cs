using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Lighting;

/// <summary>A light that the user named or measured.</summary>
/// <param name="Name">What to call it.</param>
/// <param name="Spectrum">Its relative power.</param>
/// <param name="Description">Where the spectrum comes from.</param>
/// <param name="Path">The file, if it was read from one.</param>
internal sealed record Light(string Name, Spectrum Spectrum, string Description, string? Path = null)
{
    public const string Choices =
        "A, D50, D55, D65, D75, E, F1-F12, TL84, CWF, studio-tungsten, a temperature such as 3200K, or a spectrum file";

    private const double StudioTungstenKelvin = 3073;

    public Xyz White { get; } = Observer.Cie1931.White(Spectrum);

    public ColorTemperature Temperature { get; private init; } =
        ColorTemperature.Of(Observer.Cie1931.White(Spectrum).ToChromaticity());

    public static Light Parse(string text) => Named(text) ?? FromFile(text);

    public static Light? Named(string text)
    {
        string name = text.Trim().ToUpperInvariant();
        static int? Number(string digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
        return name switch
        {
            "A" => new(name, Illuminants.A, "CIE illuminant A"),
            "E" => new(name, Spectrum.Ones, "equal energy"),
            "TL84" => new(name, Illuminants.Fluorescent(11), "CIE illuminant F11"),
            "CWF" => new(name, Illuminants.Fluorescent(2), "CIE illuminant F2"),
            "STUDIO-TUNGSTEN" => new(
                "studio-tungsten",
                Illuminants.Planckian(StudioTungstenKelvin),
                $"a {StudioTungstenKelvin} K Planckian, standing in for ISO 7589 studio tungsten"
            )
            {
                Temperature = new(StudioTungstenKelvin, 0),
            },
            ['F', .. var digits] when Number(digits.TrimStart('L')) is >= 1 and <= 12 and var number => new(
                $"F{number}",
                Illuminants.Fluorescent(number),
                $"CIE illuminant F{number}"
            ),
            ['D', .. var digits] when Number(digits) is >= 40 and <= 250 and var number => new(
                $"D{number}",
                Illuminants.Daylight(100 * number),
                $"CIE illuminant D{number}"
            ),
            [.. var digits, 'K'] when Number(digits.TrimEnd()) is { } kelvin => kelvin is >= 1000 and <= 50000
                ? new($"{kelvin}K", Illuminants.Planckian(kelvin), $"a Planckian radiator at {kelvin} K")
                {
                    Temperature = new(kelvin, 0),
                }
                : throw new InputException(text, "a light's temperature must be from 1000K to 50000K"),
            _ => null,
        };
    }

    /// <summary>One spectrum of a table, by its number or name; <paramref name="choice"/> may be null where there is only one.</summary>
    public static Light From(SpectralTable table, string? choice)
    {
        int index = choice is null
            ? (table.Series.Length == 1 ? 0 : -1)
            : Array.FindIndex(table.Names, name => name.Equals(choice, StringComparison.OrdinalIgnoreCase));
        if (index < 0 && !(int.TryParse(choice, out index) && --index >= 0 && index < table.Series.Length))
            throw table.Source.Error(
                $"it holds {table.Series.Length} spectra ({string.Join(", ", table.Names.Take(12))}), and a light is one; choose it as {table.Source.Path}#1, by number or name"
            );
        Spectrum spectrum = table.Resample(Extrapolation.Zero)[index];
        if (!(spectrum.Sum > 0 && spectrum.Max > 1e-100 && Observer.Cie1931.Integrate(spectrum).Min > 0))
            throw table.Source.Error("the light has no power in part of the visible range");
        string name =
            System.IO.Path.GetFileNameWithoutExtension(table.Source.Path) + (choice is null ? "" : $"-{choice}");
        return new(
            name,
            spectrum.Scale(1 / spectrum.Max),
            $"measured: {System.IO.Path.GetFileName(table.Source.Path)}",
            table.Source.Path
        );
    }

    private static Light FromFile(string text)
    {
        int mark = File.Exists(text) ? -1 : text.LastIndexOf('#');
        string path = mark < 0 ? text : text[..mark];
        return System.IO.Path.Exists(path)
            ? From(SpectralTable.Require(TableReader.Read(path)), mark < 0 ? null : text[(mark + 1)..])
            : throw new InputException(text, $"this is neither a file nor a known light. A light is {Choices}");
    }
}
