using System.Numerics;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Rendering;

/// <summary>Changes the three planes of a row in place. Their length is a whole number of vectors.</summary>
internal delegate void RowOperation(float[] red, float[] green, float[] blue);

/// <summary>The steps between camera values and an output space.</summary>
internal static class RowOperations
{
    /// <summary>matrix × colour + offset.</summary>
    public static RowOperation Affine(Matrix3 matrix, Triple offset = default)
    {
        Vector<float>[] matrixTerms = Broadcast(matrix.ToRowMajor());
        Vector<float>[] offsetTerms = Broadcast(offset.ToArray());
        return (red, green, blue) =>
        {
            // Spans of known length spare the loop its bounds checks.
            ReadOnlySpan<Vector<float>> m = matrixTerms.AsSpan(0, 9);
            ReadOnlySpan<Vector<float>> shift = offsetTerms.AsSpan(0, 3);
            for (int x = 0; x < red.Length; x += Vector<float>.Count)
            {
                var r = new Vector<float>(red, x);
                var g = new Vector<float>(green, x);
                var b = new Vector<float>(blue, x);
                (m[0] * r + m[1] * g + m[2] * b + shift[0]).CopyTo(red, x);
                (m[3] * r + m[4] * g + m[5] * b + shift[1]).CopyTo(green, x);
                (m[6] * r + m[7] * g + m[8] * b + shift[2]).CopyTo(blue, x);
            }
        };
    }

    /// <summary>A hue-saturation map or a look table, on linear ProPhoto.</summary>
    public static RowOperation Map(HueSatMap map) =>
        map.Values > 1 ? EachPixel(map.Apply) : VectorHueSatMap.From(map).Apply;

    /// <summary>A profile's tone curve, from its pairs of input and output.</summary>
    public static RowOperation ToneCurve(double[] pairs) => EachPixel(HueKeepingCurve.Through(pairs).Apply);

    /// <summary>A curve for each channel, by channel and value.</summary>
    public static RowOperation Curves(Func<int, double, double> curve) =>
        EachPixel(color => new Triple(curve(0, color.Red), curve(1, color.Green), curve(2, color.Blue)));

    /// <summary>For the rare steps that are not worth a vector form.</summary>
    public static RowOperation EachPixel(Func<Triple, Triple> change) =>
        (red, green, blue) =>
        {
            for (int x = 0; x < red.Length; x++)
            {
                Triple changed = change(new Triple(red[x], green[x], blue[x]));
                red[x] = (float)changed.Red;
                green[x] = (float)changed.Green;
                blue[x] = (float)changed.Blue;
            }
        };

    private static Vector<float>[] Broadcast(double[] terms) =>
        Array.ConvertAll(terms, term => new Vector<float>((float)term));
}
