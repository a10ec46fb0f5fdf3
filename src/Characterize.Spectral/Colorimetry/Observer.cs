namespace Characterize.Spectral.Colorimetry;

/// <summary>A CIE standard colorimetric observer.</summary>
public sealed class Observer
{
    private Observer(string table) => Functions = StandardTables.EveryFifthNanometre(table);

    /// <summary>The CIE 1931 2° observer.</summary>
    public static Observer Cie1931 => field ??= new("cie-1931-2deg");

    /// <summary>The CIE 1964 10° observer.</summary>
    public static Observer Cie1964 => field ??= new("cie-1964-10deg");

    internal IReadOnlyList<Spectrum> Functions { get; }

    /// <summary>The perfect diffuser under a light, with Y = 1.</summary>
    public Xyz White(Spectrum light) => See(Spectrum.Ones, light);

    /// <summary>A reflectance under a light, with the perfect diffuser at Y = 1.</summary>
    public Xyz See(Spectrum reflectance, Spectrum light) =>
        Xyz.From(Integrate(reflectance.Times(light)) / light.Dot(Functions[1]));

    internal Triple Integrate(Spectrum stimulus) =>
        new(stimulus.Dot(Functions[0]), stimulus.Dot(Functions[1]), stimulus.Dot(Functions[2]));
}
