using System.Runtime.InteropServices;

namespace Characterize.Engine.Captures;

/// <summary>
/// A mosaic where LibRaw unpacked it: rawdata.raw_image, which spares raw2image its copy of four times the size. That
/// field has no accessor and its offset moves, so it is found by what follows it: copies of iparams and of sizes.
/// </summary>
internal readonly unsafe struct LibRawMosaic(byte* stored, LibRawMosaic.Sizes* savedSizes)
{
    /// <summary>From imgother on. Only the thumbnails' records come before rawdata, which has over 140 kB.</summary>
    private const int SearchedBytes = 16_000;

    /// <summary>raw_alloc, raw_image, and seven that are null for a mosaic of whole numbers.</summary>
    private const int LeadingPointers = 9;

    /// <summary>The start of iparams: its five names, four counts, and the colours and filters.</summary>
    private const int IdentityBytes = 348;

    /// <summary>The whole of iparams, with pointers of 8 bytes.</summary>
    private const int IdentitySize = 440;

    private readonly Sizes sizes = *savedSizes;

    public int Width => sizes.Width;

    public int Height => sizes.Height;

    public int RowBytes => (int)sizes.Pitch;

    /// <summary>From the first visible sample to the last, with the masked borders between the rows.</summary>
    public ReadOnlySpan<byte> Visible =>
        new(
            stored + (long)sizes.TopMargin * RowBytes + sizeof(ushort) * sizes.LeftMargin,
            (Height - 1) * RowBytes + sizeof(ushort) * Width
        );

    /// <summary>Null if there is no such mosaic, or anything is not as expected.</summary>
    public static LibRawMosaic? Find(LibRawProcessor processor)
    {
        // raw2image corrects the values of these two.
        string decoder = processor.Decoder;
        bool isCorrectedLater =
            decoder.StartsWith("phase_one", StringComparison.Ordinal)
            || decoder.StartsWith("canon_600", StringComparison.Ordinal);
        if (isCorrectedLater)
            return null;

        var identity = new ReadOnlySpan<byte>((void*)processor.Identity, IdentityBytes);
        int offset = new ReadOnlySpan<byte>((void*)processor.Shot, SearchedBytes).IndexOf(identity);
        if (offset < 0)
            return null;

        nint savedIdentity = processor.Shot + offset;
        var pointers = new ReadOnlySpan<nint>((nint*)savedIdentity - LeadingPointers, LeadingPointers);
        if (pointers[0] == 0 || pointers[1] != pointers[0] || pointers[2..].ContainsAnyExcept(0))
            return null;

        var saved = (Sizes*)(savedIdentity + IdentitySize);
        return saved->AgreeWith(processor) && saved->HoldTheVisibleArea()
            ? new LibRawMosaic((byte*)pointers[1], saved)
            : null;
    }

    /// <summary>Has raw2image take only so many rows from the top.</summary>
    public void LimitImageTo(int rows) => savedSizes->Height = (ushort)rows;

    public ReadOnlySpan<ushort> Row(int y) =>
        MemoryMarshal.Cast<byte, ushort>(Visible.Slice(y * RowBytes, sizeof(ushort) * Width));

    /// <summary>The start of libraw_image_sizes_t.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct Sizes
    {
        public ushort StoredHeight;
        public ushort StoredWidth;
        public ushort Height;
        public ushort Width;
        public ushort TopMargin;
        public ushort LeftMargin;
        public ushort ImageHeight;
        public ushort ImageWidth;
        public uint Pitch;

        public readonly bool AgreeWith(LibRawProcessor processor) =>
            (StoredHeight, StoredWidth) == (processor.StoredHeight, processor.StoredWidth)
            && (Height, Width) == (processor.Height, processor.Width)
            && Pitch == sizeof(ushort) * StoredWidth;

        public readonly bool HoldTheVisibleArea() =>
            Math.Min(Height, Width) >= RawFrame.Tile
            && TopMargin + Height <= StoredHeight
            && LeftMargin + Width <= StoredWidth;
    }
}
