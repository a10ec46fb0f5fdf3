using System.Buffers.Binary;
using System.IO.Compression;
using Characterize.Engine.Tiff;

namespace Characterize.Support;

/// <summary>
/// Stores a mosaic in any of the ways that a DNG allows, with encoders that share nothing with the readers.
/// </summary>
internal sealed record DngBuilder(int Width, int Height, ushort[] Samples)
{
    public int Planes { get; init; } = 1;

    public int Bits { get; init; } = 16;

    public bool BigEndian { get; init; }

    public bool BigTiff { get; init; }

    /// <summary>Tiles of this side; else strips of <see cref="StripRows"/>.</summary>
    public int? Tile { get; init; }

    public int? StripRows { get; init; }

    /// <summary>1, 7 for lossless JPEG, or 8 for deflate.</summary>
    public int Compression { get; init; } = 1;

    /// <summary>The JPEG's selector, or the deflate predictor.</summary>
    public int Predictor { get; init; } = 1;

    public int RestartRows { get; init; }

    /// <summary>Stores the samples as floats of <see cref="Bits"/>.</summary>
    public bool Floats { get; init; }

    public Action<TiffWriter> More { get; init; } = _ => { };

    private int BlockWidth => Tile ?? Width;

    private int BlockHeight => Tile ?? StripRows ?? Height;

    /// <summary>A ramp with noise in it, below <paramref name="limit"/>.</summary>
    public static DngBuilder Random(int width, int height, int limit, int planes = 1)
    {
        var random = new Random(width);
        return new(
            width,
            height,
            [
                .. Enumerable
                    .Range(0, width * height * planes)
                    .Select(i => (ushort)((i % 97 == 0 ? random.Next(limit) : i * 3 + random.Next(40)) % limit)),
            ]
        )
        {
            Planes = planes,
        };
    }

    public byte[] Build()
    {
        byte[][] blocks = [.. Blocks().Select(Encode)];
        TiffWriter tags = Describe(blocks);
        More(tags);

        // The blocks follow the directory, whose length is known once it has room for their offsets.
        Tag offsetsTag = Tile is null ? Tag.StripOffsets : Tag.TileOffsets;
        var offsets = new double[blocks.Length];
        offsets[0] = tags.Set(offsetsTag, TagType.Long, new double[blocks.Length]).ToFile().Length;
        for (int i = 1; i < blocks.Length; i++)
            offsets[i] = offsets[i - 1] + blocks[i - 1].Length;

        var file = new MemoryStream();
        file.Write(tags.Set(offsetsTag, TagType.Long, offsets).ToFile());
        foreach (byte[] block in blocks)
            file.Write(block);
        return file.ToArray();
    }

