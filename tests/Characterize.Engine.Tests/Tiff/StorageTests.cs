using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Tests.Captures;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Tests.Tiff;

/// <summary>Every way in which a DNG may pack and compress its samples.</summary>
public sealed class StorageTests : IDisposable
{
    private static readonly Dictionary<string, DngBuilder> Storages = new()
    {
        ["16 bits in strips"] = DngBuilder.Random(70, 50, 65536) with { StripRows = 7 },
        ["16 bits, big-endian tiles"] = DngBuilder.Random(70, 50, 65536) with { BigEndian = true, Tile = 32 },
        ["BigTIFF"] = DngBuilder.Random(70, 50, 65536) with { BigTiff = true },
        ["8 bits"] = DngBuilder.Random(70, 50, 256) with { Bits = 8 },
        ["10 bits"] = DngBuilder.Random(70, 50, 1024) with { Bits = 10 },
        ["12 bits"] = DngBuilder.Random(70, 50, 4096) with { Bits = 12 },
        ["14 bits in tiles"] = DngBuilder.Random(70, 50, 16384) with { Bits = 14, Tile = 16 },
        ["JPEG tiles"] = DngBuilder.Random(70, 50, 16384) with { Compression = 7, Tile = 32 },
        ["JPEG with restarts"] = DngBuilder.Random(70, 50, 65536) with
        {
            Compression = 7,
            RestartRows = 4,
            Predictor = 4,
        },
        ["JPEG, three planes"] = DngBuilder.Random(70, 50, 4096, 3) with { Compression = 7, Tile = 32, Bits = 12 },
        ["deflate"] = DngBuilder.Random(70, 50, 65536) with
        {
            Compression = 8,
            Predictor = 34892,
            Tile = 32,
            BigEndian = true,
        },
        ["deflate, 32 bits"] = DngBuilder.Random(70, 50, 65536, 3) with { Compression = 8, Predictor = 2, Bits = 32 },
        ["half floats"] = DngBuilder.Random(70, 50, 2048) with { Floats = true, Compression = 8, Predictor = 3 },
        ["24-bit floats"] = DngBuilder.Random(70, 50, 65536) with
        {
            Floats = true,
            Bits = 24,
            Compression = 8,
            Predictor = 34894,
            Tile = 32,
        },
        ["plain floats"] = DngBuilder.Random(70, 50, 65536, 3) with { Floats = true, Bits = 32 },
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> StorageNames => [.. Storages.Keys];

    [Theory]
    [MemberData(nameof(StorageNames))]
    public void EveryStorageGivesItsSamplesBack(string name)
    {
        DngBuilder dng = Storages[name];
        using Capture capture = Open(dng);
        Assert.Equal(dng.Samples.Select(value => (float)value), StoredSamples.Of(capture));
        var part = new float[20 * dng.Planes];
        capture.Image.Rows.Read(33, 27, part);
        Assert.Equal(
            dng.Samples.Skip((33 * 70 + 27) * dng.Planes).Take(part.Length).Select(value => (float)value),
            part
        );
    }

    [Theory]
    [InlineData(1, 12, 1)]
    [InlineData(7, 14, 1)]
    [InlineData(7, 16, 2)]
    [InlineData(7, 16, 3)]
    [InlineData(7, 16, 4)]
    [InlineData(7, 16, 5)]
    [InlineData(7, 16, 6)]
    [InlineData(7, 16, 7)]
    public void MosaicsEqualDcraws(int compression, int bits, int predictor) =>
        AssertEqualsDcraw(
            scratch.Write(
                "in.dng",
                (
                    DngBuilder.Random(96, 64, 1 << Math.Min(bits, 14)) with
                    {
                        Compression = compression,
                        Bits = bits,
                        Predictor = predictor,
                        Tile = compression == 7 ? 32 : null,
                    }
                ).Build()
            )
        );

    [Theory]
    [InlineData("linear/tinydng_colorchart.dng")]
    [InlineData("raws/rpi_pidng_10bit_packed.dng")]
    [InlineData("linear/canon_g2_CRW_0304.crw")]
    [InlineData("raws/nikon_d1.nef")]
    [InlineData("raws/canon_s40_CRW_0112.crw")]
    public void RealMosaicsEqualDcraws(string name) => AssertEqualsDcraw(Expect.Public("captures/" + name));

    [Fact]
    public void InterleavedRowsAndColumnsAreUndone()
    {
        using Capture capture = Open(
            new DngBuilder(4, 3, [0, 2, 1, 3, 8, 10, 9, 11, 4, 6, 5, 7])
            {
                More = tags =>
                    tags.Set(Tag.RowInterleaveFactor, TagType.Short, 2)
                        .Set(Tag.ColumnInterleaveFactor, TagType.Short, 2),
            }
        );
        Assert.Equal(Enumerable.Range(0, 12).Select(value => (float)value), StoredSamples.Of(capture));
    }

    [Fact]
    public void ADirectoryThatPointsAtItselfDoesNoHarm()
    {
        using Capture capture = Open(
            DngBuilder.Random(8, 8, 100) with
            {
                More = tags => tags.Set(Tag.SubIfds, TagType.Long, 8, 8),
            }
        );
        Assert.Equal(8, capture.Width);
    }

    [Theory]
    [InlineData(1, 20000, "cut short")]
    [InlineData(8, 20000, "cannot hold")]
    [InlineData(1, 30000, "limit is 500 megapixels")]
    public void AHeaderThatClaimsTooMuchIsRefused(int compression, int side, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<InputException>(() =>
                    Open(
                        DngBuilder.Random(8, 8, 100) with
                        {
                            Compression = compression,
                            More = tags =>
                                tags.Set(Tag.ImageWidth, TagType.Long, side)
                                    .Set(Tag.ImageLength, TagType.Long, side)
                                    .Set(Tag.RowsPerStrip, TagType.Long, side),
                        }
                    )
                )
                .Message,
            StringComparison.Ordinal
        );

    public void Dispose() => scratch.Dispose();

    private static Capture Open(DngBuilder dng) => CaptureReader.Open(new InputFile("test.dng", dng.Build()), new());

    private void AssertEqualsDcraw(string path)
    {
        scratch.Run("sh", "-c", "dcraw -D -4 -j -t 0 -c \"$0\" > judge.pgm", path);
        using Capture ours = CaptureReader.Open(path, new());
        using Capture judge = CaptureReader.Open(scratch["judge.pgm"], new() { Pattern = ours.Pattern });

        Assert.Equal((judge.Width, judge.Height), (ours.Width, ours.Height));
        Assert.True(StoredSamples.Of(judge).SequenceEqual(StoredSamples.Of(ours)));
    }
}
