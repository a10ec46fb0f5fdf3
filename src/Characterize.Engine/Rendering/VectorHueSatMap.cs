using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Rendering;

/// <summary>
/// <see cref="HueSatMap.Apply"/> on whole vectors of pixels, for the usual table that does not depend on value
/// (DNG 1.7, chapter 6, "Applying the Hue/Saturation/Value Mapping Table"). Hue is in sextants, from 0 to 6.
/// </summary>
/// <param name="hues">Divisions of hue.</param>
/// <param name="saturations">Divisions of saturation.</param>
/// <param name="table">Hue shift, saturation scale and value scale, with saturation innermost.</param>
internal sealed class VectorHueSatMap(int hues, int saturations, Vector128<float>[] table)
{
    private const float Sextants = HueSatMap.Sextants;
    private const float DegreesPerSextant = (float)HueSatMap.DegreesPerSextant;

    /// <summary>Added to divisors, so that black and greys need no branch. It is lost beside any real level.</summary>
    private const float Tiny = 1e-20f;

    private static int Lanes => Vector<float>.Count;

    public static VectorHueSatMap From(HueSatMap map)
    {
        // The first hue comes again at the end, which spares the wrap.
        int entries = map.Hues * map.Saturations;
        var table = new Vector128<float>[entries + map.Saturations];
        for (int i = 0; i < table.Length; i++)
        {
            ReadOnlySpan<float> entry = map.Entries.AsSpan(3 * (i % entries), 3);
            table[i] = Vector128.Create(entry[0] / DegreesPerSextant, entry[1], entry[2], 0);
        }
        return new VectorHueSatMap(map.Hues, map.Saturations, table);
    }

    public void Apply(float[] red, float[] green, float[] blue)
    {
        Span<float> hueShares = stackalloc float[Lanes];
        Span<float> saturationShares = stackalloc float[Lanes];
        Span<int> cells = stackalloc int[Lanes];
        Span<float> hueShifts = stackalloc float[Lanes];
        Span<float> saturationScales = stackalloc float[Lanes];
        Span<float> valueScales = stackalloc float[Lanes];

        for (int x = 0; x < red.Length; x += Lanes)
        {
            Hsv color = ToHsv(ReadPositive(red, x), ReadPositive(green, x), ReadPositive(blue, x));
            Locate(color, cells, hueShares, saturationShares);

            // Each pixel has its own cell, so only this step goes lane by lane.
            for (int lane = 0; lane < cells.Length; lane++)
            {
                Vector128<float> change = Interpolate(cells[lane], hueShares[lane], saturationShares[lane]);
                hueShifts[lane] = change[0];
                saturationScales[lane] = change[1];
                valueScales[lane] = change[2];
            }

            var mapped = new Hsv(
                color.Hue + new Vector<float>(hueShifts),
                Vector.MinNative(color.Saturation * new Vector<float>(saturationScales), Vector<float>.One),
                color.Value * new Vector<float>(valueScales)
            );
            ToChannel(mapped, hueOffset: 5).CopyTo(red, x);
            ToChannel(mapped, hueOffset: 3).CopyTo(green, x);
            ToChannel(mapped, hueOffset: 1).CopyTo(blue, x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> ReadPositive(float[] plane, int x) =>
        Vector.MaxNative(new Vector<float>(plane, x), Vector<float>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Hsv ToHsv(Vector<float> red, Vector<float> green, Vector<float> blue)
    {
        var tiny = new Vector<float>(Tiny);
        Vector<float> value = Vector.MaxNative(red, Vector.MaxNative(green, blue));
        Vector<float> chroma = value - Vector.MinNative(red, Vector.MinNative(green, blue));

        // Hue times chroma, reckoned from the largest channel's own hue: 0 for red, 2 for green and 4 for blue.
        Vector<float> scaledHue = chroma * 4 + red - green;
        scaledHue = Vector.ConditionalSelect(Vector.Equals(green, value), chroma * 2 + blue - red, scaledHue);
        scaledHue = Vector.ConditionalSelect(Vector.Equals(red, value), green - blue, scaledHue);

        Vector<float> hue = scaledHue / (chroma + tiny);
        Vector<int> isNegative = Vector.LessThan(hue, Vector<float>.Zero);
        hue += Vector.ConditionalSelect(isNegative, new Vector<float>(Sextants), Vector<float>.Zero);
        return new Hsv(hue, chroma / (value + tiny), value);
    }

    /// <summary>
    /// A channel is at the value for two sextants and at its lowest for the opposite two, with ramps between.
    /// <paramref name="hueOffset"/> turns the hue at which this channel starts to fall to 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> ToChannel(Hsv color, float hueOffset)
    {
        Vector<float> hue = color.Hue + new Vector<float>(hueOffset);
        hue -= Vector.Floor(hue * (1 / Sextants)) * Sextants;

        Vector<float> ramps = Vector.MinNative(hue, new Vector<float>(4) - hue);
        Vector<float> fall = Vector.ClampNative(ramps, Vector<float>.Zero, Vector<float>.One);
        return color.Value - color.Value * color.Saturation * fall;
    }

    /// <summary>Finds the first entry of each pixel's cell in the table, and how far across it the pixel is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Locate(Hsv color, Span<int> cells, Span<float> hueShares, Span<float> saturationShares)
    {
        Vector<float> huePlace = color.Hue * (hues / Sextants);
        Vector<float> saturationPlace = color.Saturation * (saturations - 1);
        Vector<float> hueIndex = Vector.MinNative(Vector.Floor(huePlace), new Vector<float>(hues - 1));
        Vector<float> saturationIndex = Vector.MinNative(
            Vector.Floor(saturationPlace),
            new Vector<float>(saturations - 2)
        );

        (huePlace - hueIndex).CopyTo(hueShares);
        (saturationPlace - saturationIndex).CopyTo(saturationShares);
        Vector.ConvertToInt32Native(hueIndex * saturations + saturationIndex).CopyTo(cells);
    }

    /// <summary>Bilinear, between the four corners of a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<float> Interpolate(int cell, float hueShare, float saturationShare)
    {
        int nextHue = saturations;
        ReadOnlySpan<Vector128<float>> corners = table.AsSpan(cell, nextHue + 2);

        Vector128<float> atHue = corners[0] + (corners[1] - corners[0]) * saturationShare;
        Vector128<float> atNextHue = corners[nextHue] + (corners[nextHue + 1] - corners[nextHue]) * saturationShare;
        return atHue + (atNextHue - atHue) * hueShare;
    }

    private readonly record struct Hsv(Vector<float> Hue, Vector<float> Saturation, Vector<float> Value);
}
