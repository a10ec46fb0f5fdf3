namespace Characterize.Engine.Fitting;

/// <summary>
/// A hue-saturation table, which works on linear ProPhoto as HSV (DNG specification, ProfileHueSatMapDims, -Data and
/// -Encoding). Its members are also the JSON of profile.json.
/// </summary>
/// <param name="Hues">Divisions of hue, from red, wrapping.</param>
/// <param name="Saturations">Divisions of saturation, from 0 to 1.</param>
/// <param name="Values">Divisions of value; 1 for a table that exposure does not affect.</param>
/// <param name="Entries">
/// Hue shift in degrees, saturation scale and value scale; value outermost, saturation innermost.
/// </param>
/// <param name="SrgbEncoded">Whether value goes through the sRGB curve for the look-up.</param>
internal sealed record HueSatMap(int Hues, int Saturations, int Values, float[] Entries, bool SrgbEncoded = false)
{
    /// <summary>Hue is counted in sixths of a turn: red is 0, green 2 and blue 4.</summary>
    public const int Sextants = 6;

    public const double DegreesPerSextant = 60;

    /// <summary>Hue from 0 to 6, saturation and value.</summary>
    public static Triple ToHsv(Triple rgb)
    {
        double value = rgb.Max;
        double chroma = value - rgb.Min;
        if (chroma <= 0)
            return new Triple(0, 0, value);

        return new Triple(HueOf(rgb, value, chroma), chroma / value, value);
    }

    /// <summary>The hue may be up to a turn below 0, or above 6.</summary>
    public static Triple FromHsv(Triple hsv)
    {
        (double hue, double saturation, double value) = hsv;

        // A channel is full within a sextant of its own hue. Counted from the end of that stretch, it falls for one
        // sextant, stays low for two and rises for one.
        double Channel(double ownHue)
        {
            double sinceFull = WithinOneTurn(hue - 1 - ownHue);
            double fall = Math.Clamp(Math.Min(sinceFull, 4 - sinceFull), 0, 1);
            return value * (1 - saturation * fall);
        }

        return new Triple(Channel(ownHue: 0), Channel(ownHue: 2), Channel(ownHue: 4));
    }

    /// <summary>The count is multiplied as a double, which a damaged file's dimensions cannot overflow.</summary>
    public bool IsWellFormed() =>
        Hues >= 1 && Saturations >= 2 && Values >= 1 && Entries.Length == 3.0 * Hues * Saturations * Values;

    /// <summary>weight × this + (1 − weight) × other.</summary>
    public HueSatMap Blend(HueSatMap other, double weight)
    {
        var blended = new float[Entries.Length];
        for (int i = 0; i < blended.Length; i++)
            blended[i] = (float)double.Lerp(other.Entries[i], Entries[i], weight);
        return this with { Entries = blended };
    }

    /// <summary>As the DNG SDK does it, but that values above 1 are kept.</summary>
    public Triple Apply(Triple proPhoto)
    {
        (double hue, double saturation, double value) = ToHsv(proPhoto.Map(channel => Math.Max(channel, 0)));
        bool isEncoded = SrgbEncoded && Values > 1;
        if (isEncoded)
            value = RgbSpace.Srgb.Encode(value);

        (double hueShift, double saturationScale, double valueScale) = Interpolate(hue, saturation, value);
        hue += hueShift / DegreesPerSextant;
        saturation = Math.Min(saturation * saturationScale, 1);
        value *= valueScale;

        if (isEncoded)
            value = RgbSpace.Srgb.Decode(value);
        return FromHsv(new Triple(hue, saturation, value));
    }

    /// <summary>The remainder operator is a slow call, and keeps a negative sign.</summary>
    private static double WithinOneTurn(double hue) => hue - Sextants * Math.Floor(hue / Sextants);

    private static double HueOf(Triple rgb, double value, double chroma)
    {
        if (rgb.Red == value)
            return WithinOneTurn((rgb.Green - rgb.Blue) / chroma + Sextants);
        if (rgb.Green == value)
            return 2 + (rgb.Blue - rgb.Red) / chroma;

        return 4 + (rgb.Red - rgb.Green) / chroma;
    }

    /// <summary>The entry for a colour: linear between the four around it, or eight if the table has values.</summary>
    private Triple Interpolate(double hue, double saturation, double value)
    {
        Interval hues = Interval.Around(hue * Hues / Sextants, lastStart: Hues - 1);
        Interval saturations = Interval.Around(saturation * (Saturations - 1), lastStart: Saturations - 2);
        Interval values = Interval.Around(Math.Min(value, 1) * (Values - 1), lastStart: Math.Max(Values - 2, 0));
        int valueEnds = Values > 1 ? 2 : 1;

        Triple sum = default;
        for (int v = 0; v < valueEnds; v++)
        {
            for (int h = 0; h < 2; h++)
            {
                for (int s = 0; s < 2; s++)
                {
                    Triple entry = EntryAt((hues.Start + h) % Hues, saturations.Start + s, values.Start + v);
                    sum += entry * (saturations.WeightOf(s) * hues.WeightOf(h) * values.WeightOf(v));
                }
            }
        }
        return sum;
    }

    private Triple EntryAt(int hue, int saturation, int value)
    {
        int first = 3 * ((value * Hues + hue) * Saturations + saturation);
        return new Triple(Entries[first], Entries[first + 1], Entries[first + 2]);
    }

    /// <summary>
    /// The two divisions of an axis that a coordinate lies between, and how far it is from the first.
    /// </summary>
    private readonly record struct Interval(int Start, double Fraction)
    {
        public static Interval Around(double coordinate, int lastStart)
        {
            int start = Math.Min((int)coordinate, lastStart);
            return new Interval(start, coordinate - start);
        }

        public double WeightOf(int end) => Math.Abs(1 - end - Fraction);
    }
}
