using Characterize.Engine.Profiles;
using Characterize.Engine.Tiff;

namespace Characterize.Cli.Tests.Commands;

public sealed class SignatureTests : TaggedFileTest
{
    private static readonly Triple Gains = new(1.06, 1, 0.94);

    [Theory]
    [InlineData(null, null, false, true)]
    [InlineData("maker", "maker", false, true)]
    [InlineData("maker", null, false, false)]
    [InlineData(null, "maker", false, false)]
    [InlineData("maker", "Maker", false, false)]
    [InlineData(null, "com.adobe", true, true)]
    [InlineData(null, null, true, false)]
    public void CameraCalibrationCountsUnderItsOwnSignature(string? ofFile, string? ofProfile, bool early, bool counts)
    {
        WriteDcp("other.dcp", tags => tags.Set(Tag.ProfileCalibrationSignature, ofProfile));
        WriteDng("in.dng", tags => Calibrate(tags, early).Set(Tag.CameraCalibrationSignature, ofFile));
        Triple plain = TripleOf(Json("matrix ~other.dcp --light D65")["neutral"]);
        Triple expected = counts ? plain * Gains : plain;

        Json("embed ~other.dcp ~in.dng -o ~copy.dng");

        Expect.Near(expected, TripleOf(Json("matrix ~copy.dng --light D65")["neutral"]), 1e-4);
        Expect.Near(
            expected,
            TripleOf(Json("develop ~in.dng --profile ~other.dcp --light D65 -o ~a.tif")["neutral"]),
            1e-4
        );
        Assert.Equal(counts, TagsIn("copy.dng", "CameraCalibration1").Length > 0);
    }

    [Fact]
    public void MatricesArePairedByTheirTagsNumbers()
    {
        WriteDcp("cool-first.dcp", tags =>
            tags.Set(Tag.ColorMatrix2, TagType.SignedRational, Samples.D7000.Calibrations[0].ColorMatrix.ToRowMajor())
                .Set(Tag.CalibrationIlluminant2, TagType.Short, 17)
        );
        WriteDng("in.dng", tags =>
            tags.Set(Tag.CameraCalibration1, TagType.SignedRational, Matrix3.Diagonal(Gains).ToRowMajor())
        );

        Expect.Near(
            TripleOf(Json("matrix ~cool-first.dcp --light D65")["neutral"]) * Gains,
            TripleOf(Json("develop ~in.dng --profile ~cool-first.dcp --light D65 -o ~a.tif")["neutral"]),
            1e-4
        );
    }

    [Fact]
    public void OurProfileIgnoresAnUnsignedCalibrationThatAnUnsignedOneGets()
    {
        string neutral = string.Join(
            ',',
            TripleOf(ProfileExampleShoot()["neutral"]).ToArray().Select(value => Invariant($"{value}"))
        );
        File.Copy(Samples.Example("shoot/D65.dng"), Scratch["in.dng"]);
        Scratch.Run("exiftool", "-IFD0:CameraCalibration1=1.2 0 0 0 1 0 0 0 0.8", "in.dng");
        WriteDcp("unsigned.dcp", _ => { });
        double Mean(string profile, string capture) =>
            (double)Json($"verify {profile} --under D65 {capture}")["deltaE2000"]!["mean"]!;

        Assert.Equal(Mean("~out/profile.dcp", "@shoot/D65.dng"), Mean("~out/profile.dcp", "~in.dng"), 1e-6);
        Assert.NotEqual(Mean("~unsigned.dcp", "@shoot/D65.dng"), Mean("~unsigned.dcp", "~in.dng"), 0.1);

        Json("embed ~out/profile.json ~in.dng -o ~copy.dng");
        Assert.Equal(6500, (double)Json($"matrix ~copy.dng --neutral {neutral}")["dngTemperature"]!, 15.0);
        Assert.Equal("Characterize", TagsIn("copy.dng", "ProfileCalibrationSig", "CameraCalibration1"));
    }

    /// <summary>Adobe's early files have A and then D65. Phones have them the other way round.</summary>
    private static TiffWriter Calibrate(TiffWriter tags, bool early) =>
        tags.Set(Tag.CameraCalibration1, TagType.SignedRational, Matrix3.Diagonal(Gains).ToRowMajor())
            .Set(Tag.CameraCalibration2, TagType.SignedRational, Matrix3.Diagonal(Gains).ToRowMajor())
            .Set(Tag.CalibrationIlluminant1, TagType.Short, (early ? DngIlluminant.A : DngIlluminant.D65).Code)
            .Set(Tag.CalibrationIlluminant2, TagType.Short, (early ? DngIlluminant.D65 : DngIlluminant.A).Code);
}
