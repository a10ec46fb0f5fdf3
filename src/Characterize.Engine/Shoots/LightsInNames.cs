using System.Text.RegularExpressions;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Shoots;

/// <summary>
/// Finds the light in the name of a file or folder, among apertures, camera models and frame numbers.
/// </summary>
internal static partial class LightsInNames
{
    /// <summary>As in CIE Illuminant A.</summary>
    private const int MostWordsOfALight = 3;

    /// <summary>
    /// A word such as daylight describes a light this near to the one that it is taken for. A judgement: it takes in
    /// D50 as daylight, and 3400 K as tungsten.
    /// </summary>
    private const double DescribedMireds = 60;

    private static readonly string[] UsualDaylights = ["D50", "D55", "D65", "D75"];

    /// <summary>Cameras by Nikon, which no booth has as a light.</summary>
    private static readonly string[] CameraModels = ["D40", "D70", "D80", "D90", "D100", "D200"];

    /// <summary>Those who made a D50 or a D60.</summary>
    private static readonly string[] Makers = ["NIKON", "CANON", "EOS"];

    /// <summary>The CIE's fluorescents that booths have. In small letters, the others are apertures.</summary>
    private static readonly string[] UsualFluorescents = ["F2", "F7", "F11", "F12"];

    /// <summary>
    /// The light that a name gives, or null. An ambiguous one is an error in <paramref name="path"/>.
    /// </summary>
    /// <param name="name">Without an extension.</param>
    /// <param name="path">The capture, or the table.</param>
    /// <param name="look">Looks at the capture. It is called only where the name leaves doubt.</param>
    public static Light? Find(string name, string path, Func<Sighting> look)
    {
        LightMention[] mentions = [.. MentionsIn(name).DistinctBy(mention => mention.Light.Name)];

        // Beside another light, F8 is an aperture and D60 a camera.
        mentions = Prefer(mentions, mention => !mention.MayBeAperture);
        mentions = Prefer(mentions, mention => mention.OtherMeaning != OtherMeaning.LikelyCamera);
        Light[] lights = [.. mentions.Where(mention => mention.IsBorneOut(look)).Select(mention => mention.Light)];
        lights = Prefer(lights, light => !lights.Any(other => Describes(light, other)));
        lights = Prefer(lights, light => !IsUnusualDaylight(light.Name));
        if (lights.Length <= 1)
            return lights.FirstOrDefault();

        string names = string.Join(", ", lights.Select(light => light.Name));
        throw new InputException(
            path,
            $"its name fits several lights ({names}); rename it, or give --under LIGHT FILE"
        );
    }

    public static bool MentionsAny(string name) => MentionsIn(name).Any();

    /// <summary>
    /// The light that a folder given by the user is named for, unless it may as well be a unit's name.
    /// </summary>
    public static Light? OfFolder(string name)
    {
        bool isSure = MentionsIn(name).ToArray() is [{ OtherMeaning: OtherMeaning.None }];
        return isSure && !IsMereLetter(NamedLights.Key(name)) ? Named(name) : null;
    }

    /// <summary>No booth has these lights, so among other words they are letters.</summary>
    private static bool IsMereLetter(string key) => key is "C" or "E";

    /// <summary>Those that pass, unless none does.</summary>
    private static T[] Prefer<T>(T[] items, Predicate<T> isPreferred) =>
        Array.Exists(items, isPreferred) ? Array.FindAll(items, isPreferred) : items;

    /// <summary>Whether the first is a plain word for the second, as in tungsten_3200K.</summary>
    private static bool Describes(Light word, Light light) =>
        IsPlainWord(word)
        && !IsPlainWord(light)
        && Mireds.Between(word.Temperature.Kelvin, light.Temperature.Kelvin) < DescribedMireds;

    private static bool IsPlainWord(Light light) =>
        light.TakenFrom is string word && !NamedLights.Key(word).Contains(NamedLights.Key(light.Name));

    private static IEnumerable<LightMention> MentionsIn(string name)
    {
        string[] words = FrameNames.WordsIn(NeverALight().Replace(name, " other "));
        int next = 0;
        while (next < words.Length)
        {
            int start = next;
            int count = LengthOfLightAt(words, start);
            next += Math.Max(1, count);
            if (count == 0)
                continue;

            var place = new Place(words[..start], string.Join('-', words[start..next]), words[next..]);
            if (Judge(place) is OtherMeaning otherMeaning)
                yield return new LightMention(Named(place.Spelling)!, otherMeaning);
        }
    }

    /// <summary>The most words from here on that name one light, as TL-84 does; 0 if none do.</summary>
    private static int LengthOfLightAt(string[] words, int start)
    {
        int count = Math.Min(MostWordsOfALight, words.Length - start);
        while (count > 0 && Named(string.Join('-', words, start, count)) is null)
            count--;
        return count;
    }

    /// <summary>A temperature that no light has, such as 4K, is a picture's size.</summary>
    private static Light? Named(string spelling) => Attempt.OrNull(() => Light.Named(spelling));

    /// <summary>Null where the spelling, in its place, is not a light at all.</summary>
    private static OtherMeaning? Judge(Place place)
    {
        string key = NamedLights.Key(place.Spelling);
        if (IsMereLetter(key))
            return place.Before.Concat(place.After).All(FrameNames.IsRoleOrCounter) ? OtherMeaning.None : null;
        if (key is ['F', >= '0' and <= '9', ..])
            return JudgeFluorescent(place, key);
        if (key is ['D', >= '0' and <= '9', ..])
            return JudgeDaylight(place, key);

        return OtherMeaning.None;
    }

    private static OtherMeaning? JudgeFluorescent(Place place, string key)
    {
        bool isCapital = place.Spelling.StartsWith('F');
        if (place.IsWholeName)
            return isCapital ? OtherMeaning.None : OtherMeaning.Aperture;
        if (isCapital)
            return OtherMeaning.Aperture;

        return UsualFluorescents.Contains(key) ? OtherMeaning.LikelyAperture : null;
    }

    private static OtherMeaning? JudgeDaylight(Place place, string key)
    {
        bool followsMaker = Makers.Contains(place.Before.LastOrDefault()?.ToUpperInvariant());
        if (key == "D50" && !place.IsWholeName)
            return followsMaker ? OtherMeaning.LikelyCamera : OtherMeaning.Camera;
        if (!IsUnusualDaylight(key))
            return OtherMeaning.None;

        bool isSplit = place.Spelling.Contains('-');
        bool isModel = followsMaker || (CameraModels.Contains(key) && !place.IsWholeName);
        return isSplit || isModel ? null : OtherMeaning.Camera;
    }

    private static bool IsUnusualDaylight(string name) =>
        name is ['D', >= '0' and <= '9', ..] && !UsualDaylights.Contains(name);

    /// <summary>
    /// An aperture such as f5.6, a counter such as D0065, and a camera such as E-1, C-5050 or Sony A 7.
    /// </summary>
    [GeneratedRegex(
        @"(?<![a-z0-9])(?:f[ _-]?\d[.,]\d(?!\d)|[df]0\d{2,}|[ce]-[1-9]\d*|sony[ _-]a[ _-][1-9]\d*)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NeverALight();

    /// <summary>A light's spelling, between the other words of a name.</summary>
    private sealed record Place(string[] Before, string Spelling, string[] After)
    {
        public bool IsWholeName => Before.Length == 0 && After.Length == 0;
    }
}
