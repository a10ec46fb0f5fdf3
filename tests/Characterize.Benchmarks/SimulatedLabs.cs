using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;
using Characterize.Spectral.Sensors;
using MathNet.Numerics.Distributions;

namespace Characterize.Benchmarks;

/// <summary>Clean shoots as a careful lab makes them, in which nothing is quite ideal.</summary>
internal static class SimulatedLabs
{
    // Standard deviations in L*, a* and b*: what the tool assumes of a chart, with and without its owner's measurement.
    private const double OffOwnMeasurement = ReferenceOrigin.OwnTolerance;
    private const double OffItsEdition = 0.3;

    /// <summary>A standard deviation of the red and blue gains between the units of one model.</summary>
    private const double UnitSpread = 0.015;

    /// <summary>In mireds: 2% in white balance. A lamp that is 3% off would not be clean.</summary>
    private const double LargestLampError = 5;

    private const double LargestGradient = 0.02;
    private const double LargestFlare = 0.002;

    private static readonly RealChart[] Charts =
    [
        new(Measured("babelcolor_average.csv"), Chart.Older),
        new(Measured("cc24_ref-new.cie"), Chart.Current),
    ];

    /// <summary>Half of the labs have measured their chart, and three in four have files with matrices.</summary>
    public static SimulatedShoot Clean(Sensor camera, Random random)
    {
        RealChart real = Charts[random.Next(Charts.Length)];
        bool isMeasured = random.Next(2) == 0;
        Chart inPicture = real.Spectra.Strayed(new Normal(0, isMeasured ? OffOwnMeasurement : OffItsEdition, random));
        Chart reference = isMeasured
            ? real.Spectra with
            {
                ReferenceTolerance = ReferenceOrigin.OwnTolerance,
            }
            : Chart.Load(real.Edition);

        Sensor? makersUnit = random.Next(4) == 0 ? null : AnotherUnit(camera, random);
        Scene scene = Pose(random);
        Take TakeUnder(Light light)
        {
            Point slope = random.Direction() * random.Between(0, LargestGradient / 2);
            double flare = random.Between(0, LargestFlare);
            Scene exposed = scene with { Exposure = random.Between(0.55, 0.9), Seed = random.Next() };
            return new Take(camera, LampFor(light, random), inPicture, exposed)
            {
                Shade = spot => 1 + spot.OnChart.Along(slope),
                Stray = _ => flare,
                MakersUnit = makersUnit,
            };
        }

        return new SimulatedShoot([.. SimulatedShoot.Lights.Select(TakeUnder)], new SamplingOptions(reference));
    }

    private static Chart Measured(string name) => Chart.Load(null, Path.Combine(Corpus.Folder, "reflectances", name));

    private static Scene Pose(Random random) =>
        new()
        {
            Width = 720,
            Height = 480,
            Fill = random.Between(0.85, 0.95),
            Degrees = random.Between(-3, 3) + 180 * random.Next(2),
            Perspective = random.Between(-0.03, 0.03),
            Noise = random.Between(0.003, 0.008),
        };

    private static Sensor AnotherUnit(Sensor camera, Random random)
    {
        var gain = new Normal(1, UnitSpread, random);
        return new Sensor(
            camera.Channels.Select((curve, channel) => channel == 1 ? curve : curve.Scale(gain.Sample()))
        );
    }

    /// <summary>Through a filter that shifts it by some mireds, by Wien's law.</summary>
    private static Light LampFor(Light named, Random random)
    {
        const double SecondRadiationConstant = 14.388; // In nm per mired.

        double mireds = random.Between(-LargestLampError, LargestLampError);
        Spectrum filter = Spectrum.Of(nm => Math.Exp(-SecondRadiationConstant * mireds / nm));
        return new Light(named.Name, named.Spectrum.Times(filter), named.Description);
    }

    private sealed record RealChart(Chart Spectra, string Edition);
}
