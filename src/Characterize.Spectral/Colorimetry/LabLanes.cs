using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Characterize.Spectral.Colorimetry;

/// <summary>A <see cref="Lab"/> in each of the <see cref="Lanes"/>. Its members are those of the same name.</summary>
internal readonly record struct LabLanes(Lanes L, Lanes A, Lanes B)
{
    public Lanes Chroma
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Lanes.Sqrt(A * A + B * B);
    }

    public TripleLanes Vector => new(L, A, B);

    public Lab this[int lane] => new(L[lane], A[lane], B[lane]);

    /// <summary>The same colour in every lane.</summary>
    public static LabLanes All(Lab color) => new(color.L, color.A, color.B);

    /// <summary>As <see cref="TripleLanes.Of"/> takes them.</summary>
    public static LabLanes Of(ReadOnlySpan<Lab> colors)
    {
        (Lanes lightness, Lanes a, Lanes b) = TripleLanes.Of(MemoryMarshal.Cast<Lab, Triple>(colors));
        return new LabLanes(lightness, a, b);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LabLanes FromCompressed(TripleLanes f) =>
        new(L: 116 * f.Y - 16, A: 500 * (f.X - f.Y), B: 200 * (f.Y - f.Z));

    public static TripleLanes Compress(in TripleLanes relative) =>
        new(Compress(relative.X), Compress(relative.Y), Compress(relative.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes CompressionSlope(Lanes f)
    {
        Lanes held = Lanes.Max(f, Lab.Knee);
        return 1 / (3 * held * held);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Compress(Lanes relative)
    {
        Lanes toe = relative * (1 / (3 * Lab.Knee * Lab.Knee)) + Lab.ToeOffset;
        return Lanes.Where(relative > Lab.Knee * Lab.Knee * Lab.Knee, CubeRoot.Of(relative), toe);
    }
}
