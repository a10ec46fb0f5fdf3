namespace Characterize.Engine.Corrections;

/// <summary>
/// The kinds of disturbance that can be fitted from a chart. A kind has one or more <see cref="Term"/>s, which are kept
/// or dropped together.
/// </summary>
[Flags]
internal enum Effects
{
    None = 0,

    /// <summary>Light that falls from one side of the chart to the other.</summary>
    Gradient = 1,

    /// <summary>
    /// Light that falls towards the chart's edges, as from a near lamp or through a lens's vignetting.
    /// </summary>
    Curvature = 2,

    /// <summary>Stray light of the lamp's own colour, the same on every patch.</summary>
    Flare = 4,

    /// <summary>An error in the black level, the same in every channel.</summary>
    Black = 8,

    /// <summary>Flare that changes across the chart, as the reflection of a lamp or a window does.</summary>
    Glare = 16,

    /// <summary>Flare of another colour than the light, as from coloured surroundings.</summary>
    Tint = 32,

    /// <summary>A power law. It is fitted to tell whether the data is linear, and is never corrected for.</summary>
    Gamma = 64,

    /// <summary>Highlights that are compressed, by a tone curve or by a sensor near saturation. Likewise.</summary>
    Shoulder = 128,

    /// <summary>Light whose colour changes from one side of the chart to the other, as where two kinds meet.</summary>
    CastGradient = 256,

    /// <summary>Colour that changes towards the chart's edges, as through a phone's lens.</summary>
    CastCurvature = 512,

    /// <summary>Light and dark bands along the sensor's rows, from a flickering lamp and a rolling shutter.</summary>
    Bands = 1024,

    /// <summary>A reference that includes the surface's mirror reflection, which the camera does not see.</summary>
    Specular = 2048,

    /// <summary>Infrared that reaches the sensor. It is the camera's own, so it is never corrected for.</summary>
    Infrared = 4096,

    /// <summary>An error in the black level as large as the level itself.</summary>
    LostBlack = 8192,

    /// <summary>More light on one panel of a hinged chart, since the two lie at an angle.</summary>
    PanelStep = 16384,

    UnevenLight = Gradient | Curvature | Bands | PanelStep,
    Cast = CastGradient | CastCurvature,
    StrayLight = Flare | Glare | Tint,
    AnyBlack = Black | LostBlack,
    ToneCurve = Gamma | Shoulder,
    Correctable = UnevenLight | Cast | StrayLight | AnyBlack | Specular,
}
