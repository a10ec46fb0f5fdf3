namespace Characterize.Engine.Fitting;

/// <summary>A DNG hue-saturation table, which works on linear ProPhoto as HSV.</summary>
/// <param name="Hues">Divisions of hue, from red, wrapping.</param>
/// <param name="Saturations">Divisions of saturation, from 0 to 1.</param>
/// <param name="Values">Divisions of value; 1 for a table that exposure does not affect.</param>
/// <param name="Entries">Hue shift in degrees, saturation scale and value scale; value outermost, saturation innermost.</param>
/// <param name="SrgbEncoded">Whether value goes through the sRGB curve for the look-up.</param>
internal sealed record HueSatMap(int Hues, int Saturations, int Values, float[] Entries, bool SrgbEncoded = false)
{
    public bool IsWellFormed() =>
        Hues >= 1 && Saturations >= 2 && Values >= 1 && Entries.Length == 3.0 * Hues * Saturations * Values;

    /// <summary>Hue runs from 0 to 6.</summary>
    public static Triple ToHsv(Triple rgb)
    {
        var (r, g, b) = rgb;
        double value = rgb.Max,
            gap = value - rgb.Min;
        return gap <= 0
            ? new(0, 0, value)
            : new(
                r == value ? ((g - b) / gap + 6) % 6
                    : g == value ? 2 + (b - r) / gap
                    : 4 + (r - g) / gap,
                gap / value,
                value
            );
    }

    public static Triple FromHsv(Triple hsv)
    {
        double Channel(double offset) =>
            (hsv.First % 6 + 6 + offset) % 6 is var k
                ? hsv.Third * (1 - hsv.Second * Math.Clamp(Math.Min(k, 4 - k), 0, 1))
                : 0;
        return new(Channel(5), Channel(3), Channel(1));
    }

    /// <summary>weight × this + (1 − weight) × other.</summary>
    public HueSatMap Blend(HueSatMap other, double weight) =>
        this with
        {
            Entries = [.. Entries.Zip(other.Entries, (a, b) => (float)double.Lerp(b, a, weight))],
        };

    /// <summary>As the DNG SDK does it, but that values above 1 are kept.</summary>
    public Triple Apply(Triple proPhoto)
    {
        var (hue, saturation, value) = ToHsv(proPhoto.Map(channel => Math.Max(channel, 0)));
        bool encoded = SrgbEncoded && Values > 1;
        value = encoded ? RgbSpace.Srgb.Encode(value) : value;
        double h = hue * Hues / 6,
            s = saturation * (Saturations - 1),
            v = Math.Min(value, 1) * (Values - 1);
        int h0 = Math.Min((int)h, Hues - 1),
            s0 = Math.Min((int)s, Saturations - 2),
            v0 = Math.Min((int)v, Math.Max(Values - 2, 0));
        Triple change = default;
        for (int corner = 0; corner < (Values > 1 ? 8 : 4); corner++)
        {
            int ds = corner & 1,
                dh = corner >> 1 & 1,
                dv = corner >> 2,
                i = 3 * (((v0 + dv) * Hues + (h0 + dh) % Hues) * Saturations + s0 + ds);
            change +=
                new Triple(Entries[i], Entries[i + 1], Entries[i + 2])
                * (Math.Abs(1 - ds - (s - s0)) * Math.Abs(1 - dh - (h - h0)) * Math.Abs(1 - dv - (v - v0)));
        }
        value *= change.Third;
        return FromHsv(
            new(
                hue + change.First / 60,
                Math.Min(saturation * change.Second, 1),
                encoded ? RgbSpace.Srgb.Decode(value) : value
            )
        );
    }
}
