namespace Characterize.Engine.Tables;

/// <summary>
/// What a column may hold, and the headings that say so. A letter may stand for several, as b and y do: the reader
/// that asks for one settles that.
/// </summary>
/// <param name="name">As messages and <c>--columns</c> spell it.</param>
/// <param name="spellings">
/// As <see cref="ColumnHeading.Key"/> spells them, between spaces, the most telling first.
/// </param>
/// <param name="dimensions">Those of the units that it may come in.</param>
internal sealed class Quantity(string name, string spellings, params Dimension[] dimensions)
{
    public static readonly Quantity Ignored = new("ignore", "ignore");

    public static readonly Quantity Label = new(
        "name",
        "name sampleloc samplename patchname patch patchid patchno patchnumber sampleid sample id no index label "
            + "sampleno samplenumber number nr num idx row col column step frame shot zone roi trial run repeat"
    );

    public static readonly Quantity File = new("file", "file filename capture path");
    public static readonly Quantity Region = new("region", "region", Dimension.Pixels);
    public static readonly Quantity Left = new("left", "left x", Dimension.Pixels);
    public static readonly Quantity Top = new("top", "top y", Dimension.Pixels);
    public static readonly Quantity Width = new("width", "width w", Dimension.Pixels);
    public static readonly Quantity Height = new("height", "height h", Dimension.Pixels);

    public static readonly Quantity Red = Level("R", "r red rgbr");
    public static readonly Quantity Green = Level("G", "g green rgbg g1 gr green1 greenr");
    public static readonly Quantity SecondGreen = Level("G2", "g2 gb green2 greenb rgbg2");
    public static readonly Quantity Blue = Level("B", "b blue rgbb");
    public static readonly Quantity Band = Level("band", "band");
    public static readonly Quantity Dark = Level("dark", "dark darkfile darkframe");
    public static readonly Quantity Clipped = new("clipped", "clipped isclipped clip saturated", Dimension.Share);

    public static readonly Quantity X = Tristimulus("X", "x xyzx ciexyzx ciex");
    public static readonly Quantity Y = Tristimulus("Y", "y xyzy ciexyzy ciey xyycapy");
    public static readonly Quantity Z = Tristimulus("Z", "z xyzz ciexyzz ciez");
    public static readonly Quantity ChromaticityX = new("x", "chromaticityx xyyx x ciex");
    public static readonly Quantity ChromaticityY = new("y", "chromaticityy xyyy y ciey");
    public static readonly Quantity ChromaticityU = new("u'", "uprime");
    public static readonly Quantity ChromaticityV = new("v'", "vprime");
    public static readonly Quantity LabL = new(
        "L*",
        "lstar l labl cielabl ciel lablstar cielablstar cielstar lchl lightness"
    );
    public static readonly Quantity LabA = new("a*", "astar a laba cielaba ciea labastar cielabastar cieastar");
    public static readonly Quantity LabB = new("b*", "bstar b labb cielabb cieb labbstar cielabbstar ciebstar");
    public static readonly Quantity Chroma = new("C*", "cstar cstarab cab c labc lchc chroma");
    public static readonly Quantity Hue = new("h", "hdeg hab habdeg hstar h labh lchh hue hueangle");
    public static readonly Quantity Light = new("light", "light illuminant illumination lightsource");
    public static readonly Quantity Observer = new("observer", "observer observerangle");

    public static readonly Quantity Seconds = new(
        "seconds",
        "seconds exposuretime integrationtime shutterspeed shuttertime exptime inttime texp tint shutter integration "
            + "time t",
        Dimension.Time
    );

    public static readonly Quantity FNumber = new("fNumber", "fnumber aperture fstop fno fnum n");
    public static readonly Quantity Iso = new("iso", "iso isospeed isospeedratings isosetting");

    public static readonly Quantity Exposure = new("exposure", "exposure", Dimension.Illuminance, Dimension.Share);
    public static readonly Quantity Stops = new("stops", "stops ev log2exposure exposurebias", Dimension.Stops);
    public static readonly Quantity Density = new("density", "density od opticaldensity", Dimension.Decades);
    public static readonly Quantity Luminance = new("luminance", "luminance lv lum", Dimension.Luminance);
    public static readonly Quantity Reflectance = new("reflectance", "reflectance refl", Dimension.Share);
    public static readonly Quantity Transmittance = new("transmittance", "transmittance transmission", Dimension.Share);

    public static readonly Quantity LogExposure = new(
        "logExposure",
        "logexposure log10exposure logh logluminance",
        Dimension.Decades
    );

    public static readonly Quantity Wavelength = new("wavelength", "wavelength nm lambda λ wl", Dimension.Length);

    public static readonly Quantity Radiance = new(
        "radiance",
        "radiance power source sourceradiance irradiance spectralradiance spectralirradiance sourcepower",
        Dimension.Power,
        Dimension.Photons,
        Dimension.Share
    );

    public static readonly Quantity Weight = new("weight", "weight weights weighting wt w");

    public static readonly Quantity[] All =
    [
        .. (Quantity[])[Ignored, Label, File, Region, Left, Top, Width, Height],
        .. (Quantity[])[Red, Green, SecondGreen, Blue, Band, Dark, Clipped],
        .. (Quantity[])[X, Y, Z, ChromaticityX, ChromaticityY, ChromaticityU, ChromaticityV],
        .. (Quantity[])[LabL, LabA, LabB, Chroma, Hue, Light, Observer, Seconds, FNumber, Iso],
        .. (Quantity[])[Exposure, Stops, Density, Luminance, Reflectance, Transmittance, LogExposure],
        .. (Quantity[])[Wavelength, Radiance, Weight],
    ];

    private static readonly HashSet<string> AllSpellings = [.. All.SelectMany(quantity => quantity.Spellings)];

    public string Name { get; } = name;

    public string[] Spellings { get; } = spellings.Split(' ');

    public static bool IsSpelling(string key) => AllSpellings.Contains(key);

    /// <summary>The quantity that a unit alone stands for, as ms does for the time; null if there is none.</summary>
    public static Quantity? MeasuredIn(Unit? unit) =>
        unit?.Dimension switch
        {
            Dimension.Time => Seconds,
            Dimension.Length => Wavelength,
            Dimension.Luminance => Luminance,
            Dimension.Stops => Stops,
            Dimension.Power or Dimension.Photons => Radiance,
            _ => null,
        };

    public bool ComesIn(Unit unit) => unit.Dimension == Dimension.Relative || dimensions.Contains(unit.Dimension);

    private static Quantity Level(string name, string spellings) =>
        new(name, spellings, Dimension.Share, Dimension.Counts);

    private static Quantity Tristimulus(string name, string spellings) =>
        new(name, spellings, Dimension.Luminance, Dimension.Share);
}
