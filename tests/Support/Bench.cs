using Characterize.Engine.Lighting;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;
using MathNet.Numerics.Distributions;

namespace Characterize.Support;

/// <summary>Simulated instruments: the tables that a monochromator and a spectroradiometer would give.</summary>
internal static class Bench
{
    public static string Scan(Sensor camera, Func<double, double> response, int step = 1, double noise = 0.001)
    {
        var random = new Normal(0, noise, new Random(3));
        double peak = camera.Channels.Max(channel => channel.Max);
        string Row(double nm, double radiance, double seconds, Triple light) =>
            Samples.Line([
                nm,
                radiance,
                seconds,
                4,
                .. light.Map(value => Math.Min(1, 0.02 + response(value) + random.Sample())).ToArray().Cast<object>(),
            ]);
        return "wavelength,radiance,seconds,fNumber,R,G,B\n"
            + string.Concat(Enumerable.Range(0, 8).Select(_ => Row(550, 0, 0.1, default)))
            + string.Concat(
                Enumerable
                    .Range(0, 80 / step + 1)
                    .Select(i => i * step)
                    .SelectMany(band =>
                        ((double[])[0.05, 0.1, 0.2, 0.4, 0.8]).Select(seconds =>
                        {
                            double radiance = Math.Round(0.002 + 0.003 * band / 80, 5);
                            return Row(
                                Spectrum.WavelengthAt(band),
                                radiance,
                                seconds,
                                Triple.Of(k => camera.Channels[k][band]) * (radiance * seconds * 500 / peak)
                            );
                        })
                    )
            );
    }

    /// <summary>A lens whose transmission departs from the 1/N² law, before a sensor with a small black error.</summary>
    public static (Triple Rgb, Xyz Xyz) Shoot(
        Sensor camera,
        Spectrum reflectance,
        double whiteLuminance,
        double fNumber,
        double seconds,
        double iso
    )
    {
        Spectrum light = Light.Parse("D65").Spectrum;
        Triple rgb =
            camera.See(reflectance, light).Vector
            / camera.Neutral(light).G
            * (whiteLuminance * seconds * iso / 100 * 0.9 / (fNumber * fNumber + 0.6 * fNumber + 0.5));
        return (rgb + Triple.One * 0.001, Observer.Cie1931.See(reflectance, light).Vector * whiteLuminance);
    }

    public static string ColorimeterTable(Sensor camera, params double[] apertures)
    {
        var noise = new Normal(1, 0.003, new Random(4));
        return "R,G,B,fNumber,seconds,iso,X,Y,Z\n"
            + string.Concat(
                apertures.SelectMany(n =>
                    Samples.Chart.Reflectances.Select(reflectance =>
                        Shoot(camera, reflectance, 50 * n * n, n, 0.02, 100) is var (rgb, xyz)
                            ? Samples.Line([
                                .. rgb.Map(value => value * noise.Sample()).ToArray().Cast<object>(),
                                n,
                                0.02,
                                100,
                                xyz.X,
                                xyz.Y,
                                xyz.Z,
                            ])
                            : ""
                    )
                )
            );
    }

    public static string ExposureSeries(Func<double, double> response) =>
        "seconds,R,G,B\n"
        + string.Concat(
            Enumerable
                .Range(0, 23)
                .Select(i => i == 0 ? 0 : Math.Round(0.001 * Math.Pow(2, i / 2.0), 5))
                .Select(seconds =>
                    Samples.Line([
                        seconds,
                        .. new Triple(0.5, 1, 0.7)
                            .Map(gain => Math.Min(1, response(gain * seconds)))
                            .ToArray()
                            .Cast<object>(),
                    ])
                )
        );
}
