using Characterize.Engine.Files;

namespace Characterize.Engine.Lighting;

/// <summary>A light that the user named or measured.</summary>
/// <param name="Name">What to call it.</param>
/// <param name="Spectrum">Its relative power.</param>
/// <param name="Description">Where the spectrum comes from.</param>
/// <param name="Path">The file, if it was read from one.</param>
internal sealed record Light(string Name, Spectrum Spectrum, string Description, string? Path = null)
{
    public const string Choices =
        "A, C, D50, D55, D65, D75, E, F1-F12, TL84, TL83, U30, U35, CWF, Horizon, studio-tungsten, "
        + "a temperature such as 3200K, or a spectrum file";

    /// <summary>The perfect diffuser under this light, for the 2° observer.</summary>
    public Xyz White { get; } = Observer.Cie1931.White(Spectrum);

    /// <summary>That of its white, unless the light is defined by a temperature.</summary>
    public ColorTemperature Temperature { get; init; } =
        ColorTemperature.Of(Observer.Cie1931.White(Spectrum).ToChromaticity());

    /// <summary>The user's word for it, where that is not simply the standard's name.</summary>
    public string? TakenFrom { get; init; }

    /// <summary>A sentence on what else its name may have been meant as.</summary>
    public string? Caveat { get; init; }

    /// <summary>
    /// A light that is to be used: a name, or a spectrum file; <c>file.csv#3</c> picks one spectrum of several.
    /// </summary>
    public static Light Parse(string text) => Meant(text)?.Announced() ?? MeasuredLights.Read(text);

    /// <summary>Tries any word, such as one in a file's name, and says nothing. Null if it names no light.</summary>
    public static Light? Named(string text) => NamedLights.Find(text);

    /// <summary>The named light that <see cref="Parse"/> would give, in silence; null for a file.</summary>
    public static Light? Meant(string text)
    {
        Light? light = NamedLights.FindMeant(text);
        bool yieldsToFile = light?.TakenFrom is not null && File.Exists(text);
        return yieldsToFile ? null : light;
    }

    /// <summary>The same light, after remarking what its name was taken for. Call it once the light is used.</summary>
    public Light Announced()
    {
        if (TakenFrom is not null)
            Remarks.Assumed(TakenFrom, $"taken as {Description}. {Caveat}".TrimEnd());
        return this;
    }
}
