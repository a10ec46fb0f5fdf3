using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using MathNet.Numerics.LinearAlgebra;

namespace Characterize.Engine.Comparing;

/// <summary>
/// What differs at random between two fits' residuals. An error that both share, as of one chart from its reference,
/// drops out; noise and the differences between two copies of a chart stay in.
/// </summary>
internal static class PairScatter
{
    /// <summary>A judgement: with fewer, the scatter is known to no better than a quarter.</summary>
    public const int LeastPatches = 7;

    /// <summary>What a fit takes from the residuals: six terms, the exposure and the neutral's two ratios.</summary>
    private const int Unknowns = 9;

    /// <summary>In ΔE*ab. A judgement: above rounding, and below any two measurements of a chart.</summary>
    private const double SameReferenceDistance = 0.01;

    /// <summary>The standard deviation in each of L*, a* and b*, on the patches that both fits used.</summary>
    public static double Of(Calibration one, Calibration two, int[] shared)
    {
        static Triple Residual(PatchResult patch) => Compressed(patch.Result) - Compressed(patch.Reference);

        Triple[] differences = Array.ConvertAll(shared, i => Residual(one.Patches[i]) - Residual(two.Patches[i]));
        int bands = LampDepartures.Bumps.Count;
        bool hasSpectra = one.Patches.Length == TestColors.Chart.Count && shared.Length >= 2 * bands;
        double scatter = hasSpectra
            ? DeviationOf(BeyondSpectra(differences, one, shared), unknowns: 3 * bands)
            : DeviationOf(differences, Unknowns);

        bool shareReference = shared.All(i =>
            ColorDifference.DeltaE76(one.Patches[i].Reference, two.Patches[i].Reference) < SameReferenceDistance
        );
        double references = double.Hypot(one.Uncertainty!.ReferenceTolerance, two.Uncertainty!.ReferenceTolerance);
        return shareReference ? scatter : Math.Max(scatter, references);
    }

    /// <summary>The cube roots of which L*, a* and b* are sums.</summary>
    private static Triple Compressed(Lab color) => Lab.Compress(FitSample.RelativeXyzOf(color));

    private static double DeviationOf(Triple[] differences, int unknowns)
    {
        Lab origin = Lab.FromCompressed(default);
        double squares = differences.Sum(each =>
            Math.Pow(ColorDifference.DeltaE76(origin, Lab.FromCompressed(each)), 2)
        );
        return Math.Sqrt(squares / (3 * differences.Length - unknowns));
    }

    /// <summary>
    /// Another camera changes the residuals too, and would so hide behind a scatter of its own making. But its change
    /// is linear in the patches' spectra, so what a few broad bands of those explain is taken out.
    /// </summary>
    private static Triple[] BeyondSpectra(Triple[] differences, Calibration light, int[] shared)
    {
        IReadOnlyList<Spectrum> bands = LampDepartures.Bumps;

        Vector<double> Unexplained(int axis)
        {
            double Effect(int row, int band) =>
                Lab.CompressionSlope(Compressed(light.Patches[shared[row]].Reference)[axis])
                * TestColors.Chart.Reflectances[shared[row]].Dot(bands[band]);

            Matrix<double> design = Matrix<double>.Build.Dense(shared.Length, bands.Count, Effect);
            Vector<double> observed = Vector<double>.Build.Dense(shared.Length, row => differences[row][axis]);
            return observed - design * design.QR().Solve(observed);
        }

        Vector<double>[] axes = [Unexplained(0), Unexplained(1), Unexplained(2)];
        return [.. shared.Select((_, row) => Triple.Of(axis => axes[axis][row]))];
    }
}
