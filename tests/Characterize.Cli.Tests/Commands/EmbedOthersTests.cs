using Characterize.Engine.Profiles;
using Characterize.Engine.Tiff;

namespace Characterize.Cli.Tests.Commands;

public sealed class EmbedOthersTests : TaggedFileTest
{
    private const Tag NoiseReductionApplied = (Tag)50935;
    private const Tag BaselineExposureOffset = (Tag)51109;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AProfileIsCopiedAsItIs(bool bigEndian)
    {
        var white = new Chromaticity(0.37, 0.38);
        WriteDcp("other.dcp", tags =>
            tags.Set(Tag.ProfileEmbedPolicy, TagType.Long, 1)
                .Set(Tag.ProfileCopyright, "© Someone")
                .Set(Tag.ProfileCalibrationSignature, "com.adobe")
                .Set(BaselineExposureOffset, TagType.SignedRational, -0.5)
                .Set(Tag.LookTableDims, TagType.Long, 1, 2, 1)
                .Set(Tag.LookTableData, TagType.Float, 0, 1, 1, 5, 1.25, 0.75)
                .Set(Tag.CalibrationIlluminant1, TagType.Short, DngIlluminant.Other)
                .SetBytes(Tag.IlluminantData1, TagType.Undefined, IlluminantData.Encode(white, tags))
                .Set((Tag)0xD000, TagType.Short, 1, 2, 3)
                .Set(Tag.Make, "Not the picture's")
        );
        WriteDng("in.dng", tags => tags.Set(NoiseReductionApplied, TagType.Rational, 0.25), bigEndian);

        AssertSays(Said(Json("embed ~other.dcp ~in.dng -o ~copy.dng"), "input", "note"), "not copied: Make");

        string[] copied = ["Profile*", "*Matrix*", "BaselineExposureOffset", "DefaultBlackRender", "Exif_0xd000"];
        Assert.Equal(TagsIn("other.dcp", ["b", .. copied]), TagsIn("copy.dng", ["b", .. copied]));
        AssertSays(TagsIn("copy.dng", copied), "© Someone", "com.adobe", "-0.5", "1 2 3");
        Assert.Equal("Test\n0.25\n1 6 0 0", TagsIn("copy.dng", "Make", "NoiseReductionApplied", "DNGBackwardVersion"));
        Assert.Equal(white, ProfileReader.Read(Scratch["copy.dng"]).Calibrations[0].Illuminant.White);
    }

    [Fact]
    public void ThePolicyIsObeyed()
    {
        WriteDcp("never.dcp", tags => tags.Set(Tag.ProfileEmbedPolicy, TagType.Long, 2));
        WriteDng("if-used.dng", tags => tags.Set(Tag.ProfileEmbedPolicy, TagType.Long, 1));
        WriteDng("in.dng", _ => { });

        AssertRefused("embed ~never.dcp ~in.dng -o ~copy.dng", "never.dcp", "ProfileEmbedPolicy is 2");
        AssertRefused("embed ~if-used.dng ~in.dng -o ~copy.dng", "if-used.dng", "ProfileEmbedPolicy is 1");
        AssertRefused("matrix ~never.dcp --exiftool ~tags.args", "ProfileEmbedPolicy is 2");
        Assert.False(File.Exists(Scratch["copy.dng"]) || File.Exists(Scratch["tags.args"]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheGainTableGoesFromAnyDirectory(bool byExifTool)
    {
        WriteDcp("other.dcp", _ => { });
        WriteWithGainTables("in.dng");
        Assert.Equal(2, TagsIn("in.dng", "ProfileGainTableMap").Split('\n').Length);

        if (byExifTool)
            SetByExifTool("~other.dcp");
        else
            Json("embed ~other.dcp ~in.dng -o ~copy.dng");

        Assert.Empty(TagsIn("copy.dng", "ProfileGainTableMap"));
        Assert.Equal("0.5", TagsIn("copy.dng", "SubIFD:NoiseReductionApplied"));
        AssertAsValid("in.dng", "copy.dng");
    }

    [Fact]
    public void ExifToolsArgumentsLeaveNothingOfThreeIlluminants()
    {
        DngCalibration third = Samples.D7000.Calibrations[1] with
        {
            Illuminant = DngIlluminant.OfWhite("lamp", new(0.37, 0.38)),
        };
        DngProfile old = Samples.D7000 with { Calibrations = [.. Samples.D7000.Calibrations, third], Name = "Old" };
        WriteDng("in.dng", tags =>
            DngTags
                .Write(old, tags)
                .Set(Tag.DngVersion, TagType.Byte, 1, 6, 0, 0)
                .Set(Tag.AsShotProfileName, "Old")
                .Set(Tag.CameraCalibration3, TagType.SignedRational, Matrix3.Identity.ToRowMajor())
        );
        WriteDcp("other.dcp", tags => tags.Set(Tag.ProfileName, "New\n-Artist=me"));

        SetByExifTool("~other.dcp");

        Assert.Empty(
            TagsIn("copy.dng", "*Matrix2", "*Matrix3", "Forward*", "*Illuminant3", "IlluminantData*", "CameraCal*")
        );
        Assert.Equal(
            "New -Artist=me\n1 6 0 0",
            TagsIn("copy.dng", "Profile*", "AsShotProfileName", "Artist", "DNGVersion")
        );
        AssertAsValid("in.dng", "copy.dng");
    }

    private void SetByExifTool(string profile)
    {
        Json($"matrix {profile} --exiftool ~tags.args");
        Scratch.Run("exiftool", "-@", "tags.args", "-o", "copy.dng", "in.dng");
    }

    /// <summary>One in the first directory, and one in a SubIFD at the file's end.</summary>
    private void WriteWithGainTables(string name)
    {
        static TiffWriter WithTable(TiffWriter tags) =>
            tags.SetBytes(Tag.ProfileGainTableMap, TagType.Undefined, new byte[80]);

        WriteDng(name, tags => WithTable(tags).Set(Tag.SubIfds, TagType.Long, 0));
        long end = new FileInfo(Scratch[name]).Length;
        WriteDng(name, tags => WithTable(tags).Set(Tag.SubIfds, TagType.Long, end));

        TiffWriter below = WithTable(new TiffWriter())
            .Set(Tag.NewSubFileType, TagType.Long, 1)
            .Set(NoiseReductionApplied, TagType.Rational, 0.5);
        File.AppendAllBytes(Scratch[name], below.ToDirectory(end, next: 0));
    }
}
