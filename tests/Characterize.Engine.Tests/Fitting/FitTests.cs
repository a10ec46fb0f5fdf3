using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Instruments;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Rendering;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;
using Characterize.Engine.Workflows;
using Characterize.Spectral.Sensors;
using CsCheck;

namespace Characterize.Engine.Tests.Fitting;

public sealed class FitTests : IDisposable
{
    private static readonly Light D65 = Light.Parse("D65");

    private readonly Scratch scratch = new();

    [Fact]
    public void OurSolverFindsMathNetsMinimum()
    {
        FitSample[] samples = SmiCalculator.Samples(
            ModelSensors.KodakDcs200,
            Samples.Chart.Reflectances,
            D65.Spectrum,
            Observer.Cie1931
        );
        ColorModel start = ColorModel.Of(ColorFitter.LeastSquares(samples)!.Value.WithRowSums(Triple.One));
        Expect.Near(
            MathNetFit.Of(samples, start).Coefficients,
            new ColorFitter().Fit(samples, start).Coefficients,
            1e-4
        );
    }

    [Fact]
    public void TheMatricesKeepWhiteExactly()
    {
        Calibration calibration = Fits.Calibrate(Fits.Readings(ModelSensors.KodakDcs200, "A", noise: 0.003), "A");
        Expect.Near(Light.Parse("A").White, calibration.CameraToXyz * calibration.Neutral, 1e-12);
        Expect.Near(Xyz.D50, calibration.ForwardMatrix.RowSums, 1e-12);
        Assert.Equal(1, (calibration.ColorMatrix * Xyz.D50).Max, 1e-12);
        Assert.True(
            calibration.DeltaE2000.Mean < calibration.LeastSquares.Mean
                && calibration.DeltaE2000.Mean < calibration.CrossValidated.Mean
        );
    }

    [Fact]
    public void AnyMixOfTheObserverHasAnSmiOf100() =>
        Gen.Double[0, 0.4]
            .Array[9]
            .Seeded()
            .Sample(
                terms =>
                {
                    Matrix3 mix = Matrix3.FromRowMajor(terms).Plus(Matrix3.Identity);
                    var sensor = new Sensor(
                        Enumerable
                            .Range(0, 3)
                            .Select(row =>
                                Spectrum.OfBands(band =>
                                    mix.Row(row).Dot(Triple.Of(k => Observer.Cie1931.Functions[k][band]))
                                )
                            )
                    );
                    Assert.Equal(
                        100,
                        SmiCalculator
                            .Of(
                                sensor,
                                Calibrator.Colored(Samples.Chart.Reflectances),
                                Illuminants.D55,
                                Observer.Cie1931
                            )!
                            .Value,
                        1e-6
                    );
                },
                iter: 20,
                threads: 1
            );

    [Fact]
    public void TheD5100HasItsPublishedSmi()
    {
        Sensor sensor = SensitivityFile.Read(Expect.Public("sensitivities/other/nikon_sensitivity.txt")).Sensor;
        Spectrum[] patches = Calibrator.Colored(
            Chart.Load(null, Expect.Public("reflectances/babelcolor_average.csv")).Reflectances
        );
        Assert.Equal(18, patches.Length);
        Expect.Near(
            [89.9, 93.8],
            [
                .. new[] { patches, StandardReflectances.Cie13Samples }.Select(set =>
                    SmiCalculator.Of(sensor, set, Illuminants.D55, Observer.Cie1931)!.Value
                ),
            ],
            0.4
        );
    }

    [Fact]
    public void CleanCapturesOfMeasuredCamerasGiveTheTruthAndNoWarning() =>
        Assert.All(Fits.Cameras.SelectMany(camera => ((string[])["A", "D65"]).Select(light => (camera, light))), shot =>
            AssertClean(shot.camera, shot.light)
        );

    [Theory]
    [InlineData("A")]
    [InlineData("D50")]
    [InlineData("TL84")]
    [InlineData("2300K")]
    public void CleanCapturesOfTheModelledCameraDoToo(string light) => AssertClean(ModelSensors.Typical, light);

