using Characterize.Engine.Lighting;

namespace Characterize.Engine.Shoots;

/// <summary>What else the name of a light may stand for in the name of a file.</summary>
internal enum OtherMeaning
{
    None,

    /// <summary>D50 and D60 are cameras too.</summary>
    Camera,

    /// <summary>The same after the maker's name, as in Nikon_D50.</summary>
    LikelyCamera,

    /// <summary>F11 may be an aperture.</summary>
    Aperture,

    /// <summary>In small letters among other words, as in chart_f11.</summary>
    LikelyAperture,
}

/// <summary>A light that a file's name may give. Where the name leaves doubt, the capture settles it.</summary>
internal sealed record LightMention(Light Light, OtherMeaning OtherMeaning)
{
    /// <summary>
    /// How far a capture's own matrices may put its greys from the light. A judgement: less than the 46 mireds from
    /// D50 or F8 to D65, and more than a maker's matrices miss a fluorescent lamp by.
    /// </summary>
    private const double ToleratedMireds = 30;

    public bool MayBeAperture => OtherMeaning is OtherMeaning.Aperture or OtherMeaning.LikelyAperture;

    /// <param name="look">Looks at the capture. It is called only where there is doubt.</param>
    public bool IsBorneOut(Func<Sighting> look) =>
        OtherMeaning switch
        {
            OtherMeaning.Camera => !IsCameraOf(look()),
            OtherMeaning.LikelyCamera => !IsCameraOf(look()) && GreysAgree(look()) != false,
            OtherMeaning.Aperture => !IsApertureOf(look()) && GreysAgree(look()) != false,
            OtherMeaning.LikelyAperture => !IsApertureOf(look()) && GreysAgree(look()) == true,
            _ => true,
        };

    private bool IsCameraOf(Sighting capture) =>
        FrameNames.WordsIn(capture.Info.Camera ?? "").Contains(Light.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>By the whole part alone, since f/5.6 may be written F5_6.</summary>
    private bool IsApertureOf(Sighting capture) =>
        capture.Info.FNumber is double fNumber && Light.Name == Invariant($"F{Math.Floor(fNumber)}");

    /// <summary>Null if the file has no matrices to tell by.</summary>
    private bool? GreysAgree(Sighting capture) =>
        capture.MiredsFrom(Light.Temperature.Kelvin) is double mireds ? mireds < ToleratedMireds : null;
}
