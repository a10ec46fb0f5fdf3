using System.Numerics;
using System.Runtime.CompilerServices;

namespace Characterize.Spectral.Algebra;

/// <summary>A <see cref="Triple"/> in each of the <see cref="Lanes"/>.</summary>
internal readonly record struct TripleLanes(Lanes X, Lanes Y, Lanes Z)
{
    public Lanes Length => Lanes.Sqrt(Dot(this));

    /// <summary>Over the lanes.</summary>
    public Triple Sum
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(X.Sum, Y.Sum, Z.Sum);
    }

    public Triple this[int lane] => new(X[lane], Y[lane], Z[lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TripleLanes operator +(TripleLanes a, TripleLanes b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TripleLanes operator -(TripleLanes a, TripleLanes b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TripleLanes operator *(TripleLanes a, Lanes scale) => new(a.X * scale, a.Y * scale, a.Z * scale);

    /// <summary>The same in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TripleLanes All(Triple value) => new(value.X, value.Y, value.Z);

    /// <summary>The first values, one a lane. Where they run out, the last fills the lanes that are left.</summary>
    public static TripleLanes Of(ReadOnlySpan<Triple> values)
    {
        Span<double> entries = stackalloc double[3 * Lanes.Count];
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            Triple value = values[Math.Min(lane, values.Length - 1)];
            (entries[lane], entries[Lanes.Count + lane], entries[2 * Lanes.Count + lane]) = value;
        }
        return new(
            new Lanes(new Vector<double>(entries)),
            new Lanes(new Vector<double>(entries[Lanes.Count..])),
            new Lanes(new Vector<double>(entries[(2 * Lanes.Count)..]))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TripleLanes PlusScaled(TripleLanes other, Lanes scale) =>
        new(
            Lanes.MultiplyAdd(other.X, scale, X),
            Lanes.MultiplyAdd(other.Y, scale, Y),
            Lanes.MultiplyAdd(other.Z, scale, Z)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Dot(TripleLanes other) => Lanes.MultiplyAdd(X, other.X, Lanes.MultiplyAdd(Y, other.Y, Z * other.Z));
}
