using CsCheck;

namespace Characterize.Support;

/// <summary>Assertions on colours, and on what a test needs from outside.</summary>
internal static class Expect
{
    /// <summary>A path in the public corpus; the test is skipped where that is absent.</summary>
    public static string Public(string path)
    {
        Assert.SkipUnless(Corpus.IsPresent, "The public corpus is absent; see CHARACTERIZE_CORPUS.");
        return Path.Combine(Corpus.Folder, path);
    }

    /// <summary>
    /// The same values on every run, if sampled on one thread. CsCheck's own seed holds for the first value only.
    /// </summary>
    public static Gen<T> Seeded<T>(this Gen<T> values)
    {
        var random = new PCG(1, 17321);
        return Gen.Const(() => values.Generate(random, null, out _));
    }

    public static void Near(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance)
    {
        double[] wanted = [.. expected];
        double[] found = [.. actual];
        Assert.Equal(wanted.Length, found.Length);

        double Miss(int i)
        {
            double miss = Math.Abs(wanted[i] - found[i]);
            return double.IsNaN(miss) ? double.PositiveInfinity : miss;
        }
        Assert.NotEmpty(wanted);
        int worst = Enumerable.Range(0, wanted.Length).MaxBy(Miss);
        Assert.True(
            Miss(worst) <= tolerance,
            Invariant($"Entry {worst}: expected {wanted[worst]} ± {tolerance}, found {found[worst]}")
        );
    }

    public static void Near(Triple expected, Triple actual, double tolerance) =>
        Near(expected.ToArray(), actual.ToArray(), tolerance);

    public static void Near(Matrix3 expected, Matrix3 actual, double tolerance) =>
        Near(expected.ToRowMajor(), actual.ToRowMajor(), tolerance);
}
