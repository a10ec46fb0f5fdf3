using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Characterize.Engine.Lighting;
using Characterize.Engine.Tiff;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Tests.Commands;

/// <summary>Lamps that are not the lights that they are named for, and captures that do not belong together.</summary>
public sealed partial class LampTests : FindingTest
{
    private const string Pair = "profile --matrix-only --under A ~a.dng --under D65 ~d.dng";

    private static Spectrum Green => Spectrum.Of(nm => 0.7 + 0.3 * new Lobe(1, 535, 40, 40).At(nm));

    private static Spectrum GreenDaylight => Light.Parse("D65").Spectrum.Times(Green);

    [Theory]
    [InlineData("D50", "D65", 5003)]
    [InlineData("D120", "D65", 12007)]
    [InlineData("D58", "D65", 5803)]
    [InlineData("2100K", "A", 2100)]
    [InlineData("3200K", "A", 3200)]
    public void OneCaptureShowsItsLampAndTheRemedyClearsIt(string real, string label, double kelvin)
    {
        Scratch.Write("x.dng", MakersCapture.Under(real).Build());
        JsonNode profile = Json($"profile --matrix-only --under {label} ~x.dng");

        Assert.InRange(Mireds.Between((double)profile["calibrations"]![0]!["estimatedLight"]!["cct"]!, kelvin), 0, 5);
        JsonNode followed = Json($"profile --matrix-only {OptionsIn(Only("light-mismatch", profile))[0]}");
        Assert.Empty(Serious(followed));
        Assert.Equal(label, (string?)followed["calibrations"]![0]!["light"]!["name"]);
    }

    [Fact]
    public void BesideAnotherLampFivePercentShows()
    {
        Shoot(MakersCapture.Under("A"), MakersCapture.Under("D59"));
        JsonNode finding = Only("light-mismatch", Json(Pair));

        Assert.Equal("D65", (string?)finding["light"]);
        Assert.Empty(Serious(Json($"profile --matrix-only --under A ~a.dng {OptionsIn(finding)[0]}")));
    }

    [Fact]
    public void AnErrorThatTheMatricesHaveUnderBothLightsIsNotBlamedOnALamp()
    {
        var gains = new Triple(1.06, 1, 0.94);
        Shoot(
            MakersCapture.Under("A") with
            {
                UnitGains = gains,
            },
            MakersCapture.Under("D65") with
            {
                UnitGains = gains,
            }
        );
        JsonNode profile = Json(Pair);

        Assert.InRange((double)profile["calibrations"]![1]!["estimatedLight"]!["cct"]!, 5600, 5950);
        Assert.Empty(Serious(profile));
    }

    [Fact]
    public void ATintShowsAndTheLampsSpectrumClearsIt()
    {
        Shoot(MakersCapture.Under("A"), new MakersCapture(GreenDaylight));
        Scratch.Write("lamp.csv", Samples.Curves([GreenDaylight], "power"));
        JsonNode profile = Json(Pair);
        string options = OptionsIn(Only("light-mismatch", profile))[0];

        Assert.Empty(WithCode("deep-blue", profile));
        Assert.Empty(Serious(Json($"profile --matrix-only --under A ~a.dng {options}")));
    }

    [Theory]
    [InlineData("D50")]
    [InlineData("D120")]
    public void WithoutMatricesTheOtherCaptureShowsIt(string real)
    {
        Shoot(Bare(MakersCapture.Under("A")), Bare(MakersCapture.Under(real)));
        string options = OptionsIn(Only("light-mismatch", Json(Pair)))[^1];
        JsonNode followed = Json($"profile --matrix-only --under A ~a.dng {options}");

        Assert.Empty(Serious(followed));
        double named = (double)followed["otherLights"]![0]!["light"]!["cct"]!;
        Assert.InRange(Mireds.Between(named, Light.Parse(real).Temperature.Kelvin), 0, 8);
    }

    [Fact]
    public void AFilterOnOneShotIsInconsistent()
    {
        Shoot(Bare(MakersCapture.Under("A")), Bare(new MakersCapture(GreenDaylight)));
        Only("inconsistent", Json(Pair));

        Scratch.Write("lamp.csv", Samples.Curves([GreenDaylight], "power"));
        Assert.Empty(Serious(Json("profile --matrix-only --under A ~a.dng --under ~lamp.csv ~d.dng")));
    }

    [Fact]
    public void TwoCamerasAreInconsistentThoughEachReadsItsLampRightly()
    {
        IEnumerable<Spectrum> shifted = ModelSensors.Typical.Channels.Select(curve =>
            Spectrum.OfBands(band => curve[Math.Min(band + 2, Spectrum.Count - 1)])
        );
        Shoot(MakersCapture.Under("A"), MakersCapture.Under("D65") with { Sensor = new Sensor([.. shifted]) });

        Only("inconsistent", Json(Pair));
    }