    [Fact]
    public void TheChartRouteAndTheSpectralRouteAgree()
    {
        Calibration spectral = Calibrator.FromSensor(
            ModelSensors.KodakDcs200,
            D65,
            Training.Load(Chart.Current),
            Samples.Chart,
            new()
        );
        // Full 64×64 blocks: this camera's large matrix terms turn a small frame's noise into 0.2 of SMI.
        string capture = scratch.Capture(
            "d65.dng",
            scene: Scenes.Small with
            {
                Width = 1200,
                Height = 800,
            },
            sensor: ModelSensors.KodakDcs200
        );
        Calibration chart = Fits.Calibrate(
            new FrameSet(capture).Read(new(Samples.Chart), cancel: TestContext.Current.CancellationToken),
            "D65"
        );
        Expect.Near(spectral.ColorMatrix, chart.ColorMatrix, 0.03);
        Assert.Equal(spectral.Smi.Value, chart.Smi.Value, 0.3);
    }

    [Theory]
    [InlineData("A")]
    [InlineData("D65")]
    public void UnevenLightAndFlareAreTakenOut(string light)
    {
        Calibration clean = Fits.Calibrate(Fits.Readings(ModelSensors.KodakDcs200, light, noise: 3e-4), light);
        Calibration spoiled = Fits.Calibrate(
            Fits.Readings(ModelSensors.KodakDcs200, light, Scenes.Spoiled, noise: 3e-4),
            light
        );
        Assert.Equal(clean.DeltaE2000.Mean, spoiled.DeltaE2000.Mean, 0.05);
        Assert.Equal(0.016, spoiled.Flare, 0.002);
        Expect.Near(clean.ColorMatrix, spoiled.ColorMatrix, 0.005);
        Calibration plain = Fits.Calibrate(
            Fits.Readings(ModelSensors.KodakDcs200, light, Scenes.Spoiled, noise: 3e-4),
            light,
            new() { Corrections = Effects.None }
        );
        Assert.Equal((0, spoiled.Uncorrected!.DeltaE2000), (plain.Flare, plain.DeltaE2000));
    }

    [Theory]
    [InlineData(0.06, 0, "where there is glare")]
    [InlineData(0, 0.02, "coloured flare")]
    public void GlareOnOneSideAndColouredFlareAreTakenOut(double glare, double flare, string told)
    {
        ChartReadings clean = Fits.Readings(ModelSensors.Typical, "D65", noise: 3e-4);
        Triple white = Samples.Simulated("D65").Neutral * Scenes.Small.Exposure;
        Triple Stray(int patch) =>
            white
            * (
                Triple.One
                    * (
                        glare
                        * Math.Exp(
                            -Math.Pow(
                                (Samples.Chart.Layout.PositionOf(patch) - new Engine.Charts.Point(0, 1)).Length,
                                2
                            ) / 12
                        )
                    )
                + new Triple(1.3, 1, 0.6) * flare
            );
        ChartReadings spoiled = clean with
        {
            Patches = [.. clean.Patches.Select((patch, i) => patch with { Rgb = patch.Rgb + Stray(i) })],
        };
        Matrix3 truth = Fits.Calibrate(clean, "D65").ColorMatrix;
        double Miss(Calibration calibration) =>
            calibration.ColorMatrix.ToRowMajor().Zip(truth.ToRowMajor(), (a, b) => Math.Abs(a - b)).Max();
        Calibration corrected = Fits.Calibrate(spoiled, "D65");
        Assert.Contains(corrected.Corrections, correction => correction.Contains(told, StringComparison.Ordinal));
        Assert.InRange(
            Miss(corrected),
            0,
            Miss(
                Fits.Calibrate(
                    spoiled,
                    "D65",
                    new() { Corrections = Effects.Correctable & ~(Effects.Glare | Effects.Tint) }
                )
            ) / 2
        );
    }

