using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Corrections;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tests.Fitting;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.Corrections;

/// <summary>Each fault is blamed on its own cause, and taken out where it can be.</summary>
public sealed class ExplanationTests
{
    private static readonly Sensor Camera = ModelSensors.Typical;
    private static readonly Light D65 = Light.Parse("D65");
    private static readonly Chart Measured = Samples.Chart with { IsMeasured = true, Edition = null };
    private static readonly ChartReadings Clean = Fits.Readings(Camera, "D65", noise: 2e-4);
    private static readonly Triple White = Camera.Neutral(D65.Spectrum).Normalized.Vector * Scenes.Small.Exposure;

    [Fact]
    public void ALeafOverAThirdOfTheChartIsNoToneCurve()
    {
        int[] covered = [3, 4, 9, 10, 11, 16, 17, 23];

        ChartFit fit = Fit((rgb, patch) => covered.Contains(patch) ? White * new Triple(0.06, 0.13, 0.04) : rgb);

        Assert.Equal(["suspect-patch"], Codes(fit));
        Assert.Equal(covered, fit.Suspects.Keys);
    }

    [Theory]
    [InlineData(8, 0.75)]
    [InlineData(14, 0.7)]
    [InlineData(20, 0.8)]
    public void AStainIsStatedAtItsTrueSize(int stained, double darkening)
    {
        ChartFit fit = Fit((rgb, patch) => patch == stained ? rgb * darkening : rgb);

        Lab Color(double scale) =>
            Observer.Cie1931.See(Measured.Reflectances[stained].Scale(scale), D65.Spectrum).ToLab(D65.White);
        double truth = ColorDifference.DeltaE2000(Color(1), Color(darkening));
        Assert.Equal(stained, Assert.Single(fit.Suspects).Key);
        Assert.Equal(truth, fit.Suspects[stained], 0.1 * truth);
    }

    [Fact]
    public void TungstenFromOneSideIsMixedLight()
    {
        ChartReadings tungsten = Fits.Readings(Camera, "A");

        ChartFit fit = Fit((rgb, patch) => rgb + tungsten.Patches[patch].Rgb.Vector * (0.1 * (1 + Position(patch).X)));

        Assert.Equal(["mixed-light"], Codes(fit));
    }

    [Fact]
    public void ALenssColourShadingIsNamedAndTakenOut()
    {
        ChartFit fit = Fit((rgb, patch) => rgb * new Triple(1 - 0.08 * Math.Pow(Position(patch).Length, 2), 1, 1));

        Assert.Equal(["mixed-light"], Codes(fit));
        AssertMended(fit);
    }

    [Fact]
    public void BandsAreFlickerAndTakenOut()
    {
        ChartFit fit = Fit((rgb, patch) => rgb * (patch / 6 % 2 == 0 ? 1.08 : 0.92));

        Assert.Equal(["flicker"], Codes(fit, Severity.Note));
        AssertMended(fit);
    }

    [Fact]
    public void ADarkerPanelOfAHingedChartIsEvenedOut()
    {
        const double Dimming = 0.85;
        ChartLayout layout = ChartLayout.Load("spydercheckr48");
        Spectrum[] spectra = [.. Measured.Reflectances, .. Measured.Reflectances.Reverse()];
        Chart hinged = Measured with
        {
            Layout = layout,
            Reflectances = spectra,
            Names = [.. Measured.Names, .. Measured.Names],
        };
        PatchReading[] patches =
        [
            .. Clean
                .Patches.Concat(Clean.Patches.Reverse())
                .Select((patch, index) => patch with { Rgb = patch.Rgb.Vector * (index % 8 < 4 ? 1 : Dimming) }),
        ];

        ChartFit fit = ChartFit.Of(hinged, new ChartReadings(Clean.Paths, patches), D65, new());

        Assert.Equal(["uneven-light"], Codes(fit, Severity.Note));
        Assert.Equal(Math.Log(Dimming), fit.Disturbances.Found[Term.LogPanelStep], 0.005);
    }

    [Fact]
    public void ABlackLevelThatWasNeverTakenOffIsNamedWithItsValue()
    {
        const double Counts = 1023;
        ChartReadings lifted = Spoil((rgb, _) => rgb * 0.3 + Triple.One * (64 / Counts)) with
        {
            Range = Counts,
            Black = 0,
        };

        Finding finding = Assert.Single(FitChecks.Of(ChartFit.Of(Measured, lifted, D65, new())));

        Assert.Equal("black-level", finding.Code);
        Assert.StartsWith("Give --black 64", finding.Remedy, StringComparison.Ordinal);
    }

