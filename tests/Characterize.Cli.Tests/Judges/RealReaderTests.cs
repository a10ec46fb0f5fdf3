using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Profiles;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tiff;

namespace Characterize.Cli.Tests.Judges;

/// <summary>Our files, read by the programs that they are made for.</summary>
public class RealReaderTests : CommandTest
{
    private readonly JsonNode daylight;

    public RealReaderTests() => daylight = Json("profile @shoot -o ~out --no-report")["calibrations"]![1]!;

    [Fact]
    public void ExifToolValidatesTheDcpAndReadsItsMatrix()
    {
        // Without -m, ExifTool declines to decode any table as long as a map, and says so.
        Assert.Equal(
            "OK",
            Scratch.Run("exiftool", "-m", "-s3", "-validate", "-warning", "-a", "out/profile.dcp").Trim()
        );
        Json("profile @shoot -o ~plain --no-report --matrix-only");
        Assert.Equal("OK", Scratch.Run("exiftool", "-s3", "-validate", "-warning", "-a", "plain/profile.dcp").Trim());
        Expect.Near(
            MatrixOf(daylight["colorMatrix"]).ToRowMajor(),
            NumbersIn(Scratch.Run("exiftool", "-s3", "-ColorMatrix2", "out/profile.dcp")),
            1e-4
        );
    }