    [Fact]
    public void DarkFramesAndFlatFieldsAreApplied()
    {
        Scene uneven = Scenes.Small with { Gradient = 0.4, Flare = 0.02 };
        Chart card = Samples.Chart with { Reflectances = [.. Enumerable.Repeat(Spectrum.Ones.Scale(0.6), 24)] },
            black = card with { Reflectances = [.. Enumerable.Repeat(Spectrum.Ones.Scale(0), 24)] };
        ChartReadings readings = new FrameSet(
            [scratch.Capture("1.dng", scene: uneven), scratch.Capture("2.dng", scene: uneven with { Seed = 2 })],
            [scratch.Capture("dark.dng", scene: uneven, chart: black)],
            [scratch.Capture("flat.dng", scene: uneven, chart: card)]
        ).Read(new(Samples.Chart), cancel: TestContext.Current.CancellationToken);
        Expect.Near(
            Samples.Simulated("D65").Patches.SelectMany(rgb => rgb.ToArray()),
            readings.Patches.SelectMany(patch => patch.Rgb.Vector.ToArray()),
            0.002
        );
        Assert.Equal(3, readings.Corrections.Count);
    }

    [Fact]
    public void BracketedFramesFillInWhatOneClips()
    {
        ChartReadings readings = new FrameSet(
            scratch.Capture("1.dng", scene: Scenes.Small with { Exposure = 1.6 }),
            scratch.Capture("2.dng")
        ).Read(new(Samples.Chart), cancel: TestContext.Current.CancellationToken);
        Expect.Near(
            Samples.Simulated("D65").Patches.Select(rgb => 2 * rgb.Second),
            readings.Patches.Select(patch => patch.Rgb.G),
            0.002
        );
        Assert.DoesNotContain(readings.Patches, patch => patch.IsClipped);
    }

    [Fact]
    public void WeightsPullTheFitAndExclusionsLeaveIt()
    {
        ChartReadings readings = Fits.Readings(ModelSensors.KodakDcs200, "D65");
        Calibration even = Fits.Calibrate(readings, "D65"),
            weighted = Fits.Calibrate(
                readings,
                "D65",
                new() { Weights = PatchWeights.Parse(Samples.Chart.Names, "Cyan,3-4", "light skin=50") }
            );
        Assert.InRange(weighted.Patches[1].DeltaE2000, 0, even.Patches[1].DeltaE2000 / 2);
        Assert.Equal([3, 4, 18], weighted.Patches.Where(patch => patch.Weight == 0).Select(patch => patch.Id));
    }

    [Fact]
    public void TheMapBeatsTheMatrixAndIsTame()
    {
        ProfileOutputs.Write(
            ChartProfiling.Run(
                [new(D65, new(scratch.Capture("d65.dng")))],
                new(new(Samples.Chart), new()),
                new(),
                false,
                null,
                TestContext.Current.CancellationToken
            ),
            new(scratch.Folder, null),
            TestContext.Current.CancellationToken
        );
        double Error(bool withMap) =>
            Converter.MeanError(
                scratch["profile.dcp"],
                ModelSensors.Typical,
                D65,
                StandardReflectances.MunsellChips,
                withMap
            );
        Assert.InRange(Error(true) / Error(false), 0, 0.8);
        CameraTransform transform = CameraTransform.Open(
            scratch["profile.dcp"],
            ModelSensors.Typical.Neutral(D65.Spectrum),
            null
        );
        HueSatMap map = transform.Map!;
        Expect.Near(Triple.One * 0.4, map.Apply(Triple.One * 0.4), 1e-12);
        Triple Mapped(double hue, double saturation) =>
            HueSatMap.ToHsv(map.Apply(HueSatMap.FromHsv(new(hue, saturation, 0.5))));
        for (double hue = 0; hue < 6; hue += 0.03)
        {
            Expect.Near(HueSatMap.FromHsv(new(hue, 1, 0.5)), map.Apply(HueSatMap.FromHsv(new(hue, 1, 0.5))), 1e-9);
            for (double saturation = 0.02; saturation < 0.98; saturation += 0.02)
                Assert.True(
                    Mapped(hue, saturation + 0.02).Second > Mapped(hue, saturation).Second
                        && Math.IEEERemainder(Mapped(hue + 0.03, saturation).First - Mapped(hue, saturation).First, 6)
                            > 0
                );
        }
        Triple led = ModelSensors.Typical.See(
            Spectrum.Of(nm => Math.Exp(-Math.Pow((nm - 445) / 12, 2))),
            Spectrum.Ones
        );
        Assert.True(transform.ToPcs(led / led.Max).Y >= 0);
    }

