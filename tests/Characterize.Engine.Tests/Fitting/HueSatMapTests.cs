using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Workflows;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.Fitting;

public sealed class HueSatMapTests : IDisposable
{
    private static readonly Light D65 = Light.Parse("D65");

    private readonly Scratch scratch = new();

    [Fact]
    public void TheMapBeatsTheMatrixAndIsTame()
    {
        CancellationToken cancel = TestContext.Current.CancellationToken;
        ProfileResult result = ChartProfiling.Run(
            [new(D65, new(scratch.Capture("d65.dng")))],
            new(new(Samples.Chart), new()),
            new(),
            false,
            null,
            cancel
        );
        ProfileOutputs.Write(result, new(scratch.Folder, null), cancel);
        string dcp = scratch["profile.dcp"];

        double Error(bool withMap) => Converter.MeanError(dcp, ModelSensors.Typical, D65, Samples.Dyes, withMap);
        Assert.InRange(Error(withMap: true) / Error(withMap: false), 0, 0.8);

        CameraTransform transform = CameraTransform.Open(dcp, ModelSensors.Typical.Neutral(D65.Spectrum), null);
        HueSatMap map = transform.Map!;
        Triple grey = Triple.One * 0.4;
        Expect.Near(grey, map.Apply(grey), 1e-12);
        for (double hue = 0; hue < 6; hue += 0.03)
        {
            Triple saturated = HueSatMap.FromHsv(new(hue, 1, 0.5));
            Expect.Near(saturated, map.Apply(saturated), 1e-9);
            for (double saturation = 0.02; saturation < 0.98; saturation += 0.02)
                AssertKeepsOrder(map, hue, saturation);
        }

        Spectrum blueLed = Spectrum.Of(nm => Math.Exp(-Math.Pow((nm - 445) / 12, 2)));
        Triple led = ModelSensors.Typical.See(blueLed, Spectrum.Ones);
        Assert.True(transform.ToPcs(led / led.Max).Y >= 0);
    }

    [Fact]
    public void NoMapIsKeptWhereAMatrixIsExact() =>
        Assert.Null(
            Calibrator
                .FromSensor(new(Observer.Cie1931.Functions), D65, Training.Bundled, Samples.Chart, new())
                .HueSatMap
        );

    public void Dispose() => scratch.Dispose();

    /// <summary>A step up in hue or in saturation must still be one after the map.</summary>
    private static void AssertKeepsOrder(HueSatMap map, double hue, double saturation)
    {
        Triple Mapped(double h, double s) => HueSatMap.ToHsv(map.Apply(HueSatMap.FromHsv(new(h, s, 0.5))));
        var (mappedHue, mappedSaturation, _) = Mapped(hue, saturation);
        var (nextHue, _, _) = Mapped(hue + 0.03, saturation);
        var (_, nextSaturation, _) = Mapped(hue, saturation + 0.02);

        Assert.True(Math.IEEERemainder(nextHue - mappedHue, 6) > 0);
        Assert.True(nextSaturation > mappedSaturation);
    }
}
