using System.Buffers.Binary;
using System.IO.Compression;
using Characterize.Engine.Reports;
using Characterize.Engine.Tables;
using Characterize.Engine.Tiff;

namespace Characterize.Support;

/// <summary>Stores a mosaic in any of the ways that a DNG allows, with encoders that share nothing with the readers.</summary>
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
        var (blockWidth, blockHeight) = (Tile ?? Width, Tile ?? StripRows ?? Height);
        byte[][] blocks =
        [
            .. Enumerable
                .Range(0, (Height + blockHeight - 1) / blockHeight)
                .SelectMany(row =>
                    Enumerable
                        .Range(0, (Width + blockWidth - 1) / blockWidth)
                        .Select(column =>
                            Encode(
                                Block(
                                    column * blockWidth,
                                    row * blockHeight,
                                    blockWidth,
                                    Tile ?? Math.Min(blockHeight, Height - row * blockHeight)
                                )
                            )
                        )
                ),
        ];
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
            .Set(Tile is null ? Tag.RowsPerStrip : Tag.TileLength, TagType.Long, blockHeight)
            .Set(
                Tile is null ? Tag.StripByteCounts : Tag.TileByteCounts,
                TagType.Long,
                [.. blocks.Select(block => (double)block.Length)]
            );
        if (Tile is not null)
            tags.Set(Tag.TileWidth, TagType.Long, blockWidth);
        More(tags);
        Tag offsets = Tile is null ? Tag.StripOffsets : Tag.TileOffsets;
        double next = tags.Set(offsets, TagType.Long, new double[blocks.Length]).ToFile().Length;
        var file = new MemoryStream();
        file.Write(
            tags.Set(offsets, TagType.Long, [.. blocks.Select(block => (next += block.Length) - block.Length)]).ToFile()
        );
        Array.ForEach(blocks, block => file.Write(block));
        return file.ToArray();
    }

    private int[][] Block(int left, int top, int width, int height) =>
        [
            .. Enumerable
                .Range(top, height)
                .Select(y =>
                    Enumerable
                        .Range(0, width * Planes)
                        .Select(i =>
                            (int)
                                Samples[
                                    (Math.Min(y, Height - 1) * Width + Math.Min(left + i / Planes, Width - 1)) * Planes
                                        + i % Planes
                                ]
                        )
                        .ToArray()
                ),
        ];

    private byte[] Encode(int[][] rows)
    {
        if (Compression == 7)
            return LosslessJpeg(rows, components: Planes == 1 ? 2 : Planes);
        byte[] plain = [.. rows.SelectMany(Row)];
        if (Compression == 1)
            return plain;
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
            zlib.Write(plain);
        return packed.ToArray();
    }

    private byte[] Row(int[] samples)
    {
        int predictor = Compression == 8 ? Predictor : 1,
            stride = Planes * (predictor is 34892 or 34894 ? 2 : 1);
        if (predictor is 2 or 34892)
            samples =
            [
                .. samples.Select(
                    (value, i) => i < stride ? value : (value - samples[i - stride]) & (int)((1L << Bits) - 1)
                ),
            ];
        if (Bits % 8 != 0)
        {
            var stream = new BitWriter(stuffed: false);
            Array.ForEach(samples, value => stream.Write(value, Bits));
            return stream.Finish();
        }
        byte[][] words =
        [
            .. samples
                .Select(value =>
                    !Floats ? value
                    : Bits == 16 ? BitConverter.HalfToUInt16Bits((Half)value)
                    : Bits == 32 ? BitConverter.SingleToInt32Bits(value)
                    : value == 0 ? 0
                    : (BitConverter.SingleToInt32Bits(value) >> 7) - (64 << 16)
                )
                .Select(word => Enumerable.Range(0, Bits / 8).Reverse().Select(k => (byte)(word >> 8 * k)).ToArray()),
        ];
        if (predictor is not (3 or 34894))
            return [.. words.SelectMany(word => BigEndian ? word : word.Reverse())];
        byte[] planes = [.. Enumerable.Range(0, Bits / 8).SelectMany(k => words.Select(word => word[k]))];
        return [.. planes.Select((value, i) => (byte)(i < stride ? value : value - planes[i - stride]))];
    }

    private byte[] LosslessJpeg(int[][] rows, int components)
    {
        // The usual differences of a noisy capture get the short codes.
        byte[] categories = [6, 7, 5, 4, 8, 3, 2, 1, 0, 9, 10, 11, 12, 13, 14, 15, 16],
            lengths = [2, 2, 3, 3, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
        var codes = new (int Code, int Length)[17];
        for (int i = 0, code = 0; i < codes.Length; code++, i++)
            codes[categories[i]] = (code <<= i == 0 ? 0 : lengths[i] - lengths[i - 1], lengths[i]);
        static byte[] Word(int value) => [(byte)(value >> 8), (byte)value];
        static byte[] Segment(int marker, byte[] body) => [0xFF, (byte)marker, .. Word(body.Length + 2), .. body];
        int width = rows[0].Length / components;
        List<byte> jpeg =
        [
            0xFF,
            0xD8,
            .. Segment(
                0xC4,
                [
                    0,
                    .. Enumerable.Range(1, 16).Select(length => (byte)lengths.Count(one => one == length)),
                    .. categories,
                ]
            ),
            .. Segment(
                0xC3,
                [
                    (byte)Bits,
                    .. Word(rows.Length),
                    .. Word(width),
                    (byte)components,
                    .. Enumerable.Range(0, components).SelectMany(c => new byte[] { (byte)c, 0x11, 0 }),
                ]
            ),
            .. RestartRows > 0 ? Segment(0xDD, Word(RestartRows * width)) : [],
            .. Segment(
                0xDA,
                [
                    (byte)components,
                    .. Enumerable.Range(0, components).SelectMany(c => new byte[] { (byte)c, 0 }),
                    (byte)Predictor,
                    0,
                    0,
                ]
            ),
        ];
        foreach (var (number, interval) in rows.Chunk(RestartRows > 0 ? RestartRows : rows.Length).Index())
        {
            var stream = new BitWriter(stuffed: true);
            foreach (var (y, row) in interval.Index())
            {
                for (int i = 0; i < row.Length; i++)
                {
                    int a = i < components ? 0 : row[i - components],
                        b = y == 0 ? 0 : interval[y - 1][i],
                        c = y == 0 || i < components ? 0 : interval[y - 1][i - components];
                    int guess =
                        i < components
                            ? y == 0
                                ? 1 << (Bits - 1)
                                : b
                            : (y == 0 ? 1 : Predictor) switch
                            {
                                1 => a,
                                2 => b,
                                3 => c,
                                4 => a + b - c,
                                5 => a + ((b - c) >> 1),
                                6 => b + ((a - c) >> 1),
                                _ => (a + b) / 2,
                            };
                    int difference = (short)(row[i] - guess),
                        category = 32 - int.LeadingZeroCount(Math.Abs(difference));
                    stream.Write(codes[category].Code, codes[category].Length);
                    stream.Write(difference < 0 ? difference - 1 : difference, category % 16);
                }
            }
            jpeg.AddRange([
                .. number == 0 ? [] : new byte[] { 0xFF, (byte)(0xD0 + (number - 1) % 8) },
                .. stream.Finish(),
            ]);
        }
        return [.. jpeg, 0xFF, 0xD9];
    }

    /// <summary>An opcode list of one GainMap over every plane, with its points at the image's corners.</summary>
    public static byte[] GainMap(int width, int height, int pitch, params float[] corners)
    {
        static byte[] Words(params IEnumerable<int> values) =>
            [.. values.SelectMany(value => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value)))];
        byte[] parameters =
        [
            .. Words(0, 0, height, width, 0, 1, pitch, pitch, 2, 2),
            .. new double[] { 1, 1, 0, 0 }.SelectMany(value => BitConverter.GetBytes(value).Reverse()),
            .. Words(1),
            .. Words(corners.Select(BitConverter.SingleToInt32Bits)),
        ];
        return [.. Words(1, 9, 0x01030000, 0, parameters.Length), .. parameters];
    }

    private sealed class BitWriter(bool stuffed)
    {
        private readonly List<byte> bytes = [];
        private long pending;
        private int count;

        public void Write(int value, int bits)
        {
            pending = pending << bits | (uint)(value & ((1 << bits) - 1));
            for (count += bits; count >= 8; count -= 8)
            {
                bytes.Add((byte)(pending >> (count - 8)));
                if (stuffed && bytes[^1] == 0xFF)
                    bytes.Add(0);
            }
        }

        public byte[] Finish()
        {
            Write(-1, -count & 7);
            return [.. bytes];
        }
    }
}
