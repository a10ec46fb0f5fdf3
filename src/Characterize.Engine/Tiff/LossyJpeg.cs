namespace Characterize.Engine.Tiff;

/// <summary>
/// An 8-bit JPEG, sequential or progressive, as a file or as a tile. <see cref="Read"/> checks all of its structure
/// (ITU T.81, annex B), and only a whole one reaches the library that decodes it.
/// </summary>
internal sealed class LossyJpeg
{
    private const int MarkerBytes = 2;

    private readonly string path;
    private readonly ByteReader stream;
    private readonly DctTables tables = new();

    /// <summary>Their segments, without the markers that start and end an image.</summary>
    private ReadOnlyMemory<byte> sharedTables;

    private ReadOnlyMemory<byte> bytes;
    private DctFrame? frame;
    private int restartUnits;

    private LossyJpeg(string path, ByteReader stream)
    {
        this.path = path;
        this.stream = stream;
    }

    public int Width => frame!.Width;

    public int Height => frame!.Height;

    /// <summary>1 for grey, or 3.</summary>
    public int Planes => frame!.Components.Length;

    /// <summary>The segments that the picture does not depend on, such as EXIF and a profile, in order.</summary>
    public List<JpegSegment> OtherSegments { get; } = [];

    /// <param name="path">The file, for messages.</param>
    /// <param name="what">What the bytes are, as the subject of a message.</param>
    /// <param name="bytes">The stream. Anything after its end is ignored.</param>
    /// <param name="sharedTables">A stream of tables alone, as in a TIFF's JPEGTables.</param>
    public static LossyJpeg Read(
        string path,
        string what,
        ReadOnlyMemory<byte> bytes,
        ReadOnlyMemory<byte> sharedTables = default
    )
    {
        var jpeg = new LossyJpeg(path, new ByteReader(path, what, bytes, bigEndian: true));
        if (!sharedTables.IsEmpty)
            jpeg.ReadSharedTables(sharedTables);

        jpeg.ReadSegments();
        if (jpeg.frame is null || !Array.TrueForAll(jpeg.frame.Components, component => component.IsComplete))
            throw jpeg.stream.Error("is cut short: it ends before its picture is complete");

        jpeg.bytes = bytes[..jpeg.stream.Position];
        return jpeg;
    }

    /// <summary>Passes over the marker's prefix and any padding.</summary>
    public static JpegMarker ReadMarker(ByteReader stream)
    {
        int prefix = stream.U8();
        while (prefix == 0)
            prefix = stream.U8();

        var marker = (JpegMarker)prefix;
        if (marker != JpegMarker.Prefix)
            throw stream.Error("is damaged: a marker is missing");

        while (marker == JpegMarker.Prefix)
            marker = (JpegMarker)stream.U8();
        return marker;
    }

    /// <summary>Writes grey or RGB rows without gaps, as stored: no orientation or profile is applied.</summary>
    /// <param name="pixels">To be filled.</param>
    /// <param name="isYCbCr">What a container says of the components; null leaves it to the stream.</param>
    public void Decode(Span<byte> pixels, bool? isYCbCr = null)
    {
        bool standsAlone = sharedTables.IsEmpty && isYCbCr is null;
        if (!SkiaJpeg.Decode(standsAlone ? bytes.Span : Completed(isYCbCr), Width, Height, Planes, pixels))
            throw stream.Error("is damaged, or coded in a way that cannot be read");
    }

    /// <summary>A segment's length counts its own two bytes.</summary>
    private static ByteReader ReadSegment(ByteReader source) => source.Part(source.U16() - sizeof(ushort));

    /// <summary>The segments up to the end of the image. The source may be read on between them.</summary>
    private static IEnumerable<JpegSegment> SegmentsOf(ByteReader source)
    {
        if (ReadMarker(source) != JpegMarker.StartOfImage)
            throw source.Error("does not start as a JPEG does");

        for (JpegMarker marker = ReadMarker(source); marker != JpegMarker.EndOfImage; marker = ReadMarker(source))
        {
            // Some writers put a restart marker after the last interval too. It has no segment.
            if (marker is < JpegMarker.FirstRestart or > JpegMarker.LastRestart)
                yield return new JpegSegment(marker, ReadSegment(source));
        }
    }

    /// <summary>The stream with what its container holds for it, for a decoder that knows only whole files.</summary>
    private byte[] Completed(bool? isYCbCr)
    {
        // Adobe's APP14 segment ends in the transform (Adobe Technical Note 5116, section 18).
        byte transform = isYCbCr == true ? (byte)1 : (byte)0;
        byte[] adobe = isYCbCr is null ? [] : [0xFF, 0xEE, 0, 14, .. "Adobe"u8, 0, 100, 0, 0, 0, 0, transform];
        byte[] whole = [.. bytes.Span[..MarkerBytes], .. adobe, .. sharedTables.Span, .. bytes.Span[MarkerBytes..]];

        // A JFIF segment would overrule it, so that loses its name.
        int jfif = whole.AsSpan().IndexOf("JFIF\0"u8);
        if (isYCbCr == false && jfif >= 0 && OtherSegments.Exists(other => other.Marker == JpegMarker.Application0))
            whole[jfif] = 0;
        return whole;
    }

    private void ReadSharedTables(ReadOnlyMemory<byte> shared)
    {
        var source = new ByteReader(path, "its JPEGTables", shared, bigEndian: true);
        foreach (JpegSegment segment in SegmentsOf(source))
            ReadTableOrOther(segment);
        sharedTables = shared[MarkerBytes..(source.Position - MarkerBytes)];
    }

    private void ReadSegments()
    {
        foreach (JpegSegment segment in SegmentsOf(stream))
        {
            switch (segment.Marker)
            {
                case JpegMarker.BaselineFrame or JpegMarker.ExtendedFrame or JpegMarker.ProgressiveFrame:
                    ReadFrame(segment);
                    break;
                case JpegMarker.LosslessFrame or (>= JpegMarker.FirstRareProcess and <= JpegMarker.LastRareProcess):
                    throw stream.Error(
                        "is lossless, hierarchical or arithmetic-coded, which cannot be read; save it as a TIFF or PNG"
                    );
                case JpegMarker.StartOfScan:
                    ReadScan(segment.Content);
                    break;
                default:
                    ReadTableOrOther(segment);
                    break;
            }
        }
    }

    private void ReadTableOrOther(JpegSegment segment)
    {
        if (segment.Marker == JpegMarker.HuffmanTables)
            tables.ReadCodes(segment.Content);
        else if (segment.Marker == JpegMarker.QuantizationTables)
            tables.ReadQuantizations(segment.Content);
        else if (segment.Marker == JpegMarker.RestartInterval)
            restartUnits = segment.Content.U16();
        else
            OtherSegments.Add(segment);
    }

    private void ReadFrame(JpegSegment segment)
    {
        if (frame is not null)
            throw stream.Error("is damaged: it has two frame headers");

        frame = DctFrame.Read(path, segment.Content, segment.Marker == JpegMarker.ProgressiveFrame, stream.Remaining);
    }

    private void ReadScan(ByteReader header)
    {
        if (frame is null)
            throw stream.Error("is damaged: it has no frame header");
        if (!tables.HasCodes)
            tables.ReadCodes(new ByteReader(path, "the typical codes", TypicalCodes.Segment(), bigEndian: true));

        DctScan.Read(header, frame, tables).Check(stream, restartUnits);
    }
}

/// <summary>A marker, and what follows its length.</summary>
internal sealed record JpegSegment(JpegMarker Marker, ByteReader Content);
