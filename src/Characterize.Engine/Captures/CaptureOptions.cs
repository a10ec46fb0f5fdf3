namespace Characterize.Engine.Captures;

/// <summary>What the user says about a capture, where the file does not say it or says it wrongly.</summary>
internal sealed record CaptureOptions
{
    /// <summary>A headerless dump's size in pixels. Without it no file is read as a dump.</summary>
    public (int Width, int Height)? RawSize { get; init; }

    /// <summary>Bits a sample, of a dump or of a mosaic in a 16-bit container.</summary>
    public int? RawBits { get; init; }

    /// <summary>A name that <see cref="DumpPacking.Parse"/> knows.</summary>
    public string? RawPacking { get; init; }

    /// <summary>Bytes from the start of one row of a dump to the next, where rows are padded.</summary>
    public int? RawStride { get; init; }

    /// <summary>Bytes before a dump's first row.</summary>
    public long RawOffset { get; init; }

    public ColorPattern? Pattern { get; init; }

    /// <summary>In stored units, after any linearization table.</summary>
    public double? Black { get; init; }

    /// <summary>In stored units, after any linearization table.</summary>
    public double? White { get; init; }

    /// <summary>Null for linear data.</summary>
    public Transfer? Transfer { get; init; }

    /// <summary>Leaves out a DNG's corrections of lens shading.</summary>
    public bool IgnoreGainMaps { get; init; }

    /// <summary>What reads makers' raws.</summary>
    public RawDecoders Decoders { get; init; } = new();

    /// <summary>Null where each file is opened only once.</summary>
    public DecodedRaws? Decoded { get; init; }
}
