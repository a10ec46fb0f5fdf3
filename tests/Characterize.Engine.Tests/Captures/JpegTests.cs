using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;
using OpenCvSharp;

namespace Characterize.Engine.Tests.Captures;

public sealed class JpegTests
{
    // OpenCV's flag for the sampling factors, and its values.
    private const ImwriteFlags SamplingFlag = (ImwriteFlags)7;
    private const int Full = 0x111111;
    private const int HalfAcross = 0x211111;
    private const int HalfDown = 0x121111;
    private const int HalfBothWays = 0x221111;
    private const int QuarterAcross = 0x411111;

    private static readonly byte[] End = [0xFF, (byte)JpegMarker.EndOfImage];

    public static MatrixTheoryData<int, bool, int> Codings =>
        new([Full, HalfAcross, HalfDown, HalfBothWays, QuarterAcross], [false, true], [0, 1, 3]);

    [Theory]
    [MemberData(nameof(Codings))]
    public void EveryCodingIsReadAsLibjpegReadsIt(int sampling, bool progressive, int restartUnits) =>
        AssertAgrees("a.jpg", Encode(sampling, progressive, restartUnits));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void GreyIsOnePlane(bool progressive)
    {
        byte[] jpeg = Encode(progressive: progressive, planes: 1);
        using Capture capture = OpenCvJudge.Open("a.jpg", jpeg);

        Assert.Equal(1, capture.Planes);
        AssertAgrees("a.jpg", jpeg);
    }

    [Fact]
    public void AdobesMarkerForRgbIsHonoured()
    {
        byte[] plain = JpegBuilder.Take(Encode(), JpegMarker.Application0).Left;
        byte[] jpeg = [.. plain[..2], 0xFF, 0xEE, 0, 14, .. "Adobe"u8, 0, 100, 0, 0, 0, 0, 0, .. plain[2..]];

        AssertAgrees("a.jpg", jpeg);
    }

    [Fact]
    public void AFrameOfMotionJpegGetsTheTypicalTables() =>
        AssertAgrees("a.jpg", JpegBuilder.Take(Encode(HalfAcross), JpegMarker.HuffmanTables).Left);

    [Fact]
    public void TheTypicalTablesAreLibjpegs()
    {
        byte[] segments = JpegBuilder.Take(Encode(), JpegMarker.HuffmanTables).Taken;
        var reader = new ByteReader("a.jpg", "its tables", segments, bigEndian: true);

        List<byte> tables = [];
        while (reader.Remaining > 0)
        {
            reader.Take(2);
            tables.AddRange(reader.Take(reader.U16() - 2).Span);
        }

        Assert.Equal(tables, TypicalCodes.Segment());
    }

    [Fact]
    public void PaddingAndWhatFollowsTheEndAreIgnored() =>
        AssertAgrees("a.jpg", [.. Encode()[..^2], .. new byte[3], 0xFF, .. End, .. Encode()[..200]]);

    [Fact]
    public void OtherPeoplesFilesAreReadAsLibjpegReadsThem()
    {
        string[] paths = Directory.GetFiles(Expect.Public("captures"), "*.jpg", SearchOption.AllDirectories);

        Assert.NotEmpty(paths);
        Assert.All(paths, path => AssertAgrees(path, File.ReadAllBytes(path)));
    }

    [Fact]
    public void ATiffOfJpegStripsIsReadAsLibtiffReadsIt()
    {
        Needs.OpenCv();
        using Mat picture = Picture(planes: 3);
        int[] inStrips = [(int)ImwriteFlags.TiffCompression, 7, (int)Tag.RowsPerStrip, 16];

        AssertAgrees("rgb.tif", picture.ImEncode(".tif", inStrips));
        AssertAgrees("ycbcr.tif", JpegBuilder.Tiff());
        AssertAgrees("rgb-with-jfif.tif", JpegBuilder.RgbTiff(Encode()));
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(false, 2)]
    [InlineData(true, 0)]
    [InlineData(true, 2)]
    public void EveryCutIsRefusedEvenWithAnEndPutBack(bool progressive, int restartUnits)
    {
        byte[] jpeg = Encode(HalfBothWays, progressive, restartUnits);
        for (int length = 3; length < jpeg.Length - End.Length; length++)
        {
            Assert.Contains("cut short", OpenCvJudge.Refusal("a.jpg", jpeg[..length]), StringComparison.Ordinal);
            OpenCvJudge.Refusal("a.jpg", [.. jpeg[..length], .. End]);
        }
    }

    /// <summary>
    /// Of a disk's sector. Damage to a block or two can leave a valid JPEG, which no reader can tell.
    /// </summary>
    [Theory]
    [InlineData(false, 0)]
    [InlineData(false, 2)]
    [InlineData(true, 0)]
    public void ALostOrRepeatedStretchIsRefused(bool progressive, int restartUnits)
    {
        const int Stretch = 512;
        byte[] jpeg = Encode(Full, progressive, restartUnits);

        for (int at = JpegBuilder.Find(jpeg, JpegMarker.StartOfScan) + 20; at + Stretch < jpeg.Length - 2; at += 97)
        {
            OpenCvJudge.Refusal("a.jpg", [.. jpeg[..at], .. jpeg[(at + Stretch)..]]);
            OpenCvJudge.Refusal("a.jpg", [.. jpeg[..(at + Stretch)], .. jpeg[at..]]);
        }
    }

    /// <summary>The place counts from the start of the frame's marker.</summary>
    [Theory]
    [InlineData(1, new byte[] { 0xC9 }, "arithmetic")]
    [InlineData(4, new byte[] { 12 }, "12 bits")]
    [InlineData(5, new byte[] { 0x40, 0, 0x40, 0 }, "more than the file holds")]
    [InlineData(5, new byte[] { 0xF0, 0, 0xF0, 0 }, "the limit is 500 megapixels")]
    [InlineData(9, new byte[] { 4 }, "CMYK")]
    [InlineData(12, new byte[] { 3 }, "lacks a table")]
    public void AFrameThatCannotBeReadIsRefusedWithItsCause(int place, byte[] stated, string cause)
    {
        byte[] jpeg = Encode();
        stated.CopyTo(jpeg, JpegBuilder.Find(jpeg, JpegMarker.BaselineFrame) + place);

        Assert.Contains(cause, OpenCvJudge.Refusal("a.jpg", jpeg), StringComparison.Ordinal);
    }

    [Fact]
    public void ADamagedTileIsRefused()
    {
        byte[] jpeg = Encode();
        using Capture capture = OpenCvJudge.Open("a.dng", JpegBuilder.LossyDng([.. jpeg[..^200], .. End], black: 0));

        Assert.Throws<InputException>(() => StoredSamples.Of(capture));
    }

    private static void AssertAgrees(string name, byte[] bytes) =>
        Assert.Equal(0, OpenCvJudge.LargestDifference(name, bytes));

    private static Mat Picture(int planes) =>
        Mat.FromPixelData(JpegBuilder.Height, JpegBuilder.Width, MatType.CV_8UC(planes), JpegBuilder.Pixels(planes));

    private static byte[] Encode(int sampling = Full, bool progressive = false, int restartUnits = 0, int planes = 3)
    {
        Needs.OpenCv();
        using Mat picture = Picture(planes);
        return picture.ImEncode(
            ".jpg",
            new ImageEncodingParam(SamplingFlag, sampling),
            new ImageEncodingParam(ImwriteFlags.JpegProgressive, progressive ? 1 : 0),
            new ImageEncodingParam(ImwriteFlags.JpegRstInterval, restartUnits)
        );
    }
}
