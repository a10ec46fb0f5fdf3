using System.Text.Json.Nodes;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Tiff;

namespace Characterize.Cli.Tests.Commands;

public sealed class BorrowedMatricesTests : ShootTest
{
    private const string Profile = "spectral @camera.csv -o ~out --color-matrices-from ~lender.dcp";

    private static readonly Matrix3 Warm = Samples.D7000.Calibrations[0].ColorMatrix;
    private static readonly Matrix3 Cool = Samples.D7000.Calibrations[1].ColorMatrix;

    [Theory]
    [InlineData("A D65", 17, 21)]
    [InlineData("A D65", 21, 17)]
    [InlineData("A D65", 24, 22)]
    [InlineData("A D65", 21)]
    [InlineData("A D65", 0, 21)]
    [InlineData("A D65", 17, 21, 14)]
    [InlineData("F2 D65", 17, 21)]
    [InlineData("D50", 17, 21)]
    public void TheWhiteIsTheLendersAndTheColoursAreTheFits(string lights, params int[] codes)
    {
        WriteLender(codes);
        Json($"{Profile} --no-report --light {lights.Replace(" ", " --light ", StringComparison.Ordinal)}");

        AssertAsLenderAndFit(ProfileReader.Read(Scratch["out/profile.dcp"]));
        AssertAsLenderAndFit(ProfileReader.Read(Scratch["out/profile.json"]));
    }

    [Theory]
    [InlineData("com.adobe", 0, "com.adobe")]
    [InlineData(null, 0.03, "Characterize")]
    public void ABodysCalibrationCountsOnce(string? signature, double crosstalk, string written)
    {
        double[] calibration = [1.04, crosstalk, 0, 0, 1, 0, 0, crosstalk, 0.97];
        WriteLender(
            [24, 21],
            tags =>
                tags.Set(Tag.CameraCalibration1, TagType.SignedRational, calibration)
                    .Set(Tag.CameraCalibration2, TagType.SignedRational, calibration)
                    .Set(Tag.CameraCalibrationSignature, signature)
                    .Set(Tag.ProfileCalibrationSignature, signature)
                    .Set(Tag.DngVersion, TagType.Byte, 1, 4, 0, 0),
            TiffDirectory.TiffMagic
        );
        Json($"{Profile} --no-report");

        DngProfile dcp = ProfileReader.Read(Scratch["out/profile.dcp"]);
        Assert.Equal(written, dcp.Signature);
        AssertAsLenderAndFit(UnitCalibration.Apply(dcp, Scratch["lender.dcp"]));
    }

    [Fact]
    public void TheReportShowsTheDcpsMatricesAndWhoseTheyAre()
    {
        WriteLender([17, 21]);
        JsonNode made = Json("profile @shoot -o ~out --no-report --color-matrices-from ~lender.dcp");
        Json("report ~out/profile.json");

        AssertAsLenderAndFit(ProfileReader.Read(Scratch["out/profile.dcp"]));
        Expect.Near(
            Cool.ToRowMajor(),
            NumbersIn(Scratch.Run("exiftool", "-s3", "-ColorMatrix2", "out/profile.dcp")),
            1e-9
        );
        AssertSays(Said(made, "color-matrices", "note"), "are those of lender.dcp");
        AssertSays(File.ReadAllText(Scratch["out/report.html"]), "D65, from lender.dcp", "0.8198", "not in the DCP");
    }

    [Fact]
    public void AnotherCameraAndAFarIlluminantAreNamed()
    {
        WriteLender([17, 21], tags => tags.Set(Tag.UniqueCameraModel, "Nikon D7000"));
        JsonNode made = Json($"{Profile} --no-report --camera Acme --light D50 --light D65");

        AssertSays(Said(made, "color-matrices", "warning"), "are for a Nikon D7000", "extrapolated");
    }

    [Fact]
    public void LightsThatAReaderWouldConfuseAreRefused()
    {
        WriteLender([17, 14]);

        AssertRefused($"{Profile} --light D65 --light D75", "lender.dcp", "cannot keep D65", "apart");
        Assert.False(Directory.Exists(Scratch["out"]));
    }

    private void WriteLender(int[] codes, Action<TiffWriter>? more = null, int magic = TiffDirectory.DcpMagic)
    {
        Tag[] illuminants = [Tag.CalibrationIlluminant1, Tag.CalibrationIlluminant2, Tag.CalibrationIlluminant3];
        Tag[] matrices = [Tag.ColorMatrix1, Tag.ColorMatrix2, Tag.ColorMatrix3];
        var tags = new TiffWriter();
        foreach ((int index, int code) in codes.Index())
        {
            tags.Set(illuminants[index], TagType.Short, code);
            tags.Set(matrices[index], TagType.SignedRational, (code is 17 or 24 ? Warm : Cool).ToRowMajor());
        }

        more?.Invoke(tags);
        Scratch.Write("lender.dcp", tags.ToFile(magic));
    }

    private void AssertAsLenderAndFit(DngProfile dcp)
    {
        DngProfile lender = ProfileReader.Read(Scratch["lender.dcp"]);
        foreach (Calibration fit in ProfileFile.Read(Scratch["out/profile.json"]).Calibrations)
        {
            DngColorModel model = DngColorModel.AtNeutral(dcp, fit.Neutral);
            Chromaticity before = DngColorModel.AtNeutral(lender, fit.Neutral).White;
            Expect.Near([before.X, before.Y], [model.White.X, model.White.Y], 1e-4);

            Expect.Near(fit.ForwardMatrix, CameraTransform.Of(dcp, model).BalancedToPcs, 5e-4);
            if (fit.HueSatMap is { } map)
                Assert.InRange(map.Entries.Zip(model.Map!.Entries, (own, read) => Math.Abs(own - read)).Max(), 0, 1e-3);
        }
    }
}
