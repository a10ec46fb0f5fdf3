using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Comparing;

/// <summary>One input of a comparison.</summary>
/// <param name="Summary">What it states itself.</param>
/// <param name="Profile">As a reader blends it.</param>
/// <param name="OwnLights">Those that it has a matrix for.</param>
/// <param name="Stored">Null for a DCP or a DNG.</param>
internal sealed record Contender(
    ComparedResult Summary,
    DngProfile Profile,
    Rendition[] OwnLights,
    CameraProfile? Stored = null
)
{
    /// <summary>In xy. A judgement: about 20 mireds, as far as two lamps that go by one name lie apart.</summary>
    private const double OneLightDistance = 0.015;

    public string Label => Summary.Label;

    public static Contender Read(string path, string label)
    {
        using InputFile file = InputFile.Open(path);
        DngProfile profile = ProfileReader.Read(file);
        if (ProfileReader.TagsOf(file) is null)
            return OfStored(ProfileFile.Read(file), profile, label);

        return TiffDirectory.FirstOfDng(file) is { } first
            ? OfTags(UnitCalibration.Apply(profile, first).Checked(), "DNG", label)
            : OfTags(profile, "DCP", label);
    }

    /// <summary>Its own light that is nearest to another result's; null if none is near.</summary>
    public Rendition? OwnLightLike(Rendition light) =>
        OwnLights.Where(own => own.DistanceTo(light) < OneLightDistance).MinBy(light.DistanceTo);

    /// <summary>As a reader would blend it; null beyond its lights, where a reader only repeats the last.</summary>
    public Rendition? BlendedFor(Rendition light)
    {
        double[] kelvins = [.. Profile.Calibrations.Select(each => each.Illuminant.Kelvin)];
        if (kelvins.Min() <= 0 || light.Kelvin <= kelvins.Min() || light.Kelvin >= kelvins.Max())
            return null;

        Rendition blend = Rendition.Of(light.Light, Profile, light.White, $"{Label} is only blended for this light");
        return Stored is not null && IsWhiteBalanced(Stored) ? blend with { Multipliers = null } : blend;
    }

    private static Contender OfTags(DngProfile profile, string kind, string label)
    {
        // Readers take a lone ForwardMatrix or map for every light.
        Matrix3? anyForward = profile
            .Calibrations.Select(each => each.ForwardMatrix)
            .FirstOrDefault(m => m is not null);
        DngCalibration? mapped = profile.Calibrations.FirstOrDefault(each => each.Map is not null);

        Rendition Own(DngCalibration one)
        {
            DngCalibration whole = one with
            {
                ForwardMatrix = one.ForwardMatrix ?? anyForward,
                Map = one.Map ?? mapped?.Map,
            };
            DngProfile alone = profile with { Calibrations = [whole] };
            return Rendition.Of(one.Illuminant.Name, alone, one.Illuminant.White, $"a {kind} states no uncertainty");
        }

        Rendition[] lights = [.. profile.Calibrations.Where(each => each.Illuminant.Kelvin > 0).Select(Own)];
        return new Contender(new ComparedResult(label, kind, profile.Camera, Summarize(lights)), profile, lights);
    }

    private static Contender OfStored(CameraProfile stored, DngProfile profile, string label)
    {
        Rendition Own(Calibration light)
        {
            CameraRgb neutral = CameraRgb.From(light.Neutral.Vector / profile.AnalogBalance);
            Triple? multipliers = IsWhiteBalanced(stored) ? null : neutral.Multipliers;
            return new Rendition(light.Label(), light.Light.Xy, light.ForwardMatrix, light.HueSatMap, multipliers)
            {
                Calibration = light,
                Unjudgeable = WhyUnjudgeable(stored, light, label),
            };
        }

        Calibration[] shot = stored.ShotLights();
        Rendition[] lights = [.. shot.Concat(stored.PredictedLights()).Select(Own)];
        string kind = stored.Sensor is null ? "chart" : "sensitivities";
        var summary = new ComparedResult(label, kind, stored.Camera.UniqueCameraModel, Summarize(lights))
        {
            SerialNumber = stored.Camera.SerialNumber,
            Lens = stored.Camera.Lens,
            Date = shot[0].Capture?.Date,
            Quality = QualityOf(stored),
        };
        return new Contender(summary, profile, lights, stored);
    }

    private static bool IsWhiteBalanced(CameraProfile stored) =>
        stored.Estimated?.WhiteBalanced == true || stored.Sensor?.Estimated?.WhiteBalanced == true;

    private static string? WhyUnjudgeable(CameraProfile stored, Calibration light, string label)
    {
        if (light.IsPredicted())
            return $"{label} was not shot under this light";
        if (stored.Sensor is not null || light.Uncertainty is null)
            return $"{label} states no uncertainty for its matrix";

        return stored.Findings.Worst() == Severity.Error ? $"{label} was forced from an unusable capture" : null;
    }

    private static ComparedLight[] Summarize(Rendition[] lights) =>
        Array.ConvertAll(lights, light => new ComparedLight(
            light.Light,
            light.Multipliers,
            HasMap: light.Map is not null,
            light.Calibration?.Smi,
            light.Calibration?.CrossValidated
        ));

    private static QualityFigures? QualityOf(CameraProfile stored)
    {
        static StatedFigure Stated(UncertainValue figure) => new(figure.Value, figure.Uncertainty);

        if (stored.Estimated is { } model)
            return new(
                Estimated: true,
                Stated(model.Vora),
                Stated(model.Neugebauer),
                Stated(model.Cqf),
                Stated(model.Smi)
            );
        if (stored.Sensor is not { } sensor)
            return null;

        EstimateMark? mark = sensor.Estimated;
        return new QualityFigures(
            Estimated: mark is not null,
            new(sensor.Vora, mark?.VoraUncertainty),
            new(sensor.Neugebauer, mark?.NeugebauerUncertainty),
            new(sensor.Cqf, mark?.CqfUncertainty),
            sensor.Smi?.Cie8 is { } smi ? new(smi, mark?.SmiUncertainty) : null
        );
    }
}
