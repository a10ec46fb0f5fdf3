using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Rendering;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Tests.Captures;

/// <summary>Where linearity ends, and raws that are not stored as they seem to be.</summary>
public sealed class MakersLimitsTests : IDisposable
{
    /// <summary>The white patch reads 0.7 in green, and the next grey 0.47.</summary>
    private static readonly Scene Scene = Scenes.Small;

    private readonly Scratch scratch = new();

    private static byte[] Mosaic => [.. MemoryMarshal.AsBytes(Samples.Mosaic(Scene).AsSpan())];

    [Theory]
    [InlineData(0.6, true)]
    [InlineData(0.8, false)]
    [InlineData(0.01, false)]
    public void APatchAboveTheLinearResponseLimitIsLeftOut(double limit, bool isAbove)
    {
        TiffWriter tags = Samples
            .Simulated("D65")
            .TagsWithoutColor()
            .Set(Tag.LinearResponseLimit, TagType.Rational, limit);
        string path = scratch.Write(
            "chart.dng",
            [.. tags.ImageHeader(Scene.Width, Scene.Height, 1, 16, Scene.Height), .. Mosaic]
        );

        Finding? clipped = Checks
            .Profiling.Run(new(), ("D65", path))
            .Findings.SingleOrDefault(each => each.Code == "clipped");

        Assert.Equal(isAbove, clipped is not null);
        if (isAbove)
            Assert.Matches("^1 of 24 .*linear only to 60%.*patch 19", clipped!.Message);
    }

    [Fact]
    public void LibRawsLinearMaximumIsUsed()
    {
        Needs.LibRaw();
        // Panasonic's tags: a version, and the linearity limits of red, green and blue.
        TiffWriter tags = new TiffWriter()
            .SetBytes((Tag)1, TagType.Undefined, "0202"u8.ToArray())
            .Set((Tag)14, TagType.Short, 12000)
            .Set((Tag)15, TagType.Short, 11000)
            .Set((Tag)16, TagType.Short, 12000)
            .Set(Tag.Make, "Test")
            .Set(Tag.Model, "Camera")
            .Set(Tag.Photometric, TagType.Short, Photometric.Mosaic)
            .Set(Tag.CfaRepeatPatternDim, TagType.Short, 2, 2)
            .Set(Tag.CfaPattern, TagType.Byte, 0, 1, 1, 2);
        string path = scratch.Write(
            "chart.rw2",
            [.. tags.ImageHeader(Scene.Width, Scene.Height, 1, 14, Scene.Height), .. Mosaic]
        );
        using InputFile file = InputFile.Open(path);

        RawFrame frame = new RawDecoders().AskLibRaw(file).Frame!;

        // LibRaw keeps a margin of up to 64 counts.
        Assert.InRange(frame.LinearMaximum, 11000 - 64, 11000);
        Assert.Equal(11000.0 / frame.White, frame.ToImage(path).Levels.LinearShare, 0.005);
    }

    [Fact]
    public void ASuperCcdIsRefusedByName()
    {
        Needs.LibRaw();
        string path = scratch.Write("flat.raf", SuperCcdFlat(width: 1200, height: 600));

        var error = Assert.Throws<InputException>(() => CaptureReader.Open(path, new()));

        Assert.Contains("SuperCCD", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ALossyCinemaDngReadsAsLibRawsOwnProgramHasIt()
    {
        string path = scratch.Write("clip.dng", File.ReadAllBytes(Expect.Public("captures/raws/blackmagic_lossy.dng")));
        scratch.Run("unprocessed_raw", "-q", path);
        var levels = new CaptureOptions { Pattern = ColorPattern.Parse("RGGB"), Black = 512 };
        using Capture expected = CaptureReader.Open(path + ".pgm", levels);

        using Capture capture = CaptureReader.Open(path, new());

        var middle = new Region(2000, 1000, 64, 64);
        Expect.Near(
            RegionStatistics.Of(expected, middle).Mean.Vector,
            RegionStatistics.Of(capture, middle).Mean.Vector,
            1e-6
        );
        Assert.Contains(capture.Image.Notes, note => note.Contains("lossy", StringComparison.Ordinal));
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>
    /// A RAF: offsets at fixed places, an Exif block that names the camera, three records, and the samples.
    /// </summary>
    private static byte[] SuperCcdFlat(int width, int height)
    {
        const int Offsets = 84;
        const int Jpeg = 148;
        const int Records = 1024;
        const int Data = 2048;

        byte[] exif = new TiffWriter().Set(Tag.Make, "FUJIFILM").Set(Tag.Model, "FinePix S5600").ToFile();
        byte[] jpeg = [0xFF, 0xD8, 0xFF, 0xE1, 0, 0, .. "Exif\0\0"u8, .. exif];
        int[] offsets = [Jpeg, jpeg.Length, Records, 28, Data, 2 * width * height];

        // Their count; then the stored size, the visible size and the layout, each after its tag and length.
        int size = height << 16 | width;
        int[] records = [3, 0x0100_0004, size, 0x0121_0004, size, 0x0130_0004, 0];

        var file = new byte[Data + 2 * width * height];
        void Put(int position, int[] words)
        {
            foreach ((int index, int word) in words.Index())
                BinaryPrimitives.WriteInt32BigEndian(file.AsSpan(position + sizeof(int) * index), word);
        }

        "FUJIFILMCCD-RAW 0201"u8.CopyTo(file);
        Put(Offsets, offsets);
        jpeg.CopyTo(file, Jpeg);
        Put(Records, records);
        file.AsSpan(Data).Fill(8);
        return file;
    }
}
