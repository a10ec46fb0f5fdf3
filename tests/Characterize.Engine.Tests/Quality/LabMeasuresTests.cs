using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Quality;
using Characterize.Engine.Rendering;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Characterize.Engine.Tests.Quality;

public sealed class LabMeasuresTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0.3)]
    public void SignalToNoiseIsTheSimulatorsForOneFrameWhateverTheShading(int frames, double gradient)
    {
        var scene = new Scene { Noise = 0.01, Gradient = gradient };
        string[] files =
        [
            .. Enumerable
                .Range(1, frames)
                .Select(seed => scratch.Capture($"{seed}.dng", "D65", scene with { Seed = seed })),
        ];
        Calibration calibration = Calibrate(files);

        Assert.Equal([19, 20, 21, 22, 23, 24], calibration.SignalToNoise!.Select(grey => grey.Id));
        foreach (GreyNoise grey in calibration.SignalToNoise!)
        {
            Triple signal = calibration.Patches[grey.Id - 1].Rgb.Vector;
            Triple noise = signal.Map(level => scene.Noise * Math.Sqrt(level + 0.03 * 0.03));
            Expect.Near((signal / noise).Map(Decibels), grey.Raw, 0.7);

            // Noisy pixels, put through the matrix one by one.
            var normal = new Normal(new Random(1));
            Triple[] pixels =
            [
                .. Enumerable.Range(0, 4000).Select(_ => signal + noise.Map(sigma => sigma * normal.Sample())),
            ];
            double RatioOf(Func<Triple, double> output) =>
                Decibels(pixels.Average(output) / pixels.Select(output).StandardDeviation());

            Triple inSrgb = Triple.Of(channel =>
                RatioOf(pixel => (calibration.SrgbRotation * (pixel * calibration.Multipliers))[channel])
            );
            Expect.Near(inSrgb, grey.Srgb, 0.7);
            Assert.Equal(RatioOf(pixel => (calibration.CameraToXyz * pixel).Y), grey.Luminance, 0.7);
        }
    }

    [Fact]
    public void ReadingsFromATableHaveNoSignalToNoise() =>
        Assert.Null(Calibrate(scratch.Write("readings.csv", Samples.ReadingsCsv())).SignalToNoise);

    [Fact]
    public void NineTermsRecoverAMatrixThatMissesWhite()
    {
        // A colorimetric camera, whose neutral is misjudged by known factors.
        Light light = Light.Parse("D65");
        Matrix3 xyzToCamera = RgbSpace.ProPhoto.RgbToXyz.Inverse();
        PatchReading[] readings =
        [
            .. Samples.Chart.Reflectances.Select(reflectance => new PatchReading(
                CameraRgb.From(xyzToCamera * Observer.Cie1931.See(reflectance, light.Spectrum))
            )),
        ];
        Triple neutral = xyzToCamera * light.White * new Triple(1.03, 1, 0.96);
        FitProblem problem = FitProblem.Of(light, Samples.Chart.Reflectances, readings, null, new()) with
        {
            KnownNeutral = neutral,
        };

        UnconstrainedFit free = UnconstrainedFitter.Fit(
            Solution.Of(problem, Engine.Corrections.Disturbance.None(neutral))
        );

        Triple white = RgbSpace.ProPhoto.RgbToXyz * neutral;
        Expect.Near(RgbSpace.ProPhoto.RgbToXyz.Scale(neutral.Max / white.Y), free.CameraToXyz, 1e-4);
        Expect.Near(Xyz.From(white / white.Y).ToLab(light.White).Vector, free.White.Vector, 0.01);
        Assert.InRange(free.DeltaE2000.Max, 0, 0.01);
    }

    public void Dispose() => scratch.Dispose();

    private static double Decibels(double ratio) => 20 * Math.Log10(ratio);

    private static Calibration Calibrate(params string[] files)
    {
        ChartReadings readings = new FrameSet(files).Read(
            new(Samples.Chart),
            cancel: TestContext.Current.CancellationToken
        );
        return Calibrator.FromChart(
            ChartFit.Of(Samples.Chart, readings, Light.Parse("D65"), new() { MatrixOnly = true })
        );
    }
}
