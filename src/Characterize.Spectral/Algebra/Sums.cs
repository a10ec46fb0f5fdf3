using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Characterize.Spectral.Algebra;

/// <summary>
/// The inner loops of the fits. Their vectors are so short that TensorPrimitives spends longer on preparing than on
/// adding, and it cannot share one vector's loads among several products. The benchmark HotLoops times both.
/// </summary>
internal static class Sums
{
    private static int Width => Vector<double>.Count;

    /// <summary>Over the length of <paramref name="one"/>; the other may be longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        other = other[..one.Length];

        Vector<double> sums = Vector<double>.Zero;
        int i = 0;
        for (; i <= one.Length - Width; i += Width)
            sums = Vector.MultiplyAddEstimate(At(one, i), At(other, i), sums);

        double sum = Vector.Sum(sums);
        for (; i < one.Length; i++)
            sum += one[i] * other[i];
        return sum;
    }

    /// <summary>Three at once, each over the length of <paramref name="shared"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple Dots(
        ReadOnlySpan<double> shared,
        ReadOnlySpan<double> first,
        ReadOnlySpan<double> second,
        ReadOnlySpan<double> third
    )
    {
        first = first[..shared.Length];
        second = second[..shared.Length];
        third = third[..shared.Length];

        Vector<double> firstSums = Vector<double>.Zero;
        Vector<double> secondSums = Vector<double>.Zero;
        Vector<double> thirdSums = Vector<double>.Zero;
        int i = 0;
        for (; i <= shared.Length - Width; i += Width)
        {
            Vector<double> factors = At(shared, i);
            firstSums = Vector.MultiplyAddEstimate(factors, At(first, i), firstSums);
            secondSums = Vector.MultiplyAddEstimate(factors, At(second, i), secondSums);
            thirdSums = Vector.MultiplyAddEstimate(factors, At(third, i), thirdSums);
        }

        var sums = new Triple(Vector.Sum(firstSums), Vector.Sum(secondSums), Vector.Sum(thirdSums));
        for (; i < shared.Length; i++)
            sums += new Triple(first[i], second[i], third[i]) * shared[i];
        return sums;
    }

    /// <summary>
    /// The product of <paramref name="shared"/> with each of the first vectors, as many as there is room for.
    /// </summary>
    public static void DotEach(ReadOnlySpan<double> shared, ReadOnlySpan<double[]> vectors, Span<double> products)
    {
        int i = 0;
        for (; i + 5 < products.Length; i += 6)
            SixDots(shared, vectors.Slice(i, 6), products.Slice(i, 6));
        for (; i + 2 < products.Length; i += 3)
            (products[i], products[i + 1], products[i + 2]) = Dots(shared, vectors[i], vectors[i + 1], vectors[i + 2]);
        for (; i < products.Length; i++)
            products[i] = Dot(shared, vectors[i]);
    }

    /// <summary>
    /// The products of three vectors with three others, a row for each of the first. Nine products from six loads keep
    /// the processor multiplying, where <see cref="DotEach"/> keeps it loading.
    /// </summary>
    public static Matrix3 NineDots(ReadOnlySpan<double[]> rows, ReadOnlySpan<double[]> columns)
    {
        ReadOnlySpan<double> a = rows[0];
        ReadOnlySpan<double> b = rows[1].AsSpan(0, a.Length);
        ReadOnlySpan<double> c = rows[2].AsSpan(0, a.Length);
        ReadOnlySpan<double> x = columns[0].AsSpan(0, a.Length);
        ReadOnlySpan<double> y = columns[1].AsSpan(0, a.Length);
        ReadOnlySpan<double> z = columns[2].AsSpan(0, a.Length);

        TripleLanes withA = default;
        TripleLanes withB = default;
        TripleLanes withC = default;
        int i = 0;
        for (; i <= a.Length - Width; i += Width)
        {
            var others = new TripleLanes(new Lanes(At(x, i)), new Lanes(At(y, i)), new Lanes(At(z, i)));
            withA = withA.PlusScaled(others, new Lanes(At(a, i)));
            withB = withB.PlusScaled(others, new Lanes(At(b, i)));
            withC = withC.PlusScaled(others, new Lanes(At(c, i)));
        }

        (Triple first, Triple second, Triple third) = (withA.Sum, withB.Sum, withC.Sum);
        for (; i < a.Length; i++)
        {
            var others = new Triple(x[i], y[i], z[i]);
            (first, second, third) = (first + others * a[i], second + others * b[i], third + others * c[i]);
        }
        return new Matrix3(first, second, third);
    }

    /// <summary>Over the length of <paramref name="target"/>; the source may be longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double scale)
    {
        source = source[..target.Length];

        int i = 0;
        for (; i <= target.Length - Width; i += Width)
        {
            Vector<double> sums = Vector.MultiplyAddEstimate(At(source, i), new Vector<double>(scale), At(target, i));
            sums.StoreUnsafe(ref MemoryMarshal.GetReference(target), (nuint)i);
        }
        for (; i < target.Length; i++)
            target[i] += scale * source[i];
    }

    /// <summary>A multiply-add takes four cycles, so three running sums leave the processor waiting.</summary>
    private static void SixDots(ReadOnlySpan<double> shared, ReadOnlySpan<double[]> vectors, Span<double> products)
    {
        ReadOnlySpan<double> a = vectors[0].AsSpan(0, shared.Length);
        ReadOnlySpan<double> b = vectors[1].AsSpan(0, shared.Length);
        ReadOnlySpan<double> c = vectors[2].AsSpan(0, shared.Length);
        ReadOnlySpan<double> d = vectors[3].AsSpan(0, shared.Length);
        ReadOnlySpan<double> e = vectors[4].AsSpan(0, shared.Length);
        ReadOnlySpan<double> f = vectors[5].AsSpan(0, shared.Length);

        (Vector<double> A, Vector<double> B, Vector<double> C) first = default;
        (Vector<double> D, Vector<double> E, Vector<double> F) second = default;
        int i = 0;
        for (; i <= shared.Length - Width; i += Width)
        {
            Vector<double> factors = At(shared, i);
            first.A = Vector.MultiplyAddEstimate(factors, At(a, i), first.A);
            first.B = Vector.MultiplyAddEstimate(factors, At(b, i), first.B);
            first.C = Vector.MultiplyAddEstimate(factors, At(c, i), first.C);
            second.D = Vector.MultiplyAddEstimate(factors, At(d, i), second.D);
            second.E = Vector.MultiplyAddEstimate(factors, At(e, i), second.E);
            second.F = Vector.MultiplyAddEstimate(factors, At(f, i), second.F);
        }

        (products[0], products[1], products[2]) = (Vector.Sum(first.A), Vector.Sum(first.B), Vector.Sum(first.C));
        (products[3], products[4], products[5]) = (Vector.Sum(second.D), Vector.Sum(second.E), Vector.Sum(second.F));
        for (; i < shared.Length; i++)
        {
            for (int vector = 0; vector < products.Length; vector++)
                products[vector] += shared[i] * vectors[vector][i];
        }
    }

    /// <summary>
    /// Unchecked: each caller has cut its spans to one length, and stops a whole vector before the end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> At(ReadOnlySpan<double> values, int index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)index);
}
