using Characterize.Engine.Files;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Profiles;

/// <summary>One white balance preset of a camera: multipliers, then a rotation whose rows sum to exactly 1.</summary>
internal sealed record Preset(
    double Cct,
    Triple Multipliers,
    Matrix3 Rotation,
    int FixedPointOne,
    Triple FixedMultipliers,
    Matrix3 FixedRotation
);

/// <summary>dcraw's one D65 rotation (Rowlands 6). <paramref name="Scale"/> is its c; <paramref name="Integers"/> its table entry.</summary>
internal sealed record DcrawConversion(Matrix3 Rotation, Triple Multipliers, double Scale, double[] Integers);

/// <summary>The ways other than DNG's that raw values are taken to an output space (Rowlands 4 to 6).</summary>
internal static class Conversions
{
    public static readonly double[] UsualPresets = [2500, 2850, 3200, 4000, 5000, 5500, 6500, 7500];

    public static readonly (string Name, RgbSpace Space)[] Spaces =
    [
        ("srgb", RgbSpace.Srgb),
        ("adobe-rgb", RgbSpace.AdobeRgb),
        ("prophoto", RgbSpace.ProPhoto),
        ("rec2020", RgbSpace.Rec2020),
        ("xyz", RgbSpace.PcsXyz),
        ("aces", RgbSpace.Aces),
    ];

    public static RgbSpace SpaceNamed(string name) =>
        Spaces
            .FirstOrDefault(space =>
                Table.Key(name).Length >= 3
                && (
                    Table.Key(space.Name).StartsWith(Table.Key(name), StringComparison.Ordinal)
                    || Table.Key(name) == space.Name + "rgb"
                )
            )
            .Space
        ?? throw new InputException(
            "--space",
            $"'{name}' is not one of {string.Join(", ", Spaces.Select(space => space.Name))}"
        );

    /// <summary>Balanced camera values to the space, with the neutral at its white.</summary>
    public static Matrix3 Rotation(DngColorModel model, RgbSpace space)
    {
        Matrix3 balancedToPcs = model.CameraToPcs * Matrix3.Diagonal(model.Neutral);
        return space.PcsToRgb * balancedToPcs.Scale(1 / balancedToPcs.RowSums.Second);
    }

    /// <summary>As smartphones do: the characterization matrix, then a chromatic adaptation.</summary>
    public static Matrix3 Adapted(DngColorModel model, RgbSpace space, ChromaticAdaptation adaptation)
    {
        Matrix3 cameraToXyz = model.XyzToCamera.Inverse();
        return space.RgbToXyz.Inverse()
            * adaptation.Between(Xyz.From(cameraToXyz * model.Neutral), space.White)
            * cameraToXyz;
    }

    public static DcrawConversion Dcraw(DngProfile profile)
    {
        // dcraw holds the matrix of the illuminant nearest D65, and no other.
        Matrix3 xyzToCamera = profile
            .Calibrations.MinBy(calibration => Math.Abs(calibration.Illuminant.Kelvin - 6500))!
            .ColorMatrix;
        Matrix3 srgbToCamera = xyzToCamera * RgbSpace.Srgb.RgbToXyz;
        return new(
            srgbToCamera.WithRowSums(Triple.One).Inverse(),
            CameraRgb.From(srgbToCamera.RowSums).Multipliers,
            srgbToCamera.RowSums.Max,
            xyzToCamera.Map(term => Math.Round(1e4 * term)).ToRowMajor()
        );
    }

    public static Preset[] Presets(
        DngProfile profile,
        IEnumerable<double> temperatures,
        RgbSpace space,
        int fractionBits
    ) =>
        [
            .. temperatures
                .Distinct()
                .Order()
                .Select(kelvin =>
                {
                    var model = new DngColorModel(profile, WhiteAt(kelvin, null));
                    Matrix3 rotation = Rotation(model, space);
                    Triple sums = space.RgbToXyz.Inverse() * space.White;
                    int one = 1 << fractionBits;
                    return new Preset(
                        kelvin,
                        model.Neutral.Multipliers,
                        rotation.Scale(1e4).RoundToSums((sums * 1e4).Map(Math.Round)).Map(term => term / 1e4),
                        one,
                        (model.Neutral.Multipliers * one).Map(Math.Round),
                        rotation.Scale(one).RoundToSums((sums * one).Map(Math.Round))
                    );
                }),
        ];