    [Fact]
    public void AReferenceWithTheSpecularIncludedIsAllowedFor()
    {
        Chart glossy = Measured with
        {
            Reflectances = [.. Measured.Reflectances.Select(patch => Spectrum.OfBands(band => patch[band] + 0.03))],
        };

        ChartFit fit = ChartFit.Of(glossy, Clean, D65, new());

        Assert.Equal(["specular"], Codes(fit, Severity.Note));
        Assert.Equal(0.03, fit.SpecularExcess(fit.Disturbances.Found), 0.003);
        Assert.InRange(ProfileDistance(fit), 0, 0.03);
    }

    [Fact]
    public void ACameraWithoutItsInfraredFilterIsTold()
    {
        static Spectrum Leaking(Spectrum curve) =>
            Spectrum.OfBands(band => curve[band] + (Spectrum.WavelengthAt(band) > 710 ? 0.1 : 0));
        ChartReadings readings = Fits.Readings(new Sensor(Camera.Channels.Select(Leaking)), "D65", noise: 2e-4);

        Assert.Equal(["infrared"], Codes(ChartFit.Of(Measured, readings, D65, new())));
    }

    [Fact]
    public void AMildShoulderIsAToneCurveAndNoFlare() =>
        Assert.Equal(
            ["non-linear"],
            Codes(Fit((rgb, _) => rgb.Map(level => level - 0.25 * Math.Pow(level, 3))), Severity.Note)
        );

    [Fact]
    public void OnlyATransferThatWorksIsAdvised()
    {
        static string Remedy(Func<double, double> curve) =>
            FitChecks.Of(Fit((rgb, _) => rgb.Map(curve))).Single().Remedy;

        Assert.Contains("--transfer srgb", Remedy(RgbSpace.Srgb.Encode), StringComparison.Ordinal);
        Assert.Contains("--transfer gamma:1.80", Remedy(level => Math.Pow(level, 1 / 1.8)), StringComparison.Ordinal);
        Assert.DoesNotContain(
            "--transfer",
            Remedy(level => Math.Sqrt(level * level / (level * level + 0.03))),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void ReadingsThatNothingExplainsAreSaidToBe()
    {
        var random = new Random(6);
        Triple Jumbled(Triple rgb) => rgb.Map(level => level * (0.85 + 0.3 * random.NextDouble()));

        Finding finding = Assert.Single(FitChecks.Of(Fit((rgb, _) => Jumbled(rgb))), each => each.Code == "poor-fit");

        Assert.NotEqual(Severity.Note, finding.Severity);
    }

    [Theory]
    [InlineData(true, Severity.Note)]
    [InlineData(false, Severity.Warning)]
    public void AGradientAsksForAReshootOnlyIfItStillMatters(bool corrected, Severity expected)
    {
        ChartReadings tilted = Spoil((rgb, patch) => rgb * (1 + 0.08 * Position(patch).X));
        FitOptions options = new() { Corrections = corrected ? Effects.Correctable : Effects.None };

        Finding finding = Assert.Single(FitChecks.Of(ChartFit.Of(Samples.Chart, tilted, D65, options)));

        Assert.Equal(("uneven-light", expected), (finding.Code, finding.Severity));
    }

    private static Point Position(int patch) => Measured.Layout.UnitPositionOf(patch);

    private static ChartReadings Spoil(Func<Triple, int, Triple> fault) =>
        Clean with
        {
            Patches = [.. Clean.Patches.Select((patch, index) => patch with { Rgb = fault(patch.Rgb, index) })],
        };

    private static ChartFit Fit(Func<Triple, int, Triple> fault) => ChartFit.Of(Measured, Spoil(fault), D65, new());

    private static string[] Codes(ChartFit fit, Severity least = Severity.Warning) =>
        [.. FitChecks.Of(fit).Where(finding => finding.Severity >= least).Select(finding => finding.Code)];

    /// <summary>The largest difference in a term of the balanced matrix from the clean capture's.</summary>
    private static double ProfileDistance(ChartFit fit)
    {
        double[] clean = Fit((rgb, _) => rgb).Solution.Model.Matrix.ToRowMajor();
        return fit.Solution.Model.Matrix.ToRowMajor().Zip(clean, (one, other) => Math.Abs(one - other)).Max();
    }

    private static void AssertMended(ChartFit fit) => Assert.InRange(ProfileDistance(fit), 0, 0.005);
}