    [Fact]
    public void AMatrixMadeFromTheShotsOwnBalanceSaysNothingOfTheLamp()
    {
        MakersCapture capture = Bare(MakersCapture.Under("A"));
        Triple neutral = capture.Sensor.Neutral(capture.Lamp);
        Matrix3 daylight = capture.ColorMatrix("D65");
        Matrix3 echo = Matrix3.Diagonal(neutral / (daylight * RgbSpace.Srgb.White)) * daylight;
        void Describe(TiffWriter tags) =>
            tags.Set(Tag.CalibrationIlluminant1, TagType.Short, 21)
                .Set(Tag.ColorMatrix1, TagType.SignedRational, echo.ToRowMajor())
                .Set(Tag.AsShotNeutral, TagType.Rational, (neutral / neutral.Max).ToArray());

        Scratch.Write("a.dng", (capture with { More = Describe }).Build());
        JsonNode profile = Json("profile --matrix-only --under A ~a.dng");

        Assert.Empty(Serious(profile));
        Assert.Null(profile["calibrations"]![0]!["estimatedLight"]);
    }

    [Fact]
    public void TheTerminalShowsEachLampAndSaysWhichWereAssumed()
    {
        Shoot(MakersCapture.Under("A"), MakersCapture.Under("D65"));
        Scratch.Write("lamp.csv", Samples.Curves([Light.Parse("A").Spectrum], "power"));
        string output = Run("profile --under ~lamp.csv ~a.dng --under D65 ~d.dng -o ~out --no-report").Output;

        AssertSays(
            output,
            "Lamp, by the maker's matrices",
            "0 K, Duv",
            "The lamp was assumed to be D65, not measured."
        );
        AssertSays(Run("verify ~out/profile.dcp --under A ~a.dng").Output, "0 K, Duv");
        Assert.InRange((double)Json("sample ~a.dng")["estimatedLight"]!["cct"]!, 2800, 2910);
    }

    [Theory]
    [InlineData("--under A ~a.dng --under D65 ~d.dng")]
    [InlineData("~a.dng ~d.dng --light A,D65")]
    public void EachCapturesAnalogBalanceIsDividedOut(string shots)
    {
        Shoot(
            MakersCapture.Under("A") with
            {
                IsBalanced = true,
            },
            MakersCapture.Under("D65") with
            {
                IsBalanced = true,
            }
        );
        JsonNode profile = Json($"profile {shots} -o ~out --no-report");

        Assert.Empty(Serious(profile));
        foreach (var (index, light) in ((string[])["A", "D65"]).Index())
        {
            Matrix3 made = MatrixOf(profile["calibrations"]![index]!["colorMatrix"]);
            Matrix3 clean = MakersCapture.Under(light).ColorMatrix(light);
            Assert.All(made.ToRowMajor().Zip(clean.ToRowMajor()), term => Assert.Equal(term.Second, term.First, 0.01));
        }

        // Signed, the DCP does not take a file's unsigned CameraCalibration on top.
        Assert.NotEmpty(Scratch.Run("exiftool", "-s3", "-ProfileCalibrationSig", "out/profile.dcp").Trim());

        // A reader puts the file's gains back on, so to it the balanced grey is D65.
        Assert.Equal(0, Run("embed ~out/profile.dcp ~d.dng -o ~with.dng").Status);
        Assert.InRange((double)Json("matrix ~with.dng --neutral 1,1,1")["cct"]!, 6450, 6550);
        Assert.InRange((double)Json("verify ~out/profile.dcp --under D65 ~d.dng")["deltaE2000"]!["mean"]!, 0, 1.3);
    }

    private static MakersCapture Bare(MakersCapture capture) => capture with { HasMatrices = false };

    /// <summary>Each run of options in a remedy, with its files put in the test's folder.</summary>
    private static string[] OptionsIn(JsonNode finding) =>
        [.. Options().Matches((string)finding["remedy"]!).Select(match => FileName().Replace(match.Value, "~$0"))];

    [GeneratedRegex(@"--under \S+ \w+\.dng(?: --for \w+)*")]
    private static partial Regex Options();

    [GeneratedRegex(@"\w+\.(?:dng|csv)")]
    private static partial Regex FileName();

    private void Shoot(MakersCapture warm, MakersCapture cool)
    {
        Scratch.Write("a.dng", warm.Build());
        Scratch.Write("d.dng", cool.Build());
    }
}
