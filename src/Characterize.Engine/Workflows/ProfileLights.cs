using System.Numerics.Tensors;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>Which lights one profile can hold, and in what order.</summary>
internal static class ProfileLights
{
    /// <summary>CalibrationIlluminant1 and 2.</summary>
    public const int Most = 2;

    /// <exception cref="InputException">No profile can be made for these lights.</exception>
    public static void Check(IReadOnlyList<Light> lights)
    {
        if (lights.Count is 0 or > Most)
        {
            string names = string.Join(", ", lights.Select(light => light.Name));
            throw new InputException(
                "the lights",
                $"a profile is for one or two lights, and there are {lights.Count}: {names}"
            );
        }

        if (lights.FirstOrDefault(light => !light.Temperature.IsMeaningful) is { } tinted)
        {
            throw new InputException(
                tinted.Path ?? tinted.Name,
                "this light is too far from white to have a colour temperature, which a profile needs"
            );
        }

        if (lights is [Light first, Light second] && first.Name.Equals(second.Name, StringComparison.OrdinalIgnoreCase))
            throw new InputException(first.Name, "two lights have this name; rename one of the files");
    }

    /// <summary>By custom ColorMatrix1 is the warm light's.</summary>
    public static LitFrames[] WarmFirst(IEnumerable<LitFrames> shots) =>
        [.. shots.OrderBy(shot => shot.Light.Temperature.Kelvin)];

    public static string ObserverName(Observer observer) =>
        observer == Observer.Cie1931 ? "CIE 1931 2°" : "CIE 1964 10°";

    /// <summary>By their spectra: a measured lamp may be called D65, and TL84 is F11.</summary>
    public static bool AreSame(Light one, Light other) => one.Spectrum.Values.SequenceEqual(other.Spectrum.Values);

    /// <summary>Those asked for; else the shot ones, or of more than two the pair nearest A and D65. Warm first.</summary>
    public static Light[] OfDcp(IReadOnlyList<Light> shot, IReadOnlyList<Light> asked)
    {
        IEnumerable<Light> chosen = asked.Count > 0 ? asked : NearestToUsualPair(shot);
        return [.. chosen.OrderBy(light => light.Temperature.Kelvin)];
    }

    private static IReadOnlyList<Light> NearestToUsualPair(IReadOnlyList<Light> shot)
    {
        if (shot.Count <= 2)
            return shot;

        Light warm = Nearest(shot, Illuminants.A);
        return [warm, Nearest(shot.Where(light => !ReferenceEquals(light, warm)), Illuminants.D65)];
    }

    /// <summary>By the angle between the spectra as the eye weighs them, so that daylight beats a tube of its colour.</summary>
    private static Light Nearest(IEnumerable<Light> lights, Spectrum standard)
    {
        IReadOnlyList<Spectrum> eye = Observer.Cie1931.Functions;
        Spectrum visible = Spectrum.OfBands(band => eye.Sum(function => function[band]));
        Spectrum wanted = standard.Times(visible);
        return lights.MaxBy(light =>
            TensorPrimitives.CosineSimilarity(light.Spectrum.Times(visible).Values, wanted.Values)
        )!;
    }
}
