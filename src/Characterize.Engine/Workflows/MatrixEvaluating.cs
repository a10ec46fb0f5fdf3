using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;

namespace Characterize.Engine.Workflows;

/// <summary>Evaluates a DNG profile at one white, and converts it for cameras, dcraw and libcamera.</summary>
internal sealed record MatrixEvaluating(DngProfile Profile, RgbSpace Space, ChromaticAdaptation Adaptation)
{
    public const int UsualFractionBits = 8;

    /// <summary>
    /// The raw values of a grey. Without it or <see cref="White"/>, the last illuminant's white is used.
    /// </summary>
    public Triple? Neutral { get; init; }

    public Chromaticity? White { get; init; }

    /// <summary>Without them, the presets are the usual ones, or the lights of a profile that has a ladder.</summary>
    public double[]? PresetKelvins { get; init; }

    /// <summary>The presets' fixed point.</summary>
    public int FractionBits { get; init; } = UsualFractionBits;

    public MatrixEvaluation Run()
    {
        if (Neutral is null && White is null)
        {
            string last = Profile.Calibrations[^1].Illuminant.Name;
            Remarks.Assumed("--neutral, --cct, --light", $"none is given, so the white is that of {last}.");
        }

        DngColorModel model = Neutral is { } neutral
            ? DngColorModel.AtNeutral(Profile, neutral)
            : new DngColorModel(Profile, White ?? Profile.Calibrations[^1].Illuminant.White);
        Preset[] presets = PresetsFor(Space);
        ColorTemperature temperature = ColorTemperature.Of(model.White);
        DcrawConversion dcraw = Conversions.Dcraw(Profile);

        List<string> notes = [.. Profile.Oddities(), .. MatrixExports.ExifToolCaveats(Profile), .. OnLadder(presets)];
        if (!temperature.IsMeaningful)
            notes.Add("This white is too far from the Planckian locus for its temperature to mean much.");

        return new MatrixEvaluation(
            temperature.Kelvin,
            temperature.Duv,
            model.White,
            DngTemperature: Robertson.Of(model.White).Kelvin,
            Illuminants: [.. Profile.Calibrations.Zip(model.Weights, Weighted)],
            model.Neutral,
            model.Neutral.Multipliers,
            model.ColorMatrix,
            model.ForwardMatrix,
            model.CameraToPcs,
            CameraToSrgb: RgbSpace.Srgb.PcsToRgb * model.CameraToPcs,
            Space.Name,
            CameraToSpace: Space.PcsToRgb * model.CameraToPcs,
            Rotation: Conversions.Rotation(model, Space),
            StrategiesAt(model, dcraw),
            dcraw,
            presets,
            ExifTool: MatrixExports.ExifToolArguments(Profile),
            Findings: [.. Remarks.SoFar, .. notes.Select(Finding.Note)]
        );
    }

    public void Write(MatrixEvaluation result, string? libcameraPath, string? exifToolPath, CancellationToken cancel)
    {
        if (exifToolPath is not null)
            Profile.RequireEmbeddable();

        using var outputs = new OutputSet(cancel);
        if (libcameraPath is not null)
            outputs.Add(libcameraPath, MatrixExports.Libcamera(PresetsFor(RgbSpace.Srgb)));
        if (exifToolPath is not null)
            outputs.Add(exifToolPath, string.Join('\n', result.ExifTool) + "\n");
        outputs.Commit();
    }

    private static WeightedIlluminant Weighted(DngCalibration calibration, double weight) =>
        new(calibration.Illuminant.Code, calibration.Illuminant.Name, calibration.Illuminant.Kelvin, weight);

    private IEnumerable<string> OnLadder(Preset[] presets)
    {
        if (Profile.Ladder is not { } ladder)
            yield break;

        string lights = string.Join(", ", ladder.Rungs.Select(rung => rung.Calibration.Illuminant.Name));
        yield return $"The presets and libcamera's matrices come from {lights}; all else from the DCP's lights.";

        IEnumerable<Preset> own = presets.Where(preset => preset.Light is not null);
        foreach (Preset hidden in own.GroupBy(preset => preset.Cct).SelectMany(alike => alike.Skip(1)))
            yield return $"libcamera takes one matrix for each temperature, so it does not get that of {hidden.Light}.";
    }

    private Preset[] PresetsFor(RgbSpace space)
    {
        if (Profile.Ladder is not { } ladder)
            return Conversions.Presets(Profile, PresetKelvins ?? Conversions.UsualPresets, space, FractionBits);
        if (PresetKelvins is null)
            return ladder.OwnPresets(Profile, space, FractionBits);

        Preset[] At(double kelvin) =>
            Conversions.Presets(ladder.Around(kelvin, Profile), [kelvin], space, FractionBits);

        return [.. PresetKelvins.Distinct().Order().SelectMany(At)];
    }

    private Strategies StrategiesAt(DngColorModel model, DcrawConversion dcraw)
    {
        Matrix3 srgbToSpace = Space.PcsToRgb * RgbSpace.Srgb.PcsToRgb.Inverse();
        Matrix3 cameraToBalanced = Matrix3.Diagonal(Triple.One / model.Neutral);
        return new Strategies(
            DngMethod1: Space.PcsToRgb * model.CameraToPcsByColorMatrix,
            DngMethod2: model.ForwardMatrix is null ? null : Space.PcsToRgb * model.CameraToPcs,
            Adapted: Conversions.Adapted(model, Space, Adaptation),
            Dcraw: srgbToSpace * dcraw.Rotation * cameraToBalanced
        );
    }
}
