namespace Characterize.Engine.Files;

/// <summary>What a run may meet in its files, and on which it depends whether an option has any effect.</summary>
[Flags]
internal enum Encounter
{
    None = 0,
    Capture = 1 << 0,

    /// <summary>A chart was sought in a capture, where a table of readings might have been given.</summary>
    ChartInCapture = 1 << 1,
    Dump = 1 << 2,

    /// <summary>A 16-bit container that does not say how many of its bits are used.</summary>
    UnstatedDepth = 1 << 3,
    Mosaic = 1 << 4,
    GainMap = 1 << 5,

    /// <summary>Whole RGB values in a format that is not a raw's, and so may be encoded.</summary>
    Picture = 1 << 6,
    HueSatMap = 1 << 7,

    /// <summary>Sensitivities from which a matrix can be made.</summary>
    ThreeChannels = 1 << 8,

    /// <summary>A file that none of our own readers decodes.</summary>
    LibRaw = 1 << 9,

    /// <summary>A raw that LibRaw does not know either.</summary>
    DngConverter = 1 << 10,

    /// <summary>Sensitivities of any number of channels.</summary>
    Sensitivities = 1 << 16,
    LightFile = 1 << 17,

    /// <summary>A spectrum was read as energy on the user's word.</summary>
    StatedEnergy = 1 << 18,

    /// <summary>Two compared results were shot under one light, and so perhaps under one lamp.</summary>
    SharedLamp = 1 << 24,

    /// <summary>Withdraws every remark on an idle option, and raises no other.</summary>
    AnythingButPicture = ~Picture,
}
