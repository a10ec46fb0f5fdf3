using Characterize.Engine.Captures;

namespace Characterize.Engine.Tests.Captures;

public sealed class PngTests
{
    private static readonly PngBuilder Rgb = new(ColorType: 2, Bits: 16);

    [Theory]
    [InlineData(0, "1 2 4 8 16")]
    [InlineData(2, "8 16")]
    [InlineData(3, "1 2 4 8")]
    [InlineData(4, "8 16")]
    [InlineData(6, "8 16")]
    public void EveryLayoutIsReadAsLibpngReadsIt(int colorType, string depths)
    {
        foreach (int bits in depths.Split(' ').Select(int.Parse))
        {
            Assert.Equal(0, OpenCvJudge.LargestDifference("a.png", new PngBuilder(colorType, bits).Build()));
            Assert.Equal(0, OpenCvJudge.LargestDifference("a.png", new PngBuilder(colorType, bits, true).Build()));
        }
    }

    [Fact]
    public void OtherPeoplesFilesAreReadAsLibpngReadsThem()
    {
        string[] paths = Directory.GetFiles(Expect.Public("captures"), "*.png", SearchOption.AllDirectories);

        Assert.NotEmpty(paths);
        Assert.All(paths, path => Assert.Equal(0, OpenCvJudge.LargestDifference(path, File.ReadAllBytes(path))));
    }

    [Theory]
    [InlineData("tRNS", new byte[] { 0, 1, 0, 2, 0, 3 })]
    [InlineData("gAMA", new byte[] { 0, 0, 200, 0 })]
    [InlineData("sBIT", new byte[] { 12, 12, 12 })]
    [InlineData("cICP", new byte[] { 9, 16, 0, 1 })]
    [InlineData("iCCP", new byte[] { 65, 0, 0, 1, 2, 3 })]
    [InlineData("eXIf", new byte[] { 1, 2, 3 })]
    public void TagsLeaveTheValuesAloneEvenIfDamaged(string type, byte[] data)
    {
        using Capture plain = OpenCvJudge.Open("a.png", Rgb.Build());
        using Capture tagged = OpenCvJudge.Open("a.png", (Rgb with { More = PngBuilder.Chunk(type, data) }).Build());

        Assert.Equal(StoredSamples.Of(plain), StoredSamples.Of(tagged));
    }

    [Fact]
    public void EveryCutAndEveryChangedByteIsRefused()
    {
        byte[] png = Rgb.Build();
        for (int at = 8; at < png.Length; at++)
        {
            Assert.Contains("cut short", OpenCvJudge.Refusal("a.png", png[..at]), StringComparison.Ordinal);
            OpenCvJudge.Refusal("a.png", [.. png[..at], (byte)(png[at] ^ 4), .. png[(at + 1)..]]);
        }
    }

    [Theory]
    [InlineData(PngBuilder.Width, PngBuilder.Height + 1, "damaged")]
    [InlineData(PngBuilder.Width, PngBuilder.Height - 1, "damaged")]
    [InlineData(20_000, 20_000, "more than the file holds")]
    [InlineData(30_000, 30_000, "the limit is 500 megapixels")]
    public void AHeaderThatDoesNotFitThePixelsIsRefused(int width, int height, string cause) =>
        Assert.Contains(cause, OpenCvJudge.Refusal("a.png", Rgb.Build(width, height)), StringComparison.Ordinal);

    [Fact]
    public void APictureIsDecodedOnceAndKeepsItsTags()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("a.png", (Rgb with { More = PngBuilder.Chunk("sRGB", 0) }).Build());
        var options = new CaptureOptions { Decoded = new DecodedRaws() };

        Capture first = CaptureReader.Open(path, options);
        float[] samples = StoredSamples.Of(first);
        first.Dispose();
        using Capture second = CaptureReader.Open(path, options);

        Assert.Same(first.Image, second.Image);
        Assert.Equal(samples, StoredSamples.Of(second));
        Assert.Equal(RgbSpace.Srgb, second.Image.SpaceTags.ReadNamed());
    }
}
