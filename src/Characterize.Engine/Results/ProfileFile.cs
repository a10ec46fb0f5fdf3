using System.Text.Json;
using System.Text.Json.Serialization;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Results;

/// <summary>Reads and writes profile.json.</summary>
internal static class ProfileFile
{
    private static readonly ProfileJson Json = new(JsonStyle.Options(new JsonStringEnumConverter<Severity>()));

    public static string ToText(CameraProfile profile) => JsonSerializer.Serialize(profile, Json.CameraProfile) + "\n";

    public static CameraProfile Read(string path)
    {
        using InputFile file = InputFile.Open(path);
        return Read(file);
    }

    public static CameraProfile Read(InputFile file)
    {
        CameraProfile profile = StoredJson.Read(
            file,
            "Characterize profile",
            CameraProfile.NewestVersion,
            Json.CameraProfile
        );
        if (profile.Calibrations.Count > 2 || (profile.Calibrations.Count == 0 && profile.Sensor is null))
            throw file.Error($"it has {profile.Calibrations.Count} calibrations, and a profile has one or two");
        foreach (var calibration in profile.Calibrations)
        {
            string? fault =
                calibration.ColorMatrix.IsSingular
                || calibration.ForwardMatrix.IsSingular
                || calibration.CameraToXyz.IsSingular
                    ? "a singular matrix"
                : !(calibration.Neutral.Vector.Min > 0) ? "a neutral that is not positive"
                : !(calibration.Light.Cct is >= 900 and <= 2e5 && calibration.Light.Xy.Y > 0) ? "an impossible light"
                : calibration.HueSatMap?.IsWellFormed() == false ? "a hue-saturation map of the wrong size"
                : !calibration.Patches.Any(patch => patch.Weight > 0) ? "no patches"
                : profile.Reference is { Rows: > 0 } chart
                && (long)chart.Rows * chart.Columns != calibration.Patches.Length
                    ? "another number of patches than its chart"
                : null;
            if (fault is not null)
                throw file.Error($"its calibration for {calibration.Light.Name} has {fault}");
        }
        return
            profile.Sensor is { } sensor
            && (
                sensor.ChannelNames.Length != sensor.Sensitivities.Length
                || sensor.BasicProfiles.Named().Any(basic => basic.Result.EstimatedObserver.Length != 3)
                || sensor
                    .Sensitivities.Concat(
                        sensor.BasicProfiles.Named().SelectMany(basic => basic.Result.EstimatedObserver)
                    )
                    .Any(curve => curve.Length != Spectrum.Count)
            )
            ? throw file.Error($"its sensor curves don't each have {Spectrum.Count} values")
            : profile;
    }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(CameraProfile))]
internal sealed partial class ProfileJson : JsonSerializerContext;
