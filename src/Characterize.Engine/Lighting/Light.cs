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

    /// <summary>The perfect diffuser under this light, for the 2° observer.</summary>
    public Xyz White { get; } = Observer.Cie1931.White(Spectrum);

    /// <summary>That of its white, unless the light is defined by a temperature.</summary>
    public ColorTemperature Temperature { get; init; } =
        ColorTemperature.Of(Observer.Cie1931.White(Spectrum).ToChromaticity());

    /// <summary>A light's name, or a spectrum file; <c>file.csv#3</c> picks one spectrum of several.</summary>
    public static Light Parse(string text) => Named(text) ?? MeasuredLights.Read(text);

    /// <summary>Null if the text is not a light's name.</summary>
    public static Light? Named(string text) => NamedLights.Find(text);
}