    /// <summary>Big-endian, as in an opcode list.</summary>
    public static byte[] Words(params IEnumerable<int> values) =>
        [.. values.SelectMany(value => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value)))];

    /// <summary>An opcode list of one GainMap over every plane, with its points at the image's corners.</summary>
    public static byte[] GainMap(int width, int height, int pitch, params float[] corners)
    {
        byte[] parameters =
        [
            .. Words(0, 0, height, width, 0, 1, pitch, pitch, 2, 2),
            .. new double[] { 1, 1, 0, 0 }.SelectMany(value => BitConverter.GetBytes(value).Reverse()),
            .. Words(1),
            .. Words(corners.Select(BitConverter.SingleToInt32Bits)),
        ];
        return [.. Words(1, 9, 0x01030000, 0, parameters.Length), .. parameters];
    }

    private TiffWriter Describe(byte[][] blocks)
    {
        TiffWriter tags = new TiffWriter(BigEndian, BigTiff)
            .Set(Tag.NewSubFileType, TagType.Long, 0)
            .Set(Tag.ImageWidth, TagType.Long, Width)
            .Set(Tag.ImageLength, TagType.Long, Height)
            .Set(Tag.BitsPerSample, TagType.Short, [.. Enumerable.Repeat<double>(Bits, Planes)])
            .Set(Tag.SamplesPerPixel, TagType.Short, Planes)
            .Set(Tag.Compression, TagType.Short, Compression)
            .Set(Tag.Photometric, TagType.Short, Planes == 1 ? 32803 : 34892)
            .Set(Tag.DngVersion, TagType.Byte, 1, 4, 0, 0)
            .Set(Tag.Make, "Test")
            .Set(Tag.Model, "Camera")
            .Set(Tag.CfaRepeatPatternDim, TagType.Short, 2, 2)
            .Set(Tag.CfaPattern, TagType.Byte, 0, 1, 1, 2)
            .Set(Tag.SampleFormat, TagType.Short, Floats ? 3 : 1)
            .Set(Tag.Predictor, TagType.Short, Compression == 8 ? Predictor : 1)
            .Set(Tile is null ? Tag.RowsPerStrip : Tag.TileLength, TagType.Long, BlockHeight)
            .Set(
                Tile is null ? Tag.StripByteCounts : Tag.TileByteCounts,
                TagType.Long,
                [.. blocks.Select(block => (double)block.Length)]
            );
        if (Tile is not null)
            tags.Set(Tag.TileWidth, TagType.Long, BlockWidth);
        return tags;
    }

    /// <summary>Each strip or tile as rows of samples. Tiles are whole, and the last strip may be short.</summary>
    private IEnumerable<int[][]> Blocks()
    {
        for (int top = 0; top < Height; top += BlockHeight)
        {
            int rows = Tile ?? Math.Min(BlockHeight, Height - top);
            for (int left = 0; left < Width; left += BlockWidth)
                yield return [.. Enumerable.Range(top, rows).Select(y => BlockRow(left, y))];
        }
    }

    /// <summary>Past the image's edge, the last row and column repeat.</summary>
    private int[] BlockRow(int left, int y)
    {
        int rowStart = Math.Min(y, Height - 1) * Width;
        var row = new int[BlockWidth * Planes];
        for (int i = 0; i < row.Length; i++)
        {
            int x = Math.Min(left + i / Planes, Width - 1);
            row[i] = Samples[(rowStart + x) * Planes + i % Planes];
        }
        return row;
    }

    private byte[] Encode(int[][] rows)
    {
        if (Compression == 7)
            return new LosslessJpegEncoder(Bits, Components: Planes == 1 ? 2 : Planes, Predictor, RestartRows).Encode(
                rows
            );

        byte[] plain = [.. rows.SelectMany(EncodeRow)];
        if (Compression == 1)
            return plain;

        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
            zlib.Write(plain);
        return packed.ToArray();
    }

    private byte[] EncodeRow(int[] samples)
    {
        int predictor = Compression == 8 ? Predictor : 1;
        bool skipsAPixel = predictor is 34892 or 34894;
        int stride = skipsAPixel ? 2 * Planes : Planes;
        if (predictor is 2 or 34892)
            samples = Differences(samples, stride, mask: (int)((1L << Bits) - 1));

        if (Bits % 8 != 0)
        {
            var stream = new BitWriter(stuffed: false);
            foreach (int sample in samples)
                stream.Write(sample, Bits);
            return stream.Finish();
        }

        byte[][] words = [.. samples.Select(BigEndianBytes)];
        if (predictor is not (3 or 34894))
            return [.. words.SelectMany(word => BigEndian ? word : word.Reverse())];

        // The floating-point predictors take differences of bytes, after sorting them by significance.
        int[] sorted = [.. Enumerable.Range(0, Bits / 8).SelectMany(k => words.Select(word => (int)word[k]))];
        return [.. Differences(sorted, stride, mask: 0xFF).Select(value => (byte)value)];
    }

    private static int[] Differences(int[] values, int stride, int mask) =>
        [.. values.Select((value, i) => i < stride ? value : (value - values[i - stride]) & mask)];

    private byte[] BigEndianBytes(int sample)
    {
        int word = Floats ? FloatBits(sample) : sample;
        return [.. Enumerable.Range(0, Bits / 8).Reverse().Select(k => (byte)(word >> 8 * k))];
    }

    private int FloatBits(int sample) =>
        Bits switch
        {
            16 => BitConverter.HalfToUInt16Bits((Half)sample),
            32 => BitConverter.SingleToInt32Bits(sample),
            _ when sample == 0 => 0,
            // A 24-bit float has 7 bits less of fraction than a single, and an exponent bias that is 64 less.
            _ => (BitConverter.SingleToInt32Bits(sample) >> 7) - (64 << 16),
        };
}
