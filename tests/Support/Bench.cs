using System.Text;
using Characterize.Engine.Lighting;
using Characterize.Spectral.Sensors;
using MathNet.Numerics.Distributions;

namespace Characterize.Support;

/// <summary>Simulated instruments: the tables that a monochromator and a spectroradiometer would give.</summary>
internal static class Bench
{
    /// <summary>Cameras' responses to light, by name.</summary>
    public static readonly Dictionary<string, Func<double, double>> Responses = new()
    {
        ["linear"] = value => value,
        ["gamma"] = value => Math.Pow(value, 1 / 2.2),
        ["sRGB"] = RgbSpace.Srgb.Encode,
        ["sigmoid"] = value => 1.25 / (1 + Math.Exp((0.3 - value) / 0.25)) - 1.25 / (1 + Math.Exp(1.2)),
    };

    /// <summary>Eight dark readings, then five exposures at every <paramref name="step"/>th band.</summary>
    public static string Scan(Sensor camera, Func<double, double> response, int step = 1, double noise = 0.001)
    {
        var random = new Normal(0, noise, new Random(3));
        var table = new StringBuilder("wavelength,radiance,seconds,fNumber,R,G,B\n");
        void AddRow(double nm, double radiance, double seconds, Triple light)
        {
            var (red, green, blue) = light.Map(value => Math.Min(1, 0.02 + response(value) + random.Sample()));
            table.Append(Samples.Line(nm, radiance, seconds, 4, red, green, blue));
        }

        for (int dark = 0; dark < 8; dark++)
            AddRow(550, 0, 0.1, default);

        double peak = camera.Channels.Max(channel => channel.Max);
        for (int band = 0; band < Spectrum.Count; band += step)
        {
            double radiance = Math.Round(0.002 + 0.003 * band / 80, 5);
            Triple sensitivity = Triple.Of(k => camera.Channels[k][band]);
            foreach (double seconds in (double[])[0.05, 0.1, 0.2, 0.4, 0.8])
                AddRow(Spectrum.WavelengthAt(band), radiance, seconds, sensitivity * (radiance * seconds * 500 / peak));
        }
        return table.ToString();
    }

    /// <summary>
    /// A lens whose transmission departs from the 1/N² law, before a sensor with a small black error.
    /// </summary>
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
        var table = new StringBuilder("R,G,B,fNumber,seconds,iso,X,Y,Z\n");
        foreach (double fNumber in apertures)
        {
            foreach (Spectrum reflectance in Samples.Chart.Reflectances)
            {
                var (rgb, xyz) = Shoot(camera, reflectance, 50 * fNumber * fNumber, fNumber, 0.02, 100);
                var (red, green, blue) = rgb.Map(value => value * noise.Sample());
                table.Append(Samples.Line(red, green, blue, fNumber, 0.02, 100, xyz.X, xyz.Y, xyz.Z));
            }
        }
        return table.ToString();
    }

    /// <summary>A dark reading, then half stops up to clipping.</summary>
    public static string ExposureSeries(Func<double, double> response)
    {
        var gains = new Triple(0.5, 1, 0.7);
        var table = new StringBuilder("seconds,R,G,B\n");
        for (int halfStops = 0; halfStops < 23; halfStops++)
        {
            double seconds = halfStops == 0 ? 0 : Math.Round(0.001 * Math.Pow(2, halfStops / 2.0), 5);
            var (red, green, blue) = gains.Map(gain => Math.Min(1, response(gain * seconds)));
            table.Append(Samples.Line(seconds, red, green, blue));
        }
        return table.ToString();
    }
}