    [Fact]
    public void NoMapIsKeptWhereAMatrixIsExact() =>
        Assert.Null(
            Calibrator
                .FromSensor(new(Observer.Cie1931.Functions), D65, Training.Bundled, Samples.Chart, new())
                .HueSatMap
        );

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void NinetyFivePercentIntervalsHoldTheTruth(double tolerance)
    {
        const int Runs = 200;
        Calibration truth = Fits.Calibrate(
            Fits.Readings(ModelSensors.Typical, "D65"),
            "D65",
            new() { MatrixOnly = true }
        );
        ReflectanceReconstruction basis = ColorSet.UnderD50;
        var normal = new MathNet.Numerics.Distributions.Normal(0, tolerance, new Random(5));
        Calibration[] runs =
        [
            .. Enumerable
                .Range(0, Runs)
                .Select(seed =>
                {
                    Chart real = Samples.Chart with
                    {
                        Reflectances =
                        [
                            .. Samples.Chart.Reflectances.Zip(Samples.Labs, (shape, lab) =>
                                basis.FromShape(
                                    new Lab(
                                        lab.L + normal.Sample(),
                                        lab.A + normal.Sample(),
                                        lab.B + normal.Sample()
                                    ).ToXyz(Xyz.D50),
                                    shape
                                )
                            ),
                        ],
                    };
                    return Fits.Calibrate(
                        Fits.Readings(ModelSensors.Typical, "D65", chart: real, noise: 5e-4, seed: seed),
                        "D65",
                        new() { MatrixOnly = true, ReferenceTolerance = tolerance }
                    );
                }),
        ];
        double terms = runs.Average(run =>
            Enumerable
                .Range(0, 9)
                .Count(i =>
                    Math.Abs(run.ColorMatrix[i / 3, i % 3] - truth.ColorMatrix[i / 3, i % 3])
                    < 1.96 * run.Uncertainty!.ColorMatrix[i / 3, i % 3]
                ) / 9.0
        );
        double smi =
            runs.Count(run => Math.Abs(run.Smi.Value - truth.Smi.Value) < 1.96 * run.Smi.Uncertainty) / (double)Runs;
        TestContext.Current.TestOutputHelper!.WriteLine(
            Invariant($"Coverage: matrix terms {terms:0.000}, SMI {smi:0.000}")
        );
        Assert.All([terms, smi], share => Assert.InRange(share, 0.90, 0.99));
    }

    public void Dispose() => scratch.Dispose();

    private void AssertClean(Sensor camera, string light)
    {
        CaptureStudy study = CaptureStudy.Of(
            new(Light.Parse(light), new(scratch.Capture("clean.dng", light, sensor: camera))),
            new(new(Samples.Chart), new()),
            false,
            TestContext.Current.CancellationToken
        );
        Assert.Empty(
            study
                .Findings.Where(finding => finding.Severity > Engine.Diagnosis.Severity.Note)
                .Select(finding => finding.Message)
        );
        Solution exact = Solution.Of(
            FitProblem.Of(camera, Light.Parse(light), Samples.Chart.Reflectances, new()),
            Disturbance.None(Triple.One)
        );
        Expect.Near(Triple.One, ((CameraRgb)study.Fit!.Solution.Neutral).Normalized / exact.Neutral, 0.008);
        Assert.Equal(exact.Problem.Used.Average(exact.ErrorOf), study.Fit.MeanError, 0.05);
    }
}
