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
}