    /// <summary>A white by temperature: on the Planckian locus unless a Duv is given.</summary>
    public static Chromaticity WhiteAt(double kelvin, double? duv) =>
        kelvin is >= 1500 and <= 50000 && Math.Abs(duv ?? 0) <= 0.05
            ? new ColorTemperature(kelvin, duv ?? 0).ToChromaticity()
            : throw new InputException(
                "--cct",
                Invariant(
                    $"{kelvin} K with Duv {duv ?? 0} is not a white: give 1500 to 50000 K, and a Duv within ±0.05"
                )
            );

    /// <summary>
    /// A calibration from a matrix as DxOMark lists it: multipliers, and a rotation from balanced values to sRGB.
    /// Interpolating two of them is then the DNG model's work.
    /// </summary>
    public static DngCalibration FromRotation(DngIlluminant illuminant, Matrix3 rotation, Triple multipliers)
    {
        if (rotation.IsSingular || (rotation.RowSums - Triple.One).Map(Math.Abs).Max > 0.05 || !(multipliers.Min > 0))
            throw new InputException(
                "--rotation",
                "a rotation's rows must each sum to 1 and be independent, and its multipliers must be above zero"
            );
        Matrix3 balancedToSrgb = rotation.WithRowSums(Triple.One);
        Matrix3 cameraToXyz =
            RgbSpace.Srgb.XyzToRgbUnder(illuminant.White.ToXyz()).Inverse()
            * balancedToSrgb
            * Matrix3.Diagonal(multipliers);
        return new(
            illuminant,
            Calibration.ColorMatrixOf(cameraToXyz),
            RgbSpace.Srgb.PcsToRgb.Inverse() * balancedToSrgb
        );
    }

    /// <summary>The entry for the "algorithms" list of a version 2 Raspberry Pi tuning file.</summary>
    public static string Libcamera(IEnumerable<Preset> srgbPresets) =>
        "{\n  \"rpi.ccm\": {\n    \"ccms\": [\n"
        + string.Join(
            ",\n",
            srgbPresets
                .DistinctBy(preset => Math.Round(preset.Cct))
                .Select(preset =>
                    Invariant($"      {{ \"ct\": {preset.Cct:0}, \"ccm\": [{Terms(preset.Rotation, ", ")}] }}")
                )
        )
        + "\n    ]\n  }\n}\n";

    /// <summary>Arguments that set the matrices, one a line as ExifTool's -@ option reads them.</summary>
    public static string[] ExifToolArguments(DngProfile profile) =>
        [
            .. Enumerable
                .Range(1, 2)
                .SelectMany(n =>
                    profile.Calibrations.ElementAtOrDefault(n - 1) is var set
                        ? new[]
                        {
                            $"-IFD0:CalibrationIlluminant{n}#={set?.Illuminant.Code}",
                            $"-IFD0:ColorMatrix{n}={Terms(set?.ColorMatrix, " ")}",
                            $"-IFD0:ForwardMatrix{n}={Terms(set?.ForwardMatrix, " ")}",
                            $"-IFD0:CameraCalibration{n}=",
                            $"-IFD0:ProfileHueSatMapData{n}=",
                        }
                        : []
                ),
            "-IFD0:ProfileHueSatMapDims=",
            "-IFD0:ProfileLookTableDims=",
            "-IFD0:ProfileLookTableData=",
        ];

    private static string Terms(Matrix3? matrix, string separator) =>
        string.Join(separator, (matrix?.ToRowMajor() ?? []).Select(term => Invariant($"{term:0.0000}")));
}
