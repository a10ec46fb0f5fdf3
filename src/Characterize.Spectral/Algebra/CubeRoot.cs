using System.Numerics;
using System.Runtime.CompilerServices;

namespace Characterize.Spectral.Algebra;

/// <summary>
/// The fits take a quarter of a million cube roots. Unlike calls of the C library's, three of these run side by side.
/// </summary>
internal static class CubeRoot
{
    /// <summary>Two thirds of the bits of 1.0, less a little that centres the first guess's error.</summary>
    private const ulong GuessBias = 0x2A9F7893UL << 32;

    /// <summary>2³² / 3, since vectors have no whole-number division.</summary>
    private const ulong Third = 0x55555555;

    /// <summary>Beyond it the cube of a guess could overflow.</summary>
    private const double Largest = 1e100;

    /// <summary>For a value above 10⁻¹⁰⁰, to within a unit in the last place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(double value)
    {
        if (!(value < Largest))
            return Math.Cbrt(value);

        // A third of the bits is a third of the logarithm, to within 3.2%.
        double root = BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(value) / 3 + GuessBias);

        // Each of Halley's steps triples the digits, and one of Newton's takes out their rounding.
        root = Halley(Halley(root, value), value);
        return root - (root - value / (root * root)) * (1.0 / 3);
    }

    /// <summary>The same steps, for values from 10⁻¹⁰⁰ to 10¹⁰⁰.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Of(Lanes value)
    {
        Vector<ulong> thirdOfBits = (Vector.AsVectorUInt64(value.Values) >>> 32) * Third;
        var root = new Lanes(Vector.AsVectorDouble(thirdOfBits + new Vector<ulong>(GuessBias)));

        root = Halley(Halley(root, value), value);
        return root - (root - value / (root * root)) * (1.0 / 3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Halley(Lanes root, Lanes value)
    {
        Lanes cube = root * root * root;
        return root * (cube + 2 * value) / (2 * cube + value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Halley(double root, double value)
    {
        double cube = root * root * root;
        return root * (cube + 2 * value) / (2 * cube + value);
    }
}
