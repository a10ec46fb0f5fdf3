using System.Numerics.Tensors;

namespace Characterize.Engine.Fitting;

/// <summary>What a map does to one colour; all zero where it does nothing.</summary>
/// <param name="HueShift">In degrees.</param>
/// <param name="SaturationGain">The saturation's scale, less 1.</param>
/// <param name="ValueGain">The value's scale, less 1.</param>
internal readonly record struct MapChange(double HueShift, double SaturationGain, double ValueGain)
{
    public MapChange Times(double strength) =>
        new(HueShift * strength, SaturationGain * strength, ValueGain * strength);
}

/// <summary>
/// A hue-saturation map in the making. It can be weakened wherever it folds, which is where two colours would change
/// places or merge, and a smooth gradient would show a band.
/// </summary>
/// <remarks>
/// The spacing and the softening were tuned on all the Academy's 39 cameras and the real captures of
/// docs/performance.md.
/// </remarks>
internal sealed class MapGrid
{
    /// <summary>
    /// A judgement: steps of 6° in hue and about 0.04 in saturation follow so smooth a function closely.
    /// </summary>
    public const int Hues = 60;
    public const int Saturations = 25;

    /// <summary>
    /// Neighbouring entries must keep at least this share of their spacing, in hue and in saturation.
    /// </summary>
    private const double LeastSpacing = 0.25;

    /// <summary>The share of its change that an entry on a fold loses in one pass.</summary>
    private const double Softening = 0.2;

    /// <summary>How far from a fold, in divisions, the softening has fallen to 1/e.</summary>
    private const double SofteningHues = 4;
    private const double SofteningSaturations = 5;

    /// <summary>A judgement: so many passes leave a ten-thousandth of the change on a fold.</summary>
    private const int MostPasses = 40;

    /// <summary>Of a stored entry. A judgement: more would lengthen profile.json and change no colour.</summary>
    private const int Decimals = 4;

    private static readonly double[] HueFallOff = FallOff(first: 0, Hues, SofteningHues);

    /// <summary>To both sides, with its peak in the middle.</summary>
    private static readonly double[] SaturationFallOff = FallOff(
        first: 1 - Saturations,
        count: 2 * Saturations - 1,
        SofteningSaturations
    );

    /// <summary>In DNG's order: saturation innermost.</summary>
    private readonly MapChange[] changes = new MapChange[Hues * Saturations];

    /// <summary>By division of hue, which wraps, and of saturation.</summary>
    public MapChange this[int hue, int saturation]
    {
        get => changes[hue % Hues * Saturations + saturation];
        set => changes[hue % Hues * Saturations + saturation] = value;
    }

    /// <summary>Softens the map until it has no folds. False if some remain.</summary>
    public bool TryUnfold()
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            List<Cell> folds = FindFolds();
            if (folds.Count == 0)
                return true;

            SoftenAround(folds);
        }
        return false;
    }

    public HueSatMap ToMap()
    {
        var entries = new float[3 * changes.Length];
        for (int i = 0; i < changes.Length; i++)
        {
            entries[3 * i] = Rounded(changes[i].HueShift);
            entries[3 * i + 1] = Rounded(1 + changes[i].SaturationGain);
            entries[3 * i + 2] = Rounded(1 + changes[i].ValueGain);
        }
        return new HueSatMap(Hues, Saturations, Values: 1, entries);
    }

    private static float Rounded(double entry) => (float)Math.Round(entry, Decimals);

    /// <summary>A Gaussian of the distance along one axis, for each distance in divisions.</summary>
    private static double[] FallOff(int first, int count, double reach) =>
        [.. Enumerable.Range(first, count).Select(apart => Math.Exp(-Math.Pow(apart / reach, 2)))];

    private List<Cell> FindFolds()
    {
        List<Cell> folds = [];
        for (int hue = 0; hue < Hues; hue++)
        {
            for (int saturation = 0; saturation < Saturations - 1; saturation++)
            {
                if (FoldsAt(hue, saturation))
                    folds.Add(new Cell(hue, saturation));
            }
        }
        return folds;
    }

    /// <summary>Whether the map squeezes the cell that starts at an entry: along either side, or in area.</summary>
    private bool FoldsAt(int hue, int saturation)
    {
        Place here = LandingOf(hue, saturation);
        Place around = LandingOf(hue + 1, saturation).Less(here);
        Place outward = LandingOf(hue, saturation + 1).Less(here);
        double area = around.Hue * outward.Saturation - around.Saturation * outward.Hue;

        return around.Hue < LeastSpacing || outward.Saturation < LeastSpacing || area < LeastSpacing * LeastSpacing;
    }

    /// <summary>Where the map takes an entry's own colour.</summary>
    private Place LandingOf(int hue, int saturation)
    {
        MapChange change = this[hue, saturation];
        return new Place(hue + change.HueShift * Hues / 360, saturation * (1 + change.SaturationGain));
    }

    /// <summary>Weakens the map smoothly around each fold, and leaves other hues at full strength.</summary>
    private void SoftenAround(List<Cell> folds)
    {
        // The nearest fold is the one whose Gaussian is highest, and a Gaussian is a product over the two axes.
        Span<double> ofEachSaturation = stackalloc double[Saturations];
        Span<double> nearness = stackalloc double[Saturations];
        for (int hue = 0; hue < Hues; hue++)
        {
            ofEachSaturation.Clear();
            foreach (Cell fold in folds)
            {
                int apart = Math.Abs(hue - fold.Hue);
                double inHue = HueFallOff[Math.Min(apart, Hues - apart)];
                ofEachSaturation[fold.Saturation] = double.MaxNative(ofEachSaturation[fold.Saturation], inHue);
            }

            SpreadOverSaturations(ofEachSaturation, nearness);
            for (int saturation = 0; saturation < Saturations; saturation++)
                this[hue, saturation] = this[hue, saturation].Times(1 - Softening * nearness[saturation]);
        }
    }

    /// <summary>For each saturation, the highest of the Gaussians that stand on the <paramref name="peaks"/>.</summary>
    private static void SpreadOverSaturations(ReadOnlySpan<double> peaks, Span<double> highest)
    {
        Span<double> gaussian = stackalloc double[Saturations];
        highest.Clear();
        for (int peak = 0; peak < Saturations; peak++)
        {
            if (peaks[peak] == 0)
                continue;

            TensorPrimitives.Multiply(
                SaturationFallOff.AsSpan(Saturations - 1 - peak, Saturations),
                peaks[peak],
                gaussian
            );
            TensorPrimitives.MaxNumber<double>(highest, gaussian, highest);
        }
    }

    private readonly record struct Cell(int Hue, int Saturation);

    /// <summary>In divisions of the grid.</summary>
    private readonly record struct Place(double Hue, double Saturation)
    {
        public Place Less(Place other) => new(Hue - other.Hue, Saturation - other.Saturation);
    }
}