    [Fact]
    public void RawTherapeeRendersTheDcpAsDevelopDoes()
    {
        // A poor camera has a strong map, so that a silent fall-back to the matrix shows.
        foreach (string light in (string[])["A", "D65"])
            Scratch.Capture($"poor/{light}.dng", light, sensor: Spectral.Sensors.ModelSensors.KodakDcs200);
        Json("profile ~poor -o ~poor-out --no-report");
        Json("embed ~poor-out/profile.dcp ~poor/D65.dng -o ~in.dng");
        Scratch.Write(
            "neutral.pp3",
            $"[Version]\nAppVersion=5.9\nVersion=349\n[White Balance]\nEnabled=true\nSetting=Camera\n[RAW Bayer]\nBorder=0\n[Color Management]\nInputProfile=file:{Scratch["poor-out/profile.dcp"]}\n"
                + "ToneCurve=false\nApplyLookTable=false\nApplyHueSatMap=true\nDCPIlluminant=0\nWorkingProfile=ProPhoto\nOutputProfile=RTv4_Large\n"
        );
        Scratch.Run("rawtherapee-cli", "-o", "theirs.tif", "-p", "neutral.pp3", "-t", "-b16", "-Y", "-c", "in.dng");
        Scratch.Run("sh", "-c", "exiftool -b -ICC_Profile theirs.tif > theirs.icc");
        Json("develop ~in.dng --profile ~poor-out/profile.dcp --space prophoto --bits float -o ~ours.tif");
        Json(
            "develop ~in.dng --profile ~poor-out/profile.dcp --space prophoto --bits float --matrix-only -o ~matrix.tif"
        );
        using var icc = Engine.Files.InputFile.Open(Scratch["theirs.icc"]);
        Lab[] Patches(string name, IccProfile space)
        {
            using var picture = CaptureReader.Open(
                Scratch[name],
                new() { Transfer = space.Curve is null ? null : new("its own", space.Curve) }
            );
            return
            [
                .. ChartSampler
                    .Read(picture, new(Samples.Chart))
                    .Patches.Select(patch => ((Xyz)(space.RgbToPcs * patch.Rgb)).ToLab(Xyz.D50)),
            ];
        }
        double From(string ours) =>
            Patches("theirs.tif", IccProfile.Read(icc))
                .Zip(Patches(ours, IccProfile.Of(RgbSpace.ProPhoto, linear: true)), ColorDifference.DeltaE2000)
                .Average();
        TestContext.Current.TestOutputHelper!.WriteLine(
            Invariant(
                $"RawTherapee is {From("ours.tif"):0.00} from develop, and {From("matrix.tif"):0.00} from the matrix alone"
            )
        );
        Assert.InRange(From("ours.tif"), 0, Math.Min(1, From("matrix.tif") / 2));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void LittleCmsGivesTheForwardMatrixsXyz(int version)
    {
        Json($"profile @shoot -o ~out --no-report --icc-version {version}");
        double[] xyz = NumbersIn(
            Scratch.Run(
                "sh",
                "-c",
                "printf '255 255 255\n51 102 25.5\n' | transicc -n -t1 -i out/D65/profile.icc -o '*XYZ'"
            )
        );
        Expect.Near(
            [96.42, 100, 82.49, .. (MatrixOf(daylight["forwardMatrix"]) * new Triple(20, 40, 10)).ToArray()],
            xyz,
            0.02
        );
        using var file = Engine.Files.InputFile.Open(Scratch["out/D65/profile.icc"]);
        Assert.Equal(
            (new Triple(63190, 65536, 54061), version),
            (IccProfile.Read(file).RgbToPcs.RowSums * 65536, file.Head(9)[8])
        );
    }

    [Theory]
    [InlineData("", 1, double.MaxValue)]
    [InlineData(" --clip", 1, 1)]
    [InlineData(" --transfer gamma:2", 2, double.MaxValue)]
    public void OpenColorIoGivesOurAcesValues(string options, double power, double ceiling)
    {
        JsonNode idt = Json(
            $"idt --sensitivities @camera.csv --grey-level 0.09 -o ~aces{options} --camera",
            "A <b>\n&c"
        );
        Triple rgb = new(0.9, 0.5, 0.2),
            expected =
                MatrixOf(idt["matrix"])
                * (TripleOf(idt["whiteBalance"]) * rgb.Map(value => Math.Pow(value, power))).Map(value =>
                    Math.Min(value, ceiling)
                )
                * 2;
        Expect.Near(
            expected.ToArray(),
            NumbersIn(Scratch.Run("ociochecklut", "aces/idt-D55.clf", "0.9", "0.5", "0.2"))[^3..],
            2e-5
        );
        Assert.True(File.Exists(Scratch["aces/idt-studio-tungsten.clf"]));
        string ctl = File.ReadAllText(Scratch["aces/idt-D55.ctl"]);
        AssertSays(ctl, "// <ACESuserName>A &lt;b&gt; &amp;c, D55</ACESuserName>\n");
        Expect.Near(
            MatrixOf(idt["matrix"]).ToRowMajor(),
            NumbersIn(Regex.Match(ctl, @"B\[3\]\[3\] =([^;]+)").Groups[1].Value.Replace(',', ' ')),
            1e-9
        );
    }

    [Theory]
    [InlineData(null)]
    [InlineData("captures/linear/tinydng_colorchart.dng")]
    public void AnEmbeddedDngIsAsValidAsItsOriginalWithTheSamePixels(string? real)
    {
        File.Copy(real is null ? Samples.Example("shoot/A.dng") : Expect.Public(real), Scratch["in.dng"]);
        Json("embed ~out/profile.json ~in.dng -o ~copy.dng");
        string[] Complaints(string name) =>
            Scratch
                .Run("exiftool", "-s3", "-validate", "-warning", "-a", name)
                .Split('\n')[1..]
                .Where(line => !line.Contains("large array", StringComparison.Ordinal))
                .ToArray();
        Assert.Empty(Complaints("copy.dng").Except(Complaints("in.dng")));
        Assert.True(real is not null || Scratch.Run("exiftool", "-m", "-s3", "-validate", "copy.dng") == "OK\n");
        Scratch.Run("unprocessed_raw", "-q", "in.dng", "copy.dng");
        Assert.Equal(File.ReadAllBytes(Scratch["in.dng.pgm"]), File.ReadAllBytes(Scratch["copy.dng.pgm"]));
        Assert.True(
            File.ReadAllBytes(Scratch["copy.dng"]).AsSpan(8).StartsWith(File.ReadAllBytes(Scratch["in.dng"]).AsSpan(8))
        );
        Expect.Near(
            MatrixOf(daylight["forwardMatrix"]).ToRowMajor(),
            NumbersIn(Scratch.Run("exiftool", "-s3", "-ForwardMatrix2", "copy.dng")),
            1e-4
        );
    }

    [Fact]
    public void EmbeddingDropsStaleTagsAndKeepsTheWhiteBalance()
    {
        Scratch.Write(
            "in.dng",
            (
                DngBuilder.Random(40, 40, 4096) with
                {
                    BigEndian = true,
                    More = tags =>
                        DngTags
                            .Write(Samples.D7000, tags)
                            .Set(Tag.AsShotWhiteXy, TagType.Rational, .3461, .3541)
                            .Set(Tag.CameraCalibration1, TagType.SignedRational, Matrix3.Identity.ToRowMajor()),
                }
            ).Build()
        );
        Json("profile --under D65 @shoot/D65.dng -o ~one --no-report --matrix-only");
        Json("embed ~one/profile.dcp ~in.dng -o ~copies");
        Assert.Empty(
            Scratch.Run(
                "exiftool",
                "-ColorMatrix2",
                "-ForwardMatrix2",
                "-CameraCalibration1",
                "-AsShotWhiteXY",
                "copies/in.dng"
            )
        );
        Expect.Near(
            [7522 / 14566.0, 1, 10411 / 14566.0],
            NumbersIn(Scratch.Run("exiftool", "-s3", "-AsShotNeutral", "copies/in.dng")),
            0.001
        );
    }

    [Fact]
    public void ExifToolTakesOurArgumentsAndArgyllOurReadings()
    {
        Json("matrix ~out/profile.dcp --exiftool ~tags.args");
        Scratch.Run("exiftool", "-@", "tags.args", Scratch.Capture("in.dng"));
        Expect.Near(
            MatrixOf(daylight["colorMatrix"]),
            MatrixOf(Json("matrix ~in.dng --light D65")["colorMatrix"]),
            1e-4
        );
        Scratch.Run("colprof", "-am", "out/D65/patches");
        Assert.InRange(new FileInfo(Scratch["out/D65/patches.icc"]).Length, 300, 100_000);
    }
}
