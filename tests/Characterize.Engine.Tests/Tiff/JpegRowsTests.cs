using System.Runtime.InteropServices;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Tests.Tiff;

/// <summary>Lossless JPEG that is decoded only in the rows that are read.</summary>
public sealed class JpegRowsTests
{
    private const int RowLength = 60;
    private const int Rows = 20;

    /// <summary>Noise of 2 takes a bit or two a sample; that of 65536 is too long for any pair to be skipped.</summary>
    [Theory]
    [InlineData(1, 300)]
    [InlineData(2, 2)]
    [InlineData(2, 300)]
    [InlineData(2, 65536)]
    [InlineData(3, 300)]
    [InlineData(4, 300)]
    public void AnyPieceCanBeReadInAnyOrder(int components, int noise)
    {
        var random = new Random(noise);
        int[] samples = [.. Enumerable.Range(0, Rows * RowLength).Select(_ => random.Next(noise))];

        // A step of half the range is the one difference that has no bits.
        samples[100] = (samples[100 - components] + 32768) % 65536;
        using JpegRows rows = Open(new LosslessJpegEncoder(16, components, 1, 0).Encode([.. samples.Chunk(RowLength)]));

        for (int attempt = 0; attempt < 200; attempt++)
        {
            int first = random.Next(samples.Length);
            var piece = new ushort[random.Next(Math.Min(3 * RowLength, samples.Length - first)) + 1];
            rows.Read(first * sizeof(ushort), MemoryMarshal.AsBytes(piece.AsSpan()));
            Assert.Equal(samples[first..(first + piece.Length)], piece.Select(sample => (int)sample));
        }
    }

    [Fact]
    public void DamageAtATilesEndIsFoundThoughOnlyItsFirstRowIsRead()
    {
        byte[] dng = (DngBuilder.Random(64, 64, 16384) with { Compression = 7, Tile = 64 }).Build();
        ReadOnlySpan<byte> endOfImage = [0xFF, 0xD9];
        endOfImage.CopyTo(dng.AsSpan(dng.AsSpan().LastIndexOf(endOfImage) - 40));

        using Capture capture = CaptureReader.Open(new InputFile("cut.dng", dng), new());
        InputException error = Assert.Throws<InputException>(() => capture.ReadLevels(0, 0, new float[8]));
        Assert.Contains("damaged or cut short", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void TilesThatLeftTheCacheAreReadAgainOnAnyThread()
    {
        const int Width = 512;
        const int Height = 10240;
        DngBuilder dng = DngBuilder.Random(Width, Height, 16384) with { Compression = 7, Tile = 256 };
        using Capture capture = CaptureReader.Open(new InputFile("tall.dng", dng.Build()), new());

        Parallelism.For(400, Read, TestContext.Current.CancellationToken);

        void Read(int turn)
        {
            int y = turn * 257 % Height;
            var row = new float[Width];
            capture.Image.Rows.Read(y, 0, row);
            Assert.Equal(dng.Samples[(y * Width)..((y + 1) * Width)].Select(sample => (float)sample), row);
        }
    }

    private static JpegRows Open(byte[] jpeg)
    {
        var stream = new ByteReader("test", "JPEG", jpeg, bigEndian: true);
        JpegHeader header = JpegHeader.Read(stream, category16HasBits: false);

        byte[] rented = System.Buffers.ArrayPool<byte>.Shared.Rent(jpeg.Length + JpegBits.Padding);
        ReadOnlySpan<byte> scan = jpeg.AsSpan(stream.Position);
        var coded = new ArraySegment<byte>(rented, 0, JpegBits.Unstuff(ref scan, rented).Length);
        return new JpegRows(header, coded, JpegRowIndex.Of(header, coded, Rows)!);
    }
}
