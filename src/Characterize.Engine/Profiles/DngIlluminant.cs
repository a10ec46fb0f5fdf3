using Characterize.Engine.Fitting;
using Characterize.Engine.Results;

namespace Characterize.Engine.Profiles;

/// <summary>An EXIF light source code, with the temperature and white that the DNG SDK gives it.</summary>
internal sealed record DngIlluminant(int Code, string Name, double Kelvin, Chromaticity White)
{
    public const int Other = 255;

    private static readonly DngIlluminant[] Smooth =
    [
        new(17, "A", 2850, new(0.4476, 0.4074)),
        new(24, "ISO studio tungsten", 3200, new(0.4234, 0.3990)),
        new(23, "D50", 5000, new(0.3457, 0.3585)),
        new(20, "D55", 5500, new(0.3324, 0.3474)),
        new(21, "D65", 6500, new(0.3127, 0.3290)),
        new(22, "D75", 7500, new(0.2990, 0.3149)),
    ];

    private static readonly DngIlluminant[] Fluorescent =
    [
        new(12, "daylight fluorescent", 6400, new(0.31310, 0.33727)),
        new(13, "day white fluorescent", 5050, new(0.34588, 0.35875)),
        new(14, "cool white fluorescent", 4150, new(0.37417, 0.37281)),
        new(15, "white fluorescent", 3525, new(0.40910, 0.39430)),
        new(16, "warm white fluorescent", 2925, new(0.44018, 0.40329)),
    ];

    public static DngIlluminant Of(int code) =>
        Smooth.Concat(Fluorescent).FirstOrDefault(known => known.Code == code)
        ?? code switch
        {
            1 => Of(20) with { Code = code, Name = "daylight" },
            2 => new(code, "fluorescent", 4150, new(0.37208, 0.37529)),
            3 => Of(17) with { Code = code, Name = "tungsten" },
            4 => Of(20) with { Code = code, Name = "flash" },
            9 => Of(20) with { Code = code, Name = "fine weather" },
            10 => Of(21) with { Code = code, Name = "cloudy" },
            11 => Of(22) with { Code = code, Name = "shade" },
            18 => new(code, "B", 5500, new(0.348483, 0.351747)),
            19 => new(code, "C", 6500, new(0.310061, 0.316150)),
            _ => new(code, "unknown light", 0, Xyz.D50.ToChromaticity()),
        };

    /// <summary>
    /// The nearest real codes, of rising temperature. Code 255 could state any light exactly, but RawTherapee takes it
    /// for 0 K and readers before DNG 1.6 refuse it; and two codes of one temperature would leave the second matrix unused.
    /// </summary>
    public static DngIlluminant[] For(IReadOnlyList<LightSummary> lights)
    {
        static double Distance(LightSummary light, DngIlluminant code) =>
            Math.Abs(1e6 / light.Cct - 1e6 / code.Kelvin)
            + (
                Fluorescent.Contains(code) == light.Description.StartsWith("CIE illuminant F", StringComparison.Ordinal)
                    ? 0
                    : 25
            );
        DngIlluminant[] all = [.. Smooth, .. Fluorescent];
        return lights is [var only]
            ? [all.MinBy(code => Distance(only, code))!]
            : all.SelectMany(warm => all.Where(cool => cool.Kelvin > warm.Kelvin).Select(cool => new[] { warm, cool }))
                .MinBy(pair => Distance(lights[0], pair[0]) + Distance(lights[1], pair[1]))!;
    }
}
