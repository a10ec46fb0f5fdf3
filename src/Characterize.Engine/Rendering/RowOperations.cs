using System.Numerics;
using System.Runtime.Intrinsics;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Rendering;

/// <summary>Changes the three planes of a row in place.</summary>
internal delegate void RowOperation(float[] red, float[] green, float[] blue);

/// <summary>The steps between camera values and an output space.</summary>
internal static class RowOperations
{
    private static readonly int Lanes = Vector<float>.Count;

    public static RowOperation Affine(Matrix3 matrix, Triple offset = default)
    {
        Vector<float>[] terms =
        [
            .. matrix.ToRowMajor().Concat(offset.ToArray()).Select(term => new Vector<float>((float)term)),
        ];
        return (red, green, blue) =>
        {
            ReadOnlySpan<Vector<float>> m = terms.AsSpan(0, 12);
            for (int x = 0; x < red.Length; x += Lanes)
            {
                Vector<float> r = new(red, x),
                    g = new(green, x),
                    b = new(blue, x);
                (m[0] * r + m[1] * g + m[2] * b + m[9]).CopyTo(red, x);
                (m[3] * r + m[4] * g + m[5] * b + m[10]).CopyTo(green, x);
                (m[6] * r + m[7] * g + m[8] * b + m[11]).CopyTo(blue, x);
            }
        };
    }

    /// <summary>For the rare steps that are not worth a vector form.</summary>
    public static RowOperation EachPixel(Func<Triple, Triple> change) =>
        (red, green, blue) =>
        {
            for (int x = 0; x < red.Length; x++)
                (red[x], green[x], blue[x]) = change(new(red[x], green[x], blue[x])) is var (r, g, b)
                    ? ((float)r, (float)g, (float)b)
                    : default;
        };

    /// <summary>The curve goes on the largest and smallest channel, and the third keeps its place between them, so hue does not shift.</summary>
    public static RowOperation ToneCurve(double[] pairs)
    {
        const int Steps = 4096;
        var spline = MathNet.Numerics.Interpolation.CubicSpline.InterpolateNaturalSorted(
            [.. pairs.Where((_, i) => i % 2 == 0)],
            [.. pairs.Where((_, i) => i % 2 == 1)]
        );
        double[] table = [.. Enumerable.Range(0, Steps + 2).Select(i => spline.Interpolate((double)i / Steps))];
        double Curve(double value) =>
            double.Lerp(table[(int)(value * Steps)], table[(int)(value * Steps) + 1], value * Steps % 1);
        return EachPixel(color =>
        {
            Triple rgb = color.Map(value => value > 0 ? Math.Min(value, 1) : 0);
            double low = Curve(rgb.Min),
                stretch = rgb.Max > rgb.Min ? (Curve(rgb.Max) - low) / (rgb.Max - rgb.Min) : 0;
            return Triple.One * low + (rgb - Triple.One * rgb.Min) * stretch;
        });
    }

    /// <summary><see cref="HueSatMap.Apply"/> on whole vectors, for the usual table that does not depend on value.</summary>
    public static RowOperation Map(HueSatMap map)
    {
        if (map.Values > 1)
            return EachPixel(map.Apply);
        int stride = map.Saturations;
        // One more hue at the end spares the wrap.
        Vector128<float>[] table =
        [
            .. Enumerable
                .Range(0, (map.Hues + 1) * stride)
                .Select(i => 3 * (i % (map.Hues * stride)))
                .Select(i => Vector128.Create(map.Entries[i] / 60, map.Entries[i + 1], map.Entries[i + 2], 0)),
        ];
        return (red, green, blue) =>
        {
            Span<float> hueShares = stackalloc float[Lanes],
                saturationShares = stackalloc float[Lanes],
                changes = stackalloc float[3 * Lanes];
            Span<int> cells = stackalloc int[Lanes];
            Vector<float> zero = Vector<float>.Zero,
                one = Vector<float>.One,
                six = new(6),
                tiny = new(1e-20f);
            for (int x = 0; x < red.Length; x += Lanes)
            {
                Vector<float> r = Vector.MaxNative(new(red, x), zero),
                    g = Vector.MaxNative(new(green, x), zero),
                    b = Vector.MaxNative(new(blue, x), zero);
                Vector<float> value = Vector.MaxNative(r, Vector.MaxNative(g, b)),
                    gap = value - Vector.MinNative(r, Vector.MinNative(g, b)),
                    saturation = gap / (value + tiny);
                Vector<float> hue =
                    Vector.ConditionalSelect(
                        Vector.Equals(r, value),
                        g - b,
                        Vector.ConditionalSelect(Vector.Equals(g, value), gap * 2 + b - r, gap * 4 + r - g)
                    ) / (gap + tiny);
                hue += Vector.ConditionalSelect(Vector.LessThan(hue, zero), six, zero);
                Vector<float> h = hue * (map.Hues / 6f),
                    s = saturation * (stride - 1);
                Vector<float> h0 = Vector.MinNative(Vector.Floor(h), new(map.Hues - 1)),
                    s0 = Vector.MinNative(Vector.Floor(s), new(stride - 2));
                (h - h0).CopyTo(hueShares);
                (s - s0).CopyTo(saturationShares);
                Vector.ConvertToInt32Native(h0 * stride + s0).CopyTo(cells);
                for (int lane = 0; lane < cells.Length; lane++)
                {
                    ReadOnlySpan<Vector128<float>> corners = table.AsSpan(cells[lane], stride + 2);
                    Vector128<float> near = corners[0] + (corners[1] - corners[0]) * saturationShares[lane],
                        far = corners[stride] + (corners[stride + 1] - corners[stride]) * saturationShares[lane];
                    Vector128<float> change = near + (far - near) * hueShares[lane];
                    (changes[lane], changes[Lanes + lane], changes[2 * Lanes + lane]) = (
                        change[0],
                        change[1],
                        change[2]
                    );
                }
                hue += new Vector<float>(changes);
                saturation = Vector.MinNative(saturation * new Vector<float>(changes[Lanes..]), one);
                value *= new Vector<float>(changes[(2 * Lanes)..]);
                Channel(hue + new Vector<float>(5), saturation, value).CopyTo(red, x);
                Channel(hue + new Vector<float>(3), saturation, value).CopyTo(green, x);
                Channel(hue + one, saturation, value).CopyTo(blue, x);
            }
        };
    }

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Channel(Vector<float> sector, Vector<float> saturation, Vector<float> value)
    {
        sector -= Vector.Floor(sector * (1f / 6)) * 6;
        return value
            - value
                * saturation
                * Vector.ClampNative(
                    Vector.MinNative(sector, new Vector<float>(4) - sector),
                    Vector<float>.Zero,
                    Vector<float>.One
                );
    }
}
