namespace Characterize.Engine.Fitting;

/// <summary>
/// Bakes the difference between a better model and the matrix into a hue-saturation map that fades out beyond the
/// training colours (docs/methods.md, "The hue-saturation map"). Neither model depends on exposure, so one value is
/// enough.
/// </summary>
/// <remarks>
/// The fades and the largest changes were tuned on all the Academy's 39 cameras and the real captures of
/// docs/performance.md. A colour's <i>paleness</i> is its smallest balanced channel over its largest: 1 for a grey.
/// </remarks>
internal static class MapBaker
{
    /// <summary>The paleness of the purest training colour is taken to lie between these.</summary>
    private const double LeastEdgePaleness = 0.06;
    private const double LargestEdgePaleness = 0.25;

    /// <summary>
    /// The map has full strength down to this share of that paleness, and none where a channel is zero.
    /// </summary>
    private const double FadeStartShare = 0.7;

    /// <summary>
    /// The map also fades over this much ProPhoto saturation below 1, where there is no room to move. Tuned together
    /// with RootSpread in <see cref="Solution"/>, so partly on the model-transcribed table that is named there.
    /// </summary>
    private const double SaturationFade = 0.08;

    /// <summary>In degrees, either way.</summary>
    private const double LargestHueShift = 20;

    /// <summary>As shares, either way.</summary>
    private const double LargestSaturationGain = 0.4;
    private const double LargestValueGain = 0.3;

    /// <summary>
    /// A grey has no hue, so its entries are taken at this saturation. A judgement: any small one serves.
    /// </summary>
    private const double NearlyGrey = 1e-3;

    /// <summary>Null if no strength of it is free of folds.</summary>
    /// <param name="matrix">The matrix that the map follows.</param>
    /// <param name="better">From balanced values to relative XYZ, preserving white.</param>
    /// <param name="trained">The colours that <paramref name="better"/> was fitted to.</param>
    public static HueSatMap? Bake(Solution matrix, Func<Triple, Triple> better, IEnumerable<FitSample> trained)
    {
        Matrix3 relativeToProPhoto = RelativeToProPhoto(matrix.Problem.White);
        Matrix3 proPhotoToBalanced = (relativeToProPhoto * matrix.Model.Matrix).Inverse();

        // The root terms turn steep as a channel nears zero, which the training colours only approach so far.
        double purest = trained.Min(sample => Paleness(sample.Balanced));
        double fadeStart = FadeStartShare * Math.Clamp(purest, LeastEdgePaleness, LargestEdgePaleness);

        // An entry is a colour as the matrix gives it. Go back to the camera, and forward through the better model.
        MapChange ChangeAt(double hue, double saturation)
        {
            Triple balanced = proPhotoToBalanced * HueSatMap.FromHsv(new Triple(hue, saturation, 1));
            double trust = SmoothStep(Paleness(balanced) / fadeStart) * SmoothStep((1 - saturation) / SaturationFade);
            if (trust == 0)
                return default;

            Triple betterHsv = HueSatMap.ToHsv(relativeToProPhoto * better(balanced));
            return betterHsv.IsFinite ? ChangeTowards(betterHsv, hue, saturation).Times(trust) : default;
        }

        MapGrid grid = Tabulate(ChangeAt);
        return grid.TryUnfold() ? grid.ToMap() : null;
    }

    /// <summary>A patch's relative XYZ through the matrix and the map, as a raw converter would make it.</summary>
    public static Triple Through(HueSatMap map, Solution matrix, double exposure, FitPatch patch)
    {
        Matrix3 relativeToProPhoto = RelativeToProPhoto(matrix.Problem.White);
        Triple proPhoto = relativeToProPhoto * matrix.Model.Matrix * matrix.SampleOf(patch).Balanced * exposure;
        return relativeToProPhoto.Inverse() * map.Apply(proPhoto);
    }

    private static MapGrid Tabulate(Func<double, double, MapChange> changeAt)
    {
        var grid = new MapGrid();
        for (int h = 0; h < MapGrid.Hues; h++)
        {
            double hue = (double)HueSatMap.Sextants * h / MapGrid.Hues;

            // DNG requires a value scale of 1 at zero saturation.
            grid[h, 0] = changeAt(hue, NearlyGrey) with { ValueGain = 0 };
            for (int s = 1; s < MapGrid.Saturations; s++)
                grid[h, s] = changeAt(hue, s / (MapGrid.Saturations - 1.0));
        }
        return grid;
    }

    /// <summary>What takes a colour of value 1 to a better one, within limits.</summary>
    private static MapChange ChangeTowards(Triple betterHsv, double hue, double saturation)
    {
        (double betterHue, double betterSaturation, double betterValue) = betterHsv;
        double hueShift = HueSatMap.DegreesPerSextant * Math.IEEERemainder(betterHue - hue, HueSatMap.Sextants);
        double saturationGain = Math.Min(betterSaturation, 1) / saturation - 1;
        double valueGain = betterValue - 1;

        return new MapChange(
            Math.Clamp(hueShift, -LargestHueShift, LargestHueShift),
            Math.Clamp(saturationGain, -LargestSaturationGain, LargestSaturationGain),
            Math.Clamp(valueGain, -LargestValueGain, LargestValueGain)
        );
    }

    /// <summary>By way of D50, with the adaptation that the ForwardMatrix has.</summary>
    private static Matrix3 RelativeToProPhoto(Xyz white)
    {
        Matrix3 relativeToPcs = ChromaticAdaptation.Bradford.Between(white, Xyz.D50) * Matrix3.Diagonal(white);
        return RgbSpace.ProPhoto.PcsToRgb * relativeToPcs;
    }

    private static double Paleness(Triple balanced) => balanced.Min / balanced.Max;

    /// <summary>Rises from 0 to 1 as x does, and is level at both ends.</summary>
    private static double SmoothStep(double x)
    {
        double clamped = Math.Clamp(x, 0, 1);
        return clamped * clamped * (3 - 2 * clamped);
    }
}
