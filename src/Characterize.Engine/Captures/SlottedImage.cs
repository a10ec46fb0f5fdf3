using System.Runtime.InteropServices;

namespace Characterize.Engine.Captures;

/// <summary>LibRaw's image in its own memory. A mosaic fills only one slot of each pixel.</summary>
internal readonly unsafe struct SlottedImage(ushort* pixels, int width, int height, int[]? mosaicSlots)
{
    /// <summary>Each pixel has room for red, green, blue and a second green.</summary>
    public const int SlotsPerPixel = 4;

    private const int Tile = RawFrame.Tile;

    public int Width => width;

    public int Height => height;

    public int Planes => mosaicSlots is null ? 3 : 1;

    /// <summary>The size of its samples without the empty slots.</summary>
    public long SampleBytes => (long)sizeof(ushort) * width * height * Planes;

    public ushort SampleAt(int y, int x, int plane)
    {
        int slot = mosaicSlots is null ? plane : mosaicSlots[y % Tile * Tile + x % Tile];
        return pixels[((long)y * width + x) * SlotsPerPixel + slot];
    }

    /// <summary>
    /// Whether a mosaic has samples where its pattern has none. LibRaw stores a SuperCCD's turned by 45°, with
    /// empty corners, and gives the pattern unturned.
    /// </summary>
    public bool FillsOtherSlots()
    {
        int y = height / 2;
        for (int x = 0; x < width; x++)
        {
            var pixel = new ReadOnlySpan<ushort>(pixels + ((long)y * width + x) * SlotsPerPixel, SlotsPerPixel);
            if (SampleAt(y, x, plane: 0) == 0 && pixel.ContainsAnyExcept((ushort)0))
                return true;
        }
        return false;
    }

    public byte[] CopySamples()
    {
        var bytes = new byte[SampleBytes];
        Span<ushort> samples = MemoryMarshal.Cast<byte, ushort>(bytes.AsSpan());
        int planes = Planes;

        int i = 0;
        for (int y = 0; y < Height; y++)
        {
            for (int x = 0; x < Width; x++)
            {
                for (int plane = 0; plane < planes; plane++)
                    samples[i++] = SampleAt(y, x, plane);
            }
        }
        return bytes;
    }

    /// <summary>Whether its rows are the mosaic's first.</summary>
    public bool IsTopOf(LibRawMosaic mosaic)
    {
        if (width != mosaic.Width)
            return false;

        for (int y = 0; y < height; y++)
        {
            ReadOnlySpan<ushort> row = mosaic.Row(y);
            for (int x = 0; x < width; x++)
            {
                if (SampleAt(y, x, plane: 0) != row[x])
                    return false;
            }
        }
        return true;
    }

    public void SaturateRows(int rows) => new Span<ushort>(pixels, width * rows * SlotsPerPixel).Fill(ushort.MaxValue);
}
