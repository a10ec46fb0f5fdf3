using Characterize.Engine.Captures;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tests.Captures;

/// <summary>Sensor dumps, which have no header to describe them.</summary>
public sealed class DumpTests : IDisposable
{
    private static readonly ushort[] Mosaic = [.. Samples.Mosaic(Scenes.Small).Select(value => (ushort)(value >> 2))];

    private static readonly CaptureOptions Dump = new()
    {
        RawSize = (600, 400),
        RawBits = 12,
        Pattern = ColorPattern.Parse("RGGB"),
        Black = 128,
    };

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("le")]
    [InlineData("be")]
    [InlineData("le-msb")]
    [InlineData("be-msb")]
    [InlineData("mipi12")]
    [InlineData("packed")]
    public void EveryPackingIsReadWhetherNamedOrNot(string packing)
    {
        string path = scratch.Write("dump.raw", Pack(packing));
        foreach (string? named in new[] { packing, null })
        {
            using Capture capture = CaptureReader.Open(path, Dump with { RawPacking = named });
            Assert.True(Mosaic.Select(value => (float)value).SequenceEqual(StoredSamples.Of(capture)));
        }
    }

    [Fact]
    public void MipiRaw10IsReadWithItsOffsetAndStride()
    {
        byte[] row = [0x80, 0x40, 0x20, 0xFF, 0b11_10_01_00, 9, 9, 9];
        using Capture capture = CaptureReader.Open(
            scratch.Write("dump.raw", [7, 7, 7, .. row, .. row]),
            Dump with
            {
                RawSize = (4, 2),
                RawBits = 10,
                RawPacking = "mipi10",
                RawStride = 8,
                RawOffset = 3,
            }
        );
        Assert.Equal([512f, 257, 130, 1023, 512, 257, 130, 1023], StoredSamples.Of(capture));
    }

    [Theory]
    [InlineData(640, 480, "le", "--raw-size 600x400")]
    [InlineData(592, 400, "le", "--raw-stride 1200")]
    [InlineData(600, 400, "be", "--raw-packing le would fit")]
    public void AWrongDescriptionIsToldWhatWouldFit(int width, int height, string packing, string advice) =>
        Assert.Contains(
            advice,
            Assert
                .Throws<InputException>(() =>
                    CaptureReader.Open(
                        scratch.Write("dump.raw", Pack("le")),
                        Dump with
                        {
                            RawSize = (width, height),
                            RawPacking = packing,
                        }
                    )
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void AWrongShapeOrColourOrderIsToldWhatWouldFit()
    {
        string path = scratch.Write("dump.raw", Pack("le"));
        using Capture turned = CaptureReader.Open(path, Dump with { RawSize = (400, 600) });
        using Capture shifted = CaptureReader.Open(path, Dump with { Pattern = ColorPattern.Parse("GRBG") });

        Assert.Contains("--raw-size 600x400", DumpAdvice.DescribeLikelyMistake(turned), StringComparison.Ordinal);
        Assert.Contains("--cfa RGGB", DumpAdvice.DescribeLikelyMistake(shifted), StringComparison.Ordinal);
    }

    public void Dispose() => scratch.Dispose();

    private static byte[] Pack(string packing) =>
        packing switch
        {
            "mipi12" =>
            [
                .. Mosaic
                    .Chunk(2)
                    .SelectMany(p => new[] { (byte)(p[0] >> 4), (byte)(p[1] >> 4), (byte)(p[1] << 4 | p[0] & 15) }),
            ],
            "packed" =>
            [
                .. Mosaic
                    .Chunk(2)
                    .SelectMany(p => new[] { (byte)(p[0] >> 4), (byte)(p[0] << 4 | p[1] >> 8), (byte)p[1] }),
            ],
            _ =>
            [
                .. Mosaic
                    .Select(value => packing.Length > 2 ? value << 4 : value)
                    .SelectMany(word =>
                        packing[0] == 'l' ? new[] { (byte)word, (byte)(word >> 8) } : [(byte)(word >> 8), (byte)word]
                    ),
            ],
        };
}
