using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Tests.Captures;

public sealed class DngTests
{
    [Fact]
    public void LibRawStillDecodesJpegOnceOpenCvIsLoaded()
    {
        Needs.LibRaw();
        Needs.OpenCv();
        using var picture = new OpenCvSharp.Mat(8, 8, OpenCvSharp.MatType.CV_8UC3);
        using InputFile lossy = InputFile.Open(Expect.Public("captures/raws/nikon_d500_lossy.dng"));

        Assert.Equal(600, new RawDecoders().Read(lossy).Visible.Width);
    }

    [Fact]
    public void ALossyDngIsNotedAndGoProIsRefusedByName()
    {
        using Capture lossy = CaptureReader.Open(Expect.Public("captures/raws/nikon_d500_lossy.dng"), new());
        Assert.Contains(lossy.Image.Notes, note => note.Contains("lossy", StringComparison.Ordinal));
        Assert.Contains(
            "VC-5",
            Assert
                .Throws<InputException>(() => CaptureReader.Open(Expect.Public("captures/raws/gopro_hero6.gpr"), new()))
                .Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void LevelsCountFromTheActiveAreaAndKeepNegatives()
    {
        using Capture capture = Open(
            new DngBuilder(8, 6, [.. Enumerable.Repeat((ushort)2, 48)])
            {
                More = tags =>
                    tags.Set(Tag.ActiveArea, TagType.Short, 1, 3, 5, 7)
                        .Set(Tag.LinearizationTable, TagType.Short, 0, 7, 100, 2000)
                        .Set(Tag.WhiteLevel, TagType.Short, 1113)
                        .Set(Tag.BlackLevelRepeatDim, TagType.Short, 2, 2)
                        .Set(Tag.BlackLevel, TagType.Short, 10, 20, 30, 110)
                        .Set(Tag.BlackLevelDeltaH, TagType.SignedRational, 0, 0, 0, 1)
                        .Set(Tag.BlackLevelDeltaV, TagType.SignedRational, 0, 2, 0, 0),
            }
        );
        var row = new float[4];
        capture.ReadLevels(1, 0, row);
        Expect.Near([0.068, -0.012, 0.068, -0.013], row.Select(value => (double)value), 1e-6);
        Assert.Equal((4, 4, 0), (capture.Width, capture.Height, capture.ChannelOf(0, 0)));
    }

    [Theory]
    [InlineData(2, 2, 1.5, 1)]
    [InlineData(3, 1, 1.5, 1)]
    public void AGainMapTouchesOnlyItsSitesAndNeverLooksLikeClipping(int list, int pitch, double red, double green)
    {
        using Capture capture = Open(
            new DngBuilder(40, 40, [.. Enumerable.Repeat((ushort)52428, 1600)])
            {
                More = tags =>
                    tags.SetBytes(
                        list == 2 ? Tag.OpcodeList2 : Tag.OpcodeList3,
                        TagType.Undefined,
                        DngBuilder.GainMap(40, 40, pitch, 1, 2, 1, 2)
                    ),
            }
        );
        RegionStatistics middle = RegionStatistics.Of(capture, new(16, 16, 9, 8));
        Expect.Near(new Triple(red + 0.0125, green, 1) * 0.8, middle.Mean, 1e-4);
        Assert.Equal(0, middle.ClippedShare);
    }

    private static Capture Open(DngBuilder dng) => CaptureReader.Open(new InputFile("test.dng", dng.Build()), new());
}
