using System.Numerics;
using System.Runtime.CompilerServices;

namespace Characterize.Spectral.Algebra;

/// <summary>
/// As many numbers as the processor works on at once, written as one. A formula on these is evaluated for several
/// colours in about the time that one takes. A comparison gives a mask, which <see cref="Where"/> takes.
/// </summary>
internal readonly struct Lanes(Vector<double> values)
{
    public static int Count => Vector<double>.Count;

    public Vector<double> Values => values;

    public double Sum => Vector.Sum(values);

    public double this[int lane] => values[lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes(double value) => new(new Vector<double>(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator +(Lanes a, Lanes b) => new(a.Values + b.Values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(Lanes a, Lanes b) => new(a.Values - b.Values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(Lanes a) => new(-a.Values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(Lanes a, Lanes b) => new(a.Values * b.Values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator /(Lanes a, Lanes b) => new(a.Values / b.Values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<long> operator >(Lanes a, Lanes b) => Vector.GreaterThan(a.Values, b.Values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<long> operator <(Lanes a, Lanes b) => Vector.LessThan(a.Values, b.Values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<long> IsZero(Lanes a) => Vector.Equals(a.Values, Vector<double>.Zero);

    /// <summary>The conditional operator, lane by lane. Both sides are always worked out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Where(Vector<long> mask, Lanes then, Lanes otherwise) =>
        new(Vector.ConditionalSelect(mask, then.Values, otherwise.Values));

    /// <summary>a × b + addend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes MultiplyAdd(Lanes a, Lanes b, Lanes addend) =>
        new(Vector.MultiplyAddEstimate(a.Values, b.Values, addend.Values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Max(Lanes a, Lanes b) => new(Vector.MaxNative(a.Values, b.Values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Abs(Lanes a) => new(Vector.Abs(a.Values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Sqrt(Lanes a) => new(Vector.SquareRoot(a.Values));

    public static Lanes Exp(Lanes a) => new(Vector.Exp(a.Values));

    public static Lanes Sin(Lanes a) => new(Vector.Sin(a.Values));
}
