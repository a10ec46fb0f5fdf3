using Characterize.Engine.Results;

namespace Characterize.Engine.Profiles;

/// <summary>All the lights of a profile.json by temperature, for an ISP, which takes more than a DCP.</summary>
/// <param name="Rungs">The warmest first.</param>
internal sealed record LightLadder(LightLadder.Rung[] Rungs)
{
    /// <summary>Null where the DCP's one or two lights are all there is.</summary>
    public static LightLadder? Of(CameraProfile profile, string source)
    {
        if (profile.OtherLights is null or [] && profile.Calibrations.Count <= CameraProfile.UsualCalibrations)
            return null;

        Rung RungOf(Calibration light)
        {
            DngCalibration stored = DngProfile.From(profile.Only(light), source).Calibrations[0];
            return new Rung(
                light.Light.Cct,
                stored with
                {
                    Illuminant = DngIlluminant.OfWhite(light.Label(), light.Light.Xy),
                }
            );
        }

        IEnumerable<Calibration> lights = [.. profile.ShotLights(), .. profile.PredictedLights()];
        return new LightLadder([.. lights.Select(RungOf).OrderBy(rung => Math.Round(rung.Cct))]);
    }

    /// <summary>Each light's own matrix at its own white. <paramref name="dcp"/> gives the analog balance.</summary>
    public Preset[] OwnPresets(DngProfile dcp, RgbSpace space, int fractionBits)
    {
        Preset Own(Rung rung)
        {
            DngIlluminant light = rung.Calibration.Illuminant;
            var model = new DngColorModel(dcp with { Calibrations = [rung.Calibration] }, light.White);
            return Conversions.PresetOf(model, Math.Round(rung.Cct), space, fractionBits) with { Light = light.Name };
        }

        return Array.ConvertAll(Rungs, Own);
    }

    /// <summary>The profile of the lights on either side of a temperature; beyond the ends, of the last.</summary>
    public DngProfile Around(double kelvin, DngProfile dcp)
    {
        DngCalibration[] lights = [.. Rungs.Select(rung => rung.Calibration).OrderBy(light => light.Illuminant.Kelvin)];
        IEnumerable<DngCalibration> warmer = lights.Where(light => light.Illuminant.Kelvin <= kelvin).TakeLast(1);
        IEnumerable<DngCalibration> cooler = lights.Where(light => light.Illuminant.Kelvin > kelvin).Take(1);
        return dcp with { Calibrations = [.. warmer, .. cooler] };
    }

    /// <summary>One light; <paramref name="Cct"/> is in kelvin.</summary>
    internal sealed record Rung(double Cct, DngCalibration Calibration);
}
