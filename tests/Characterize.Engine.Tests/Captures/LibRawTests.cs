using System.Runtime.InteropServices;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Rendering;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Tests.Captures;

/// <summary>Set CHARACTERIZE_LIBRAW to run these with another version of LibRaw.</summary>
public sealed class LibRawTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void ACr2IsReadInPlaceWithItsSamplesAndItsBordersBlack()
    {
        Needs.LibRaw();
        // The EOS 10D's sensor, which is among the smallest whose borders LibRaw knows.
        Scene scene = Scenes.Small with { Width = 3088, Height = 2056 };
        var builder = new Cr2Builder(scene) { LeftMargin = 64, TopMargin = 12 };
        string path = scratch.Write("chart.cr2", builder.Build());

        using Capture capture = CaptureReader.Open(path, new());

        Assert.True(
            StoredSamples.Of(capture).SequenceEqual(Array.ConvertAll(Samples.Mosaic(scene), one => (float)one))
        );
        Assert.Equal("RGGB", capture.Pattern!.ToString());
        Assert.All(capture.Levels.Black, black => Assert.Equal(Simulator.Black, black));

        // Only LibRaw's own memory has the borders between its rows.
        Assert.Equal(sizeof(ushort) * (builder.LeftMargin + scene.Width), Decode(path, inPlace: true).RowBytes);
    }

    [Theory]
    [InlineData("linear/canon_g2_CRW_0304.crw")]
    [InlineData("linear/kodak_dc120_P003917.kdc")]
    [InlineData("linear/kodak_dc50_DC0012L.kdc")]
    [InlineData("linear/tinydng_colorchart.dng")]
    [InlineData("raws/blackmagic_lossy.dng")]
    [InlineData("raws/canon_s40_CRW_0112.crw")]
    [InlineData("raws/nikon_d1.nef")]
    [InlineData("raws/nikon_d500_lossy.dng")]
    [InlineData("raws/rpi_pidng_10bit_packed.dng")]
    public void ARealRawIsTheSameInPlaceAsInLibRawsImage(string name) =>
        AssertSameBothWays(Expect.Public($"captures/{name}"));

    [Fact]
    public void XTransAndAPatternOfBlacksAreTheSameInPlaceAsInLibRawsImage()
    {
        double[] colors = [.. "110112112110201021112110110112021201".Select(digit => (double)(digit - '0'))];
        DngBuilder builder = DngBuilder.Random(width: 306, height: 204, limit: 4096) with
        {
            More = tags =>
                tags.Set(Tag.CfaRepeatPatternDim, TagType.Short, 6, 6)
                    .Set(Tag.CfaPattern, TagType.Byte, colors)
                    .Set(Tag.ActiveArea, TagType.Short, 6, 12, 204, 300)
                    .Set(Tag.BlackLevelRepeatDim, TagType.Short, 2, 3)
                    .Set(Tag.BlackLevel, TagType.Short, 10, 20, 30, 40, 50, 60),
        };

        AssertSameBothWays(scratch.Write("x-trans.dng", builder.Build()));
    }

    /// <summary>
    /// linear_max is four C longs: of 4 bytes on Windows, and elsewhere of 8, which may need padding.
    /// </summary>
    [Theory]
    [InlineData(new[] { 9000, 8000, 9000, 0 })]
    [InlineData(new[] { 9000, 0, 8000, 0, 9000, 0, 0, 0 })]
    [InlineData(new[] { 0, 9000, 0, 8000, 0, 9000, 0, 0, 0 })]
    public void TheLinearMaximumIsFoundWhateverTheSizeOfALong(int[] limits)
    {
        const int White = 16383;
        float[] multipliers = [2, 1, 1.5f, 1, 2.1f, 0.9f, 1.3f, 0];
        int[] words = [.. new int[16], 512, 0, White, .. limits, .. new int[2 + 32]];
        byte[] data = [.. MemoryMarshal.AsBytes(words.AsSpan()), .. MemoryMarshal.AsBytes(multipliers.AsSpan())];

        Assert.Equal(8000, LibRawLinearMaximum.In(data, multipliers, White));
    }

    [Theory]
    [InlineData(0x00_13_05, "is LibRaw 0.19, and only 0.20 to 0.22 can be used")]
    [InlineData(0x00_14_00, null)]
    [InlineData(0x00_16_02, null)]
    [InlineData(0x00_17_00, "is LibRaw 0.23, and only 0.20 to 0.22 can be used")]
    [InlineData(0x01_14_00, "is LibRaw 1.20, and only 0.20 to 0.22 can be used")]
    public void AVersionOfUnknownLayoutIsRefused(int number, string? objection) =>
        Assert.Equal(objection, LibRawLibrary.ObjectionTo(number));

    public void Dispose() => scratch.Dispose();

    private static void AssertSameBothWays(string path)
    {
        RawFrame inPlace = Decode(path, inPlace: true);
        RawFrame copied = Decode(path, inPlace: false);

        Assert.Equal(copied.Black, inPlace.Black);
        Assert.Equal(copied.Colors, inPlace.Colors);
        Assert.Equal(
            copied,
            inPlace with
            {
                Black = copied.Black,
                Colors = copied.Colors,
                RowBytes = copied.RowBytes,
                Samples = copied.Samples,
            }
        );
        for (int y = 0; y < copied.Height; y++)
        {
            Span<byte> expected = copied.Samples.AsSpan(y * copied.RowBytes, copied.RowBytes);
            Assert.True(inPlace.Samples.AsSpan(y * inPlace.RowBytes).StartsWith(expected), $"row {y}");
        }
    }

    private static RawFrame Decode(string path, bool inPlace)
    {
        Needs.LibRaw();
        using InputFile file = InputFile.Open(path);
        return MakerRawReader.DecodeHere(file, new RawDecoders().LibRawSearch, inPlace).Frame!;
    }
}
