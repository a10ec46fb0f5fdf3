using Characterize.Engine.Files;

namespace Characterize.Engine.Tiff;

/// <summary>The frame header of a lossy JPEG (ITU T.81, B.2.2).</summary>
internal sealed record DctFrame(int Width, int Height, bool IsProgressive, DctComponent[] Components)
{
    /// <summary>A block of 8×8 pixels takes at least a bit.</summary>
    public const int MostPixelsPerByte = 512;

    private const int BlockSide = 8;
    private const int SampleBits = 8;
    private const int LargestSamplingFactor = 4;

    /// <summary>The minimum coded units of a scan that interleaves components (A.2.3).</summary>
    public int InterleavedUnits => Blocks(Width, 1, MostAcross) * Blocks(Height, 1, MostDown);

    private int MostAcross => Components.Max(component => component.Across);

    private int MostDown => Components.Max(component => component.Down);

    /// <param name="path">The file, for messages.</param>
    /// <param name="segment">The frame's segment.</param>
    /// <param name="isProgressive">As its marker says.</param>
    /// <param name="codedBytes">All that follows the segment.</param>
    public static DctFrame Read(string path, ByteReader segment, bool isProgressive, long codedBytes)
    {
        int bits = segment.U8();
        int height = segment.U16();
        int width = segment.U16();
        int count = segment.U8();

        Limits.CheckImageSize(path, width, height);
        if ((long)width * height > codedBytes * MostPixelsPerByte)
            throw segment.Error($"is cut short: its header claims {width}×{height} pixels, more than the file holds");
        if (bits != SampleBits)
            throw segment.Error($"has {bits} bits a sample, which cannot be read; save it as a TIFF or PNG");
        if (count == 4)
            throw segment.Error("is in CMYK, and only a camera's red, green and blue can be read");
        if (count is not (1 or 3))
            throw segment.Error($"has {count} colour components; 1 or 3 can be read");

        var components = new DctComponent[count];
        for (int i = 0; i < count; i++)
            components[i] = ReadComponent(segment);
        return new DctFrame(width, height, isProgressive, components);
    }

    /// <summary>The blocks in a scan of one component alone (A.2.2).</summary>
    public int BlocksOf(DctComponent component) =>
        Blocks(Width, component.Across, MostAcross) * Blocks(Height, component.Down, MostDown);

    private static int Blocks(int pixels, int factor, int largestFactor) =>
        (pixels * factor - 1) / (BlockSide * largestFactor) + 1;

    private static DctComponent ReadComponent(ByteReader segment)
    {
        int name = segment.U8();
        (int across, int down) = Math.DivRem(segment.U8(), 16);
        if (across is < 1 or > LargestSamplingFactor || down is < 1 or > LargestSamplingFactor)
            throw segment.Error("has a damaged frame header");

        return new DctComponent(name, across, down, quantizationTable: segment.U8());
    }
}
