namespace Characterize.Spectral.Colorimetry;

/// <summary>A CIE standard colorimetric observer.</summary>
public sealed class Observer
{
    private Observer(IReadOnlyList<Spectrum> functions) => Functions = functions;

    /// <summary>The CIE 1931 2° observer.</summary>
    public static Observer Cie1931 => field ??= Load("cie-1931-2deg");

    /// <summary>The CIE 1964 10° observer.</summary>
    public static Observer Cie1964 => field ??= Load("cie-1964-10deg");

    /// <summary>The colour-matching functions x̄, ȳ and z̄.</summary>
    internal IReadOnlyList<Spectrum> Functions { get; }

    internal Spectrum XBar => Functions[0];

    internal Spectrum YBar => Functions[1];

    internal Spectrum ZBar => Functions[2];

    /// <summary>The perfect diffuser under a light, with Y = 1.</summary>
    public Xyz White(Spectrum light) => See(Spectrum.Ones, light);

    /// <summary>A reflectance under a light, with the perfect diffuser at Y = 1.</summary>
    /// <remarks>CIE 15: X = Σ R S x̄ / Σ S ȳ for a reflectance R and a light S, and Y and Z likewise.</remarks>
    public Xyz See(Spectrum reflectance, Spectrum light)
    {
        double whiteLuminance = light.Dot(YBar);
        return Xyz.From(reflectance.SeenBy(Functions, light) / whiteLuminance);
    }

    /// <summary>The plain sums of a stimulus times x̄, ȳ and z̄, on no particular scale.</summary>
    internal Triple Integrate(Spectrum stimulus) => Spectrum.Ones.SeenBy(Functions, stimulus);

    private static Observer Load(string table) => new(StandardTables.EveryFifthNanometre(table));
}
