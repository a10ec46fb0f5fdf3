using Characterize.Engine.Rendering;
using Characterize.Engine.Tiff;

namespace Characterize.Support;

/// <summary>
/// A chart as a Canon CR2: one lossless JPEG of 14 bits in two slices, with masked borders at the left and the top.
/// </summary>
internal sealed record Cr2Builder(Scene Scene, string Light = "D65")
{
    private const int HeaderBytes = 16;
    private const int OldJpeg = 6;
    private const Tag MakerNote = (Tag)0x927C;
    private const Tag SensorInfo = (Tag)0xE0;
    private const Tag Slices = (Tag)0xC640;

    // Places in the file, with room to spare between them.
    private const int MakerNoteStart = 1024;
    private const int RawDirectoryStart = 2048;
    private const int DataStart = 4096;

    public string Model { get; init; } = "Canon EOS 750D";

    public int LeftMargin { get; init; } = 72;

    public int TopMargin { get; init; } = 34;

    /// <summary>With the EOS 750D's own size. LibRaw 0.20 knows borders only by a real sensor's size.</summary>
    public static Cr2Builder FullSize(Scene scene) => new(scene with { Width = 6024, Height = 4022 });

    private int StoredWidth => LeftMargin + Scene.Width;

    private int StoredHeight => TopMargin + Scene.Height;

    private int SliceWidth => StoredWidth / 2;

    public byte[] Build()
    {
        var encoder = new LosslessJpegEncoder(Bits: 14, Components: 2, Predictor: 1, RestartRows: 0);
        byte[] jpeg = encoder.Encode([.. SliceBySlice(Samples.Mosaic(Scene, Light)).Chunk(StoredWidth)]);
        TiffWriter raw = new TiffWriter()
            .Set(Tag.Compression, TagType.Short, OldJpeg)
            .Set(Tag.StripOffsets, TagType.Long, DataStart)
            .Set(Tag.StripByteCounts, TagType.Long, jpeg.Length)
            .Set(Slices, TagType.Short, 1, SliceWidth, SliceWidth);

        // The maker's note gives its values' place in the file, so they can lie apart from it.
        byte[] note = Borders().ToDirectory(MakerNoteStart, next: 0);
        TiffWriter exif = new TiffWriter().SetBytes(MakerNote, TagType.Undefined, note);
        TiffWriter first = new TiffWriter { Exif = exif }
            .Set(Tag.Make, "Canon")
            .Set(Tag.Model, Model);

        var file = new byte[DataStart + jpeg.Length];
        byte[] header = [.. "II*\0"u8, HeaderBytes, 0, 0, 0, .. "CR"u8, 2, 0, .. raw.Encode(RawDirectoryStart, 4)];
        header.CopyTo(file, 0);
        first.ToDirectory(HeaderBytes, next: RawDirectoryStart).CopyTo(file, HeaderBytes);
        note.CopyTo(file, MakerNoteStart);
        raw.ToDirectory(RawDirectoryStart, next: 0).CopyTo(file, RawDirectoryStart);
        jpeg.CopyTo(file, DataStart);
        return file;
    }

    /// <summary>
    /// Its length in bytes, the stored size, two unknowns, the visible area's edges, and no black mask.
    /// </summary>
    private TiffWriter Borders()
    {
        double[] edges = [LeftMargin, TopMargin, StoredWidth - 1, StoredHeight - 1];
        double[] values = [34, StoredWidth, StoredHeight, 1, 1, .. edges, .. new double[8]];
        return new TiffWriter().Set(SensorInfo, TagType.Short, values);
    }

    private IEnumerable<int> SliceBySlice(ushort[] mosaic)
    {
        for (int left = 0; left < StoredWidth; left += SliceWidth)
        {
            for (int y = -TopMargin; y < Scene.Height; y++)
            {
                for (int x = left - LeftMargin; x < left - LeftMargin + SliceWidth; x++)
                    yield return x < 0 || y < 0 ? Simulator.Black : mosaic[y * Scene.Width + x];
            }
        }
    }
}
