using System.Numerics;
using System.Runtime.CompilerServices;

namespace Characterize.Spectral.Colorimetry;

/// <summary>
/// A hue angle h in each lane, as the point of the unit circle. That spares most of the trigonometry, and all wrapping
/// of angles.
/// </summary>
internal readonly record struct Hue(Lanes Cos, Lanes Sin)
{
    /// <summary>The sum of the angles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Hue operator +(Hue a, Hue b) => new(a.Cos * b.Cos - a.Sin * b.Sin, a.Cos * b.Sin + a.Sin * b.Cos);

    /// <summary>Their difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Hue operator -(Hue a, Hue b) => new(a.Cos * b.Cos + a.Sin * b.Sin, a.Sin * b.Cos - a.Cos * b.Sin);

    public static Hue OfDegrees(double degrees) => new(double.CosPi(degrees / 180), double.SinPi(degrees / 180));

    /// <summary>The direction of (x, y), whose length is given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Hue Towards(Lanes x, Lanes y, Lanes length) => new(x / length, y / length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Hue Where(Vector<long> mask, Hue then, Hue otherwise) =>
        new(Lanes.Where(mask, then.Cos, otherwise.Cos), Lanes.Where(mask, then.Sin, otherwise.Sin));

    /// <summary>
    /// In radians, either way from 0. It is good to 10⁻¹¹ up to 50°, to 10⁻⁶ up to 100°, and to 10⁻³ up to 140°.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes SmallAngle()
    {
        // The tangent of a quarter of the angle, and then the first eight terms of the arctangent's series.
        Lanes t = Sin / (1 + Cos + Lanes.Sqrt(2 + 2 * Cos));
        Lanes t2 = t * t;
        Lanes t4 = t2 * t2;
        Lanes firstFour = 1 - t2 * (1.0 / 3) + t4 * (1.0 / 5 - t2 * (1.0 / 7));
        Lanes nextFour = 1.0 / 9 - t2 * (1.0 / 11) + t4 * (1.0 / 13 - t2 * (1.0 / 15));
        return 4 * t * (firstFour + t4 * t4 * nextFour);
    }
}
