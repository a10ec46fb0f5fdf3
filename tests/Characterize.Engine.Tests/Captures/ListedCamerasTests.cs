using System.Runtime.InteropServices;
using Characterize.Engine.Captures;
using Characterize.Engine.Rendering;
using Characterize.Engine.Results;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Tests.Captures;

public sealed class ListedCamerasTests
{
    [Theory]
    [InlineData("Sony", "ILCE-7M3", true)]
    [InlineData("Sony", "DSC-RX100M6", true)]
    [InlineData("Canon", "EOS Kiss X2", true)]
    [InlineData("Olympus", "E-M1MarkII", true)]
    [InlineData("Fujifilm", "X-T3", true)]
    [InlineData("Nikon", "D1", true)]
    [InlineData("Sony", "ILCE-7M99", false)]
    [InlineData("Canon", "EOS R999", false)]
    [InlineData("Nikon", "X-T3", false)]
    public void LibRawsListIsSearchedByAnyOfACamerasNames(string make, string model, bool isListed)
    {
        Needs.LibRaw();
        Assert.Equal(
            isListed,
            ListedCameras.Contain(LibRawLibrary.Find(new RawDecoders().LibRawSearch).Cameras, make, model)
        );
    }

    [Fact]
    public void AnUnlistedCamerasMissingBlackLevelIsNamed()
    {
        Needs.LibRaw();
        Scene scene = Scenes.Small;
        TiffWriter tags = new TiffWriter()
            .Set(Tag.Make, "SONY")
            .Set(Tag.Model, "ILCE-7M99")
            .Set(Tag.Photometric, TagType.Short, Photometric.Mosaic)
            .Set(Tag.CfaRepeatPatternDim, TagType.Short, 2, 2)
            .Set(Tag.CfaPattern, TagType.Byte, 0, 1, 1, 2);
        byte[] header = tags.ImageHeader(scene.Width, scene.Height, 1, 16, scene.Height);
        using var scratch = new Scratch();
        string path = scratch.Write("new.arw", [.. header, .. MemoryMarshal.AsBytes(Samples.Mosaic(scene).AsSpan())]);

        CameraProfile profile = Checks.Profiling.Run(new(), ("D65", path));
        Assert.Contains(profile.Findings, finding =>
            finding.Message.Contains("may not know", StringComparison.Ordinal)
        );
        Assert.Equal("black-level", Assert.Single(Checks.Profiling.SeriousFindings(profile)).Code);
        Assert.Null(profile.Calibrations[0].EstimatedLight);
    }
}
