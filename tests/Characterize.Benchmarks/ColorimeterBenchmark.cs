using Characterize.Engine.Instruments;
using Characterize.Engine.Results;
using Characterize.Engine.Workflows;
using Characterize.Spectral.Sensors;

namespace Characterize.Benchmarks;

/// <summary>Simulated cameras, calibrated on a chart at four apertures, read new colours at another exposure.</summary>
internal static class ColorimeterBenchmark
{
    /// <summary>In cd/m².</summary>
    private const double WhiteLuminance = 2500;

    private static readonly Exposure NewExposure = new(6.3, 0.004, 400);

    public static void Run(Sensor[] cameras, IReadOnlyList<Spectrum> testSet)
    {
        ColorimeterErrors[] errors = Array.ConvertAll(cameras, camera => ErrorsOf(camera, testSet));
        double deltaE = errors.Average(camera => camera.DeltaE2000.Mean);
        double luminance = errors.Average(camera => camera.Luminance);
        Console.WriteLine(Invariant($"\nAs colorimeters: mean ΔE00 {deltaE:0.00}, luminance {100 * luminance:0.0}%"));
    }

    private static ColorimeterErrors ErrorsOf(Sensor camera, IReadOnlyList<Spectrum> testSet)
    {
        using var scratch = new Scratch();
        string table = scratch.Write("table.csv", Bench.ColorimeterTable(camera, 2.8, 4, 5.6, 8));
        ColorimeterCalibration meter = new InstrumentCalibrating(new())
            .Calibrate(table, new BasicProfileSource(null), Provenance.Here)
            .Calibration;

        ColorEstimate Read(Spectrum reflectance)
        {
            (Triple rgb, Xyz truth) = Bench.Shoot(
                camera,
                reflectance,
                WhiteLuminance,
                NewExposure.FNumber,
                NewExposure.Seconds,
                NewExposure.Iso
            );
            Xyz white = Xyz.From(RgbSpace.Srgb.White.Vector * WhiteLuminance);
            return new ColorEstimate(truth, meter.Model.Measure(rgb, NewExposure), white);
        }

        return ColorimeterErrors.Of([.. testSet.Select(Read)]);
    }
}
