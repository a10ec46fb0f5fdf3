using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Comparing;

/// <summary>
/// The colours that results are compared on, whatever made them: the ColorChecker's coloured patches, under D50. Its
/// greys would only dilute the mean, since every matrix keeps white.
/// </summary>
internal static class TestColors
{
    public static Chart Chart => field ??= Chart.Load();

    private static FitPatch[] Colored =>
        field ??= [.. SeenUnder(Light.Named("D50")!).Patches.Where(patch => !patch.IsGrey)];

    /// <summary>The whole chart, as a typical camera reads it.</summary>
    public static FitProblem SeenUnder(Light light) =>
        FitProblem.Of(ModelSensors.Typical, light, Chart.Reflectances, new FitOptions());

    /// <summary>The balanced values that give each colour by one forward matrix, through another.</summary>
    public static PatchDifference[] Between(Matrix3 first, Matrix3 other)
    {
        Matrix3 firstToOther = other * first.Inverse();

        PatchDifference Moved(FitPatch patch)
        {
            Xyz moved = Xyz.From(firstToOther * patch.Target.ToXyz(Xyz.D50));
            return new PatchDifference(patch.Index + 1, Chart.Names[patch.Index], patch.Target, moved.ToLab(Xyz.D50));
        }

        return Array.ConvertAll(Colored, Moved);
    }

    /// <summary>The mean ΔE00 between two fits under a light of this white.</summary>
    public static double MeanBetween(ColorModel first, ColorModel other, Xyz white)
    {
        Matrix3 relativeToPcs = ChromaticAdaptation.Bradford.Between(white, Xyz.D50) * Matrix3.Diagonal(white);
        return Between(relativeToPcs * first.Matrix, relativeToPcs * other.Matrix).Average(patch => patch.DeltaE2000);
    }

    /// <summary>On the same balanced values as the matrices, each through its result's map if it has one.</summary>
    public static ErrorSummary WithMaps(Rendition first, Rendition other)
    {
        Matrix3 pcsToBalanced = first.Forward.Inverse();
        return ErrorSummary.Of(
            Colored
                .Select(patch => pcsToBalanced * patch.Target.ToXyz(Xyz.D50))
                .Select(balanced => ColorDifference.DeltaE2000(first.WithMap(balanced), other.WithMap(balanced)))
        );
    }
}
