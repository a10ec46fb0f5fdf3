namespace Characterize.Engine.Fitting;

/// <summary>Bakes the difference between a root-polynomial and the matrix into a hue-saturation map that fades out beyond the training colours.</summary>
internal static class MapBaker
{
    private const int Hues = 60,
        Saturations = 25;

    /// <summary>Neighbouring entries must keep at least this share of their spacing, in hue and in saturation.</summary>
    private const double LeastSpacing = 0.25;

    /// <summary>Null if no strength of it is free of folds.</summary>
    public static HueSatMap? Bake(Solution matrix, Solution roots)
    {
        Matrix3 relativeToProPhoto = RgbSpace.ProPhoto.PcsToRgb * RelativeToPcs(matrix.Problem.White);
        Matrix3 proPhotoToBalanced = (relativeToProPhoto * matrix.Model.Matrix).Inverse();
        // The root terms turn steep as a channel nears zero, which the training colours only approach so far.
        double edge = Math.Clamp(matrix.Samples.Min(sample => sample.Balanced.Min / sample.Balanced.Max), 0.06, 0.25);
        var changes = new Triple[Hues * Saturations];
        for (int i = 0; i < changes.Length; i++)
        {
            var hsv = new Triple(
                6.0 * (i / Saturations) / Hues,
                Math.Max(1e-3, i % Saturations / (Saturations - 1.0)),
                1
            );
            Triple balanced = proPhotoToBalanced * HueSatMap.FromHsv(hsv),
                better = HueSatMap.ToHsv(relativeToProPhoto * roots.Model.Apply(balanced) / roots.Model.Exposure);
            double trust = SmoothStep(balanced.Min / balanced.Max / (0.7 * edge)) * SmoothStep((1 - hsv.Second) / 0.08);
            changes[i] =
                trust == 0 || !better.IsFinite
                    ? default
                    : new Triple(
                        Math.Clamp(60 * Math.IEEERemainder(better.First - hsv.First, 6), -20, 20),
                        Math.Clamp(Math.Min(better.Second, 1) / hsv.Second - 1, -0.4, 0.4),
                        i % Saturations == 0 ? 0 : Math.Clamp(better.Third - 1, -0.3, 0.3)
                    ) * trust;
        }
        for (int pass = 0; pass < 40; pass++)
        {
            int[] folds = [.. Enumerable.Range(0, changes.Length).Where(i => Folds(changes, i))];
            if (folds.Length == 0)
                return new(
                    Hues,
                    Saturations,
                    1,
                    [
                        .. changes
                            .SelectMany(change => (change + new Triple(0, 1, 1)).ToArray())
                            .Select(entry => (float)Math.Round(entry, 4)),
                    ]
                );
            Soften(changes, folds);
        }
        return null;
    }

    /// <summary>A patch's colour through the matrix and the map, as a raw converter would make it.</summary>
    public static Lab Through(HueSatMap map, Solution matrix, double exposure, FitPatch patch)
    {
        Matrix3 toProPhoto = RgbSpace.ProPhoto.PcsToRgb * RelativeToPcs(matrix.Problem.White);
        return Lab.FromRelative(
            toProPhoto.Inverse()
                * map.Apply(toProPhoto * matrix.Model.Matrix * matrix.SampleOf(patch).Balanced * exposure)
        );
    }

    private static Matrix3 RelativeToPcs(Xyz white) =>
        ChromaticAdaptation.Bradford.Between(white, Xyz.D50) * Matrix3.Diagonal(white);

    private static double SmoothStep(double x) =>
        x <= 0 ? 0
        : x >= 1 ? 1
        : x * x * (3 - 2 * x);

    private static bool Folds(Triple[] changes, int i)
    {
        int s = i % Saturations;
        if (s == Saturations - 1)
            return false;
        // Where an entry lands, in divisions of hue and of saturation, relative to its own hue.
        (double Hue, double Saturation) Landing(int dh, int ds) =>
            changes[(i + dh * Saturations + ds) % changes.Length] is var change
                ? (dh + change.First * Hues / 360, (s + ds) * (1 + change.Second))
                : default;
        var (here, round, outward) = (Landing(0, 0), Landing(1, 0), Landing(0, 1));
        double area =
            (round.Hue - here.Hue) * (outward.Saturation - here.Saturation)
            - (round.Saturation - here.Saturation) * (outward.Hue - here.Hue);
        return round.Hue - here.Hue < LeastSpacing
            || outward.Saturation - here.Saturation < LeastSpacing
            || area < LeastSpacing * LeastSpacing;
    }

    /// <summary>Weakens the map smoothly around each fold, and leaves other hues at full strength.</summary>
    private static void Soften(Triple[] changes, int[] folds)
    {
        for (int i = 0; i < changes.Length; i++)
        {
            double nearest = folds.Min(fold =>
                Math.Pow(Math.IEEERemainder(i / Saturations - fold / Saturations, Hues) / 4, 2)
                + Math.Pow((i % Saturations - fold % Saturations) / 5.0, 2)
            );
            changes[i] *= 1 - 0.2 * Math.Exp(-nearest);
        }
    }
}
