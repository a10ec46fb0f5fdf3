namespace Characterize.Engine.Tiff;

/// <summary>The byte that follows FF (ITU T.81, table B.1).</summary>
internal enum JpegMarker : byte
{
    BaselineFrame = 0xC0,
    ExtendedFrame = 0xC1,
    ProgressiveFrame = 0xC2,
    LosslessFrame = 0xC3,
    HuffmanTables = 0xC4,

    /// <summary>The hierarchical and arithmetic processes have the markers from this to the next.</summary>
    FirstRareProcess = 0xC5,
    LastRareProcess = 0xCF,

    /// <summary>Eight restart markers are used in turn.</summary>
    FirstRestart = 0xD0,
    LastRestart = 0xD7,

    StartOfImage = 0xD8,
    EndOfImage = 0xD9,
    StartOfScan = 0xDA,
    QuantizationTables = 0xDB,
    RestartInterval = 0xDD,
    Application0 = 0xE0,
    Application1 = 0xE1,
    Application2 = 0xE2,

    /// <summary>Starts every marker, and may be repeated as padding.</summary>
    Prefix = 0xFF,
}
