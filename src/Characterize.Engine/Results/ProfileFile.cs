using System.IO.Pipelines;
using System.Text.Json;
using System.Text.Json.Serialization;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Results;

/// <summary>
/// Reads and writes profile.json. What is read may have been edited, so it is checked before it is used.
/// </summary>
internal static class ProfileFile
{
    /// <summary>In kelvin. A judgement: a margin around the 1000 to 50000 that a named light may have.</summary>
    private const double LowestCct = 900;
    private const double HighestCct = 2e5;

    private static readonly ProfileJson Json = new(JsonStyle.Options(new JsonStringEnumConverter<Severity>()));

    /// <summary>Builds the serializer's tables ahead of their use.</summary>
    public static void Load() => _ = Json.CameraProfile;

    public static string ToText(CameraProfile profile) => JsonSerializer.Serialize(profile, Json.CameraProfile) + "\n";

    /// <summary>The same in UTF-8, held in small pieces: one large array would set off a full collection.</summary>
    public static Stream ToStream(CameraProfile profile)
    {
        var pipe = new Pipe(new PipeOptions(pauseWriterThreshold: 0));
        using (Stream text = pipe.Writer.AsStream())
        {
            JsonSerializer.Serialize(text, profile, Json.CameraProfile);
            text.Write("\n"u8);
        }
        return pipe.Reader.AsStream();
    }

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

        // A sensor with more than three channels has an analysis and no calibration.
        int count = profile.Calibrations.Count;
        if (count > CameraProfile.MostCalibrations || (count == 0 && profile.Sensor is null))
            throw file.Error($"it has {count} calibrations, and a profile has one to three");

        foreach (Calibration calibration in profile.AllLights())
        {
            string? fault = FaultOf(calibration, profile.Reference);
            if (fault is not null)
                throw file.Error($"its calibration for {calibration.Light.Name} has {fault}");
        }

        if (count > 0 && profile.ShotLights().Length == 0)
            throw file.Error("all its lights are predicted, and it lacks the shot ones that they come from");

        if (profile.Sensor is not null && !HasWholeCurves(profile.Sensor))
            throw file.Error($"its sensor curves don't each have {Spectrum.Count} values");

        if (profile.Estimated?.Fault() is { } damage)
            throw file.Error($"its estimate of the camera has {damage}");

        if (profile.ToneCurve?.Fault() is { } flaw)
            throw file.Error($"its tone curve is damaged: {flaw}");

        if (profile.ColorMatricesFrom is { Sets.Count: 0 or > CameraProfile.MostCalibrations })
            throw file.Error("its colorMatricesFrom does not have one to three sets");

        return profile;
    }

    /// <summary>The first thing that makes a calibration unusable, in words; null if nothing does.</summary>
    private static string? FaultOf(Calibration calibration, ReferenceSummary? reference)
    {
        Matrix3[] matrices = [calibration.ColorMatrix, calibration.ForwardMatrix, calibration.CameraToXyz];
        if (matrices.Any(matrix => matrix.IsSingular))
            return "a singular matrix";

        if (!(calibration.Neutral.Vector.Min > 0))
            return "a neutral that is not positive";

        if (calibration.Source is not (null or Calibration.FromChart or Calibration.FromModel))
            return $"a source that is neither {Calibration.FromChart} nor {Calibration.FromModel}";

        if (!IsPossible(calibration.Light))
            return "an impossible light";

        if (calibration.HueSatMap is { } map && !map.IsWellFormed())
            return "a hue-saturation map of the wrong size";

        if (!calibration.Patches.Any(patch => patch.Weight > 0))
            return "no patches";

        if (reference is { Rows: > 0 } && !reference.Fits(calibration.Patches.Length))
            return "another number of patches than its chart";

        return null;
    }

    private static bool IsPossible(LightSummary light) => light.Cct is >= LowestCct and <= HighestCct && light.Xy.Y > 0;

    private static bool HasWholeCurves(SensorAnalysis sensor)
    {
        static bool AreWhole(double[][] curves, int count) =>
            curves.Length == count && curves.All(curve => curve.Length == Spectrum.Count);

        return AreWhole(sensor.Sensitivities, sensor.ChannelNames.Length)
            && sensor.BasicProfiles.Named().All(basic => AreWhole(basic.Result.EstimatedObserver, 3));
    }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(CameraProfile))]
internal sealed partial class ProfileJson : JsonSerializerContext;
