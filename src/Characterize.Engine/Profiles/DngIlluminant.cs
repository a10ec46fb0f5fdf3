using Characterize.Engine.Results;

namespace Characterize.Engine.Profiles;

/// <summary>
/// A value of CalibrationIlluminant (DNG 1.7, chapter 4), which is an EXIF LightSource code, with the temperature and
/// white that the DNG SDK gives it.
/// </summary>
/// <param name="Code">The EXIF code.</param>
/// <param name="Name">Its name in our messages.</param>
/// <param name="Kelvin">What two calibrations are blended by; 0 for an unknown light.</param>
/// <param name="White">What three calibrations are blended by.</param>
internal sealed record DngIlluminant(int Code, string Name, double Kelvin, Chromaticity White)
{
    /// <summary>The code of a light that an IlluminantData tag describes.</summary>
    public const int Other = 255;

    public static readonly DngIlluminant A = new(17, "A", 2850, new(0.4476, 0.4074));
    public static readonly DngIlluminant D65 = new(21, "D65", 6500, new(0.3127, 0.3290));

    /// <summary>
    /// Mireds added to the distance of a fluorescent code from a smooth light, or the reverse. A judgement: the kind of
    /// lamp decides between codes that are about as near, and no more.
    /// </summary>
    private const double WrongKindMireds = 25;

    /// <summary>In xy. A judgement: above the rounding of a code's white, and under 3 mireds.</summary>
    private const double SameWhiteDistance = 0.001;

    private static readonly DngIlluminant D55 = new(20, "D55", 5500, new(0.3324, 0.3474));
    private static readonly DngIlluminant D75 = new(22, "D75", 7500, new(0.2990, 0.3149));

    private static readonly DngIlluminant[] Smooth =
    [
        A,
        new(24, "ISO studio tungsten", 3200, new(0.4234, 0.3990)),
        new(23, "D50", 5000, new(0.3457, 0.3585)),
        D55,
        D65,
        D75,
    ];

    private static readonly DngIlluminant[] Fluorescent =
    [
        new(12, "daylight fluorescent", 6400, new(0.31310, 0.33727)),
        new(13, "day white fluorescent", 5050, new(0.34588, 0.35875)),
        new(14, "cool white fluorescent", 4150, new(0.37417, 0.37281)),
        new(15, "white fluorescent", 3525, new(0.40910, 0.39430)),
        new(16, "warm white fluorescent", 2925, new(0.44018, 0.40329)),
    ];

    /// <summary>The codes that our own lights may be given.</summary>
    private static readonly DngIlluminant[] Choices = [.. Smooth, .. Fluorescent];

    /// <summary>Vague or obsolete codes, which are only read.</summary>
    private static readonly DngIlluminant[] NeverChosen =
    [
        new(1, "daylight", D55.Kelvin, D55.White),
        new(2, "fluorescent", 4150, new(0.37208, 0.37529)),
        new(3, "tungsten", A.Kelvin, A.White),
        new(4, "flash", D55.Kelvin, D55.White),
        new(9, "fine weather", D55.Kelvin, D55.White),
        new(10, "cloudy", D65.Kelvin, D65.White),
        new(11, "shade", D75.Kelvin, D75.White),
        new(18, "B", 5500, new(0.348483, 0.351747)),
        new(19, "C", 6500, new(0.310061, 0.316150)),
    ];

    public static DngIlluminant Of(int code) =>
        Choices.Concat(NeverChosen).FirstOrDefault(known => known.Code == code)
        ?? new DngIlluminant(code, "unknown light", 0, Xyz.D50.ToChromaticity());

    /// <summary>
    /// The nearest real codes for one light, or for a warm and a cool one. Code 255 could state any light exactly, but
    /// RawTherapee takes it for 0 K and readers before DNG 1.6 refuse it. Three lights need DNG 1.6 anyway, and are
    /// blended by tint too, so each is stated exactly, as two are with <paramref name="exactWhites"/>.
    /// </summary>
    public static DngIlluminant[] For(IReadOnlyList<LightSummary> lights, bool exactWhites = false)
    {
        if (lights.Count == 1)
            return [Choices.MinBy(code => code.MiredsFrom(lights[0]))!];

        if (exactWhites || lights.Count > CameraProfile.UsualCalibrations)
            return [.. lights.Select(ExactlyFor)];

        return RisingPairs().MinBy(pair => pair[0].MiredsFrom(lights[0]) + pair[1].MiredsFrom(lights[1]))!;
    }

    /// <summary>A light that IlluminantData describes.</summary>
    public static DngIlluminant OfWhite(string name, Chromaticity white) =>
        new(Other, name, Robertson.Of(white).Kelvin, white);

    public static bool AreOneWhite(Chromaticity one, Chromaticity other) => Distance(one, other) < SameWhiteDistance;

    /// <summary>Where IlluminantData cannot be written: for each such light, the nearest code that is free.</summary>
    public static DngIlluminant[] WithoutData(IEnumerable<DngIlluminant> lights)
    {
        DngIlluminant[] coded = [.. lights];
        for (int index = 0; index < coded.Length; index++)
        {
            DngIlluminant light = coded[index];
            IEnumerable<DngIlluminant> free = Choices.Where(code => coded.All(taken => taken.White != code.White));
            if (light.Code == Other)
                coded[index] = free.MinBy(code => Distance(code.White, light.White))!;
        }
        return coded;
    }

    /// <summary>Within half the distance, so that two different whites never get one code.</summary>
    private static DngIlluminant ExactlyFor(LightSummary light) =>
        Array.Find(Choices, code => Distance(code.White, light.Xy) < SameWhiteDistance / 2)
        ?? OfWhite(light.Name, light.Xy);

    private static double Distance(Chromaticity one, Chromaticity other) =>
        double.Hypot(one.X - other.X, one.Y - other.Y);

    /// <summary>Two codes of one temperature would leave the second matrix unused.</summary>
    private static IEnumerable<DngIlluminant[]> RisingPairs()
    {
        foreach (DngIlluminant warm in Choices)
        {
            foreach (DngIlluminant cool in Choices)
            {
                if (cool.Kelvin > warm.Kelvin)
                    yield return [warm, cool];
            }
        }
    }

    private double MiredsFrom(LightSummary light)
    {
        double mireds = Mireds.Between(light.Cct, Kelvin);
        bool lightIsFluorescent = light.Description.StartsWith("CIE illuminant F", StringComparison.Ordinal);
        return lightIsFluorescent == Fluorescent.Contains(this) ? mireds : mireds + WrongKindMireds;
    }
}
