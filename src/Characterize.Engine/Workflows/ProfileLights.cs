using System.Numerics.Tensors;
using Characterize.Engine.Checks;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>Which lights one profile can hold, and in what order.</summary>
internal static class ProfileLights
{
    public const string ForOption = "--for";

    /// <exception cref="InputException">No profile can be made for these lights.</exception>
    public static void Check(IReadOnlyList<Light> lights)
    {
        if (lights.Count == 0)
            throw new InputException("the lights", "a profile needs at least one light");

        if (lights.FirstOrDefault(light => !light.Temperature.IsMeaningful) is { } tinted)
        {
            throw new InputException(
                tinted.Path ?? tinted.Name,
                "this light is too far from white to have a colour temperature, which a profile needs"
            );
        }

        foreach (var (first, second) in Pairs.Of(lights))
        {
            if (first.Name.Equals(second.Name, StringComparison.OrdinalIgnoreCase))
                throw new InputException(first.Name, "two lights have this name; rename one of the files");
        }
    }

    /// <summary>The lights that the user wants the DCP for; there may be none.</summary>
    /// <exception cref="InputException">No DCP can hold them.</exception>
    public static void CheckAsked(IReadOnlyList<Light> asked)
    {
        if (asked.Count == 0)
            return;
        if (asked.Count > CameraProfile.MostCalibrations)
            throw new InputException(ForOption, $"a DCP holds one to three lights, and {asked.Count} are given");

        foreach (var (first, second) in Pairs.Of(asked))
        {
            string both = $"{first.Name} and {second.Name}";
            if (AreSame(first, second))
                throw new InputException(ForOption, $"{both} are the same light; give it once");
            if (DngIlluminant.AreOneWhite(first.White.ToChromaticity(), second.White.ToChromaticity()))
                throw new InputException(ForOption, $"{both} have the same white, so no reader could tell them apart");
        }

        Check(asked);
    }

    /// <summary>By custom ColorMatrix1 is the warm light's.</summary>
    public static LitFrames[] WarmFirst(IEnumerable<LitFrames> shots) =>
        [.. shots.OrderBy(shot => shot.Light.Temperature.Kelvin)];

    public static string ObserverName(Observer observer) =>
        observer == Observer.Cie1931 ? "CIE 1931 2°" : "CIE 1964 10°";

    /// <summary>By their spectra: a measured lamp may be called D65, and TL84 is F11.</summary>
    public static bool AreSame(Light one, Light other) => one.Spectrum.Values.SequenceEqual(other.Spectrum.Values);

    /// <summary>
    /// Those asked for; else the shot ones, or of more than two the pair nearest A and D65. That pair comes first, warm
    /// before cool, since readers before DNG 1.6 see no third.
    /// </summary>
    public static Light[] OfDcp(IReadOnlyList<Light> shot, IReadOnlyList<Light> asked)
    {
        Light[] pair =
        [
            .. NearestToUsualPair(asked.Count > 0 ? asked : shot).OrderBy(light => light.Temperature.Kelvin),
        ];
        return [.. pair, .. asked.Except<Light>(pair, ReferenceEqualityComparer.Instance)];
    }

    /// <summary>Says which of more than two lights <see cref="OfDcp"/> took unasked.</summary>
    public static Finding ChoiceOf(Light[] pair, int among, string remedy) =>
        new(
            "dcp-lights",
            Severity.Note,
            $"Of the {among} lights, the DCP is for {pair[0].Name} and {pair[1].Name}: "
                + "the pair nearest standard A and D65. Each light has its own ICC profile.",
            remedy
        );

    private static IReadOnlyList<Light> NearestToUsualPair(IReadOnlyList<Light> shot)
    {
        if (shot.Count <= CameraProfile.UsualCalibrations)
            return shot;

        Light warm = Nearest(shot, Illuminants.A);
        return [warm, Nearest(shot.Where(light => !ReferenceEquals(light, warm)), Illuminants.D65)];
    }

    /// <summary>
    /// By the angle between the spectra as the eye weighs them, so that daylight beats a tube of its colour.
    /// </summary>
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
