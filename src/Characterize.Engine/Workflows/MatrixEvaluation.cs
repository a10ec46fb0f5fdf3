using Characterize.Engine.Diagnosis;
using Characterize.Engine.Profiles;

namespace Characterize.Engine.Workflows;

internal sealed record WeightedIlluminant(int Code, string Name, double Kelvin, double Weight);

/// <summary>Raw to the output space by each strategy, all with the neutral at the space's white.</summary>
internal sealed record Strategies(Matrix3 DngMethod1, Matrix3? DngMethod2, Matrix3 Adapted, Matrix3 Dcraw);

/// <summary>A DNG profile at one white. <paramref name="Cct"/> is the true one; readers blend by <paramref name="DngTemperature"/>, which is the SDK's approximation.</summary>
internal sealed record MatrixEvaluation(
    double Cct,
    double Duv,
    Chromaticity Xy,
    double DngTemperature,
    WeightedIlluminant[] Illuminants,
    CameraRgb Neutral,
    Triple Multipliers,
    Matrix3 ColorMatrix,
    Matrix3? ForwardMatrix,
    Matrix3 CameraToPcs,
    Matrix3 CameraToSrgb,
    string Space,
    Matrix3 CameraToSpace,
    Matrix3 Rotation,
    Strategies Strategies,
    DcrawConversion Dcraw,
    Preset[] Presets,
    string[] ExifTool,
    IReadOnlyList<Finding> Findings
)
{
    public static MatrixEvaluation Of(
        DngProfile profile,
        DngColorModel model,
        RgbSpace space,
        ChromaticAdaptation adaptation,
        Preset[] presets
    )
    {
        ColorTemperature temperature = ColorTemperature.Of(model.White);
        DcrawConversion dcraw = Conversions.Dcraw(profile);
        IEnumerable<string> notes = profile
            .Oddities()
            .Concat(
                temperature.IsMeaningful
                    ? []
                    : ["This white is too far from the Planckian locus for its temperature to mean much."]
            );
        return new(
            temperature.Kelvin,
            temperature.Duv,
            model.White,
            Robertson.Of(model.White).Kelvin,
            [
                .. profile.Calibrations.Zip(model.Weights, (set, weight) =>
                    new WeightedIlluminant(set.Illuminant.Code, set.Illuminant.Name, set.Illuminant.Kelvin, weight)
                ),
            ],
            model.Neutral,
            model.Neutral.Multipliers,
            model.ColorMatrix,
            model.ForwardMatrix,
            model.CameraToPcs,
            RgbSpace.Srgb.PcsToRgb * model.CameraToPcs,
            space.Name,
            space.PcsToRgb * model.CameraToPcs,
            Conversions.Rotation(model, space),
            new(
                space.PcsToRgb * model.CameraToPcsByColorMatrix,
                model.ForwardMatrix is null ? null : space.PcsToRgb * model.CameraToPcs,
                Conversions.Adapted(model, space, adaptation),
                space.PcsToRgb
                    * RgbSpace.Srgb.PcsToRgb.Inverse()
                    * dcraw.Rotation
                    * Matrix3.Diagonal(Triple.One / model.Neutral)
            ),
            dcraw,
            presets,
            Conversions.ExifToolArguments(profile),
            [.. notes.Select(Finding.Note)]
        );
    }
}
