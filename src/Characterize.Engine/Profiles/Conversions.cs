using Characterize.Engine.Files;
using Characterize.Engine.Results;

namespace Characterize.Engine.Profiles;

/// <summary>One of a camera's white balance presets (Rowlands 5.1), in floating and in fixed point.</summary>
/// <param name="Cct">Its temperature, in kelvin.</param>
/// <param name="Multipliers">The white balance, green's being 1.</param>
/// <param name="Rotation">From balanced values to the output space, with row sums that are exact as rounded.</param>
/// <param name="FixedPointOne">The whole number that stands for 1.</param>
/// <param name="FixedMultipliers">The multipliers as whole numbers.</param>
/// <param name="FixedRotation">The rotation as whole numbers.</param>
internal sealed record Preset(
    double Cct,
    Triple Multipliers,
    Matrix3 Rotation,
    int FixedPointOne,
    Triple FixedMultipliers,
    Matrix3 FixedRotation
)
{
    /// <summary>The light whose own calibration it is; null for a blend.</summary>
    public string? Light { get; init; }
}

/// <summary>dcraw's one conversion, made for D65 (Rowlands 6.1).</summary>
/// <param name="Rotation">From balanced values to linear sRGB (Eq. 48).</param>
/// <param name="Multipliers">The white balance for D65 (Eq. 49).</param>
/// <param name="Scale">The normalization constant c (Eq. 52).</param>
/// <param name="Integers">The camera's entry in dcraw's table.</param>
internal sealed record DcrawConversion(Matrix3 Rotation, Triple Multipliers, double Scale, double[] Integers);

/// <summary>The ways other than DNG's that raw values are taken to an output space (Rowlands 4 to 6).</summary>
internal static class Conversions
{
    /// <summary>Kelvin. A judgement: the range of a camera's white balance menu, from a bulb to shade.</summary>
    public static readonly double[] UsualPresets = [2500, 2850, 3200, 4000, 5000, 5500, 6500, 7500];

    /// <summary>Four decimals, as dcraw's table holds them (Rowlands 6.1) and as presets are printed.</summary>
    private const double DecimalOne = 1e4;

    /// <summary>
    /// How far a typed rotation's row may sum from 1. A judgement: more than rounding to two decimals can do, and less
    /// than a matrix of another kind would.
    /// </summary>
    private const double RowSumTolerance = 0.05;

    /// <summary>Kelvin. A judgement: from below candlelight to beyond any sky.</summary>
    private const double LowestKelvin = 1500;

    /// <inheritdoc cref="LowestKelvin"/>
    private const double HighestKelvin = 50000;

    /// <summary>As smartphones do: the characterization matrix, then an adaptation (Rowlands 4, Eq. 29).</summary>
    public static Matrix3 Adapted(DngColorModel model, RgbSpace space, ChromaticAdaptation adaptation)
    {
        Matrix3 cameraToXyz = model.XyzToCamera.Inverse();
        Xyz adoptedWhite = Xyz.From(cameraToXyz * model.Neutral);

        Matrix3 sceneToSpaceWhite = adaptation.Between(adoptedWhite, space.White);
        Matrix3 xyzToRgb = space.RgbToXyz.Inverse();
        return xyzToRgb * sceneToSpaceWhite * cameraToXyz;
    }

    /// <summary>
    /// As cameras do: the rotation from balanced values to the space, with the neutral at its white
    /// (Rowlands 5, Eq. 40).
    /// </summary>
    public static Matrix3 Rotation(DngColorModel model, RgbSpace space)
    {
        Matrix3 balancedToPcs = model.CameraToPcs * Matrix3.Diagonal(model.Neutral);
        Xyz white = Xyz.From(balancedToPcs.RowSums);
        return space.PcsToRgb * balancedToPcs.Scale(1 / white.Y);
    }

    public static Preset[] Presets(
        DngProfile profile,
        IEnumerable<double> temperatures,
        RgbSpace space,
        int fractionBits
    )
    {
        Preset At(double kelvin) =>
            PresetOf(new DngColorModel(profile, WhiteAt(kelvin, duv: null)), kelvin, space, fractionBits);

        return [.. temperatures.Distinct().Order().Select(At)];
    }

