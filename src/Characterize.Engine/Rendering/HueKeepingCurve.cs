using Characterize.Engine.Profiles;
using MathNet.Numerics.Interpolation;

namespace Characterize.Engine.Rendering;

/// <summary>
/// A tone curve that goes on a colour's largest and smallest channel. The third keeps its place between them, so hue
/// does not shift.
/// </summary>
/// <param name="table">The curve at each step from 0 to 1, and at one beyond, to interpolate towards.</param>
internal sealed class HueKeepingCurve(double[] table)
{
    /// <summary>A judgement: so fine that straight lines between the steps follow the spline closely.</summary>
    private const int Steps = 4096;

    /// <summary>A cubic spline through pairs of input and output (DNG 1.7, chapter 4, ProfileToneCurve).</summary>
    public static HueKeepingCurve Through(double[] pairs)
    {
        CubicSpline spline = ToneCurveFile.SplineThrough(pairs);

        var table = new double[Steps + 2];
        for (int step = 0; step < table.Length; step++)
            table[step] = spline.Interpolate((double)step / Steps);
        return new HueKeepingCurve(table);
    }

    public Triple Apply(Triple color)
    {
        // Unlike Math.Clamp, this also turns NaN into 0.
        Triple clipped = color.Map(channel => channel > 0 ? Math.Min(channel, 1) : 0);
        double smallest = clipped.Min;
        double largest = clipped.Max;

        double newSmallest = At(smallest);
        double stretch = largest > smallest ? (At(largest) - newSmallest) / (largest - smallest) : 0;
        return Triple.One * newSmallest + (clipped - Triple.One * smallest) * stretch;
    }

    private double At(double input)
    {
        double position = input * Steps;
        int step = (int)position;
        return double.Lerp(table[step], table[step + 1], position - step);
    }
}