    /// <summary>As dcraw does: it holds the ColorMatrix for the light nearest D65, and no other (Rowlands 6).</summary>
    public static DcrawConversion Dcraw(DngProfile profile)
    {
        double d65 = DngIlluminant.D65.Kelvin;
        DngCalibration daylight = profile.Calibrations.MinBy(each => Math.Abs(each.Illuminant.Kelvin - d65))!;

        Matrix3 xyzToCamera = daylight.ColorMatrix;
        Matrix3 srgbToCamera = xyzToCamera * RgbSpace.Srgb.RgbToXyz;
        Triple neutral = srgbToCamera.RowSums;
        Matrix3 srgbToBalanced = srgbToCamera.WithRowSums(Triple.One);

        return new DcrawConversion(
            Rotation: srgbToBalanced.Inverse(),
            Multipliers: CameraRgb.From(neutral).Multipliers,
            Scale: neutral.Max,
            Integers: xyzToCamera.Map(term => Math.Round(DecimalOne * term)).ToRowMajor()
        );
    }

    /// <summary>
    /// A calibration from multipliers, and a rotation from balanced values to sRGB: the form that DxOMark publishes.
    /// This is Rowlands' Eq. 40 solved for T. Interpolating two of them is then the DNG model's work.
    /// </summary>
    public static DngCalibration FromRotation(DngIlluminant illuminant, Matrix3 rotation, Triple multipliers)
    {
        double worstRowSumMiss = (rotation.RowSums - Triple.One).Map(Math.Abs).Max;
        if (rotation.IsSingular || worstRowSumMiss > RowSumTolerance || multipliers.Min is not > 0)
        {
            throw new InputException(
                "--rotation",
                "a rotation's rows must each sum to 1 and be independent, and its multipliers must be above zero"
            );
        }

        Matrix3 balancedToSrgb = rotation.WithRowSums(Triple.One);
        Matrix3 srgbToSceneXyz = RgbSpace.Srgb.XyzToRgbUnder(illuminant.White.ToXyz()).Inverse();
        Matrix3 cameraToXyz = srgbToSceneXyz * balancedToSrgb * Matrix3.Diagonal(multipliers);
        Matrix3 balancedToPcs = RgbSpace.Srgb.PcsToRgb.Inverse() * balancedToSrgb;
        return new DngCalibration(illuminant, Calibration.ColorMatrixOf(cameraToXyz), balancedToPcs);
    }

    /// <summary>A white by temperature: on the Planckian locus unless a Duv is given.</summary>
    public static Chromaticity WhiteAt(double kelvin, double? duv)
    {
        double offLocus = duv ?? 0;
        bool isWhite =
            kelvin is >= LowestKelvin and <= HighestKelvin && Math.Abs(offLocus) <= ColorTemperature.LargestDuv;
        if (!isWhite)
        {
            throw new InputException(
                "--cct",
                Invariant($"{kelvin} K with Duv {offLocus} is not a white: ")
                    + Invariant(
                        $"give {LowestKelvin} to {HighestKelvin} K, and a Duv within ±{ColorTemperature.LargestDuv}"
                    )
            );
        }

        return new ColorTemperature(kelvin, offLocus).ToChromaticity();
    }

    /// <summary><paramref name="kelvin"/> is the temperature of the model's white.</summary>
    public static Preset PresetOf(DngColorModel model, double kelvin, RgbSpace space, int fractionBits)
    {
        Triple multipliers = model.Neutral.Multipliers;
        Matrix3 rotation = Rotation(model, space);

        // Rounding term by term would tint greys, so the rows keep their sums: 1 in any RGB space (Eq. 41).
        Triple rowSums = space.RgbToXyz.Inverse() * space.White;
        Matrix3 InWholeNumbers(double one) => rotation.Scale(one).RoundToSums((rowSums * one).Map(Math.Round));

        int fixedPointOne = 1 << fractionBits;
        return new Preset(
            kelvin,
            multipliers,
            InWholeNumbers(DecimalOne).Map(term => term / DecimalOne),
            fixedPointOne,
            (multipliers * fixedPointOne).Map(Math.Round),
            InWholeNumbers(fixedPointOne)
        );
    }
}
