using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;
using Characterize.Spectral.Sensors;

namespace Characterize.Support;

/// <summary>A way in which a shoot goes wrong.</summary>
/// <param name="Name">In a few words.</param>
/// <param name="Code">The finding that names it.</param>
/// <param name="Spoil">Takes a clean shoot, a strength from 0 to 1, and the source of all its other choices.</param>
internal sealed record Fault(string Name, string Code, Func<SimulatedShoot, double, Random, SimulatedShoot> Spoil)
{
    public Func<SimulatedShoot, bool> CanBefall { get; init; } = _ => true;
}

/// <summary>Each fault's strengths run from one that hardly matters to one that nobody would miss.</summary>
internal static class Faults
{
    public static readonly Fault[] All =
    [
        new("Covered patches", "suspect-patch", Covered),
        new("A stain", "suspect-patch", Stained),
        new("Rough corners", "misplaced", Misplaced),
        new("Overexposure", "clipped", Overexposed),
        new("Tone curve", "non-linear", Toned),
        new("Black level", "black-level", WrongBlack),
        new("Flare", "flare", Flared),
        new("Glare", "flare", Glared),
        new("Specular included", "specular", Specular) { CanBefall = shoot => shoot.Reference.IsMeasured },
        new("Uneven light", "uneven-light", Uneven),
        new("A second lamp", "mixed-light", Mixed),
        new("Lens colour shading", "mixed-light", Shaded),
        new("Flicker", "flicker", Flickering),
        new("Infrared", "infrared", Leaking),
        new("Rendered picture", "rendered", Rendered),
        new("Wrong light", "light-mismatch", WrongLight) { CanBefall = shoot => shoot.Takes[0].MakersUnit is not null },
        new("Wrong edition", "edition", WrongEdition) { CanBefall = shoot => shoot.Reference.Edition == Chart.Older },
    ];

    public static Fault Named(string name) => All.Single(fault => fault.Name == name);

    public static double Between(this Random random, double least, double most) =>
        least + (most - least) * random.NextDouble();

    public static Point Direction(this Random random)
    {
        (double sin, double cos) = Math.SinCos(random.Between(0, Math.Tau));
        return new Point(cos, sin);
    }

    public static double Along(this Point point, Point direction) => point.X * direction.X + point.Y * direction.Y;

    /// <summary>Even in the logarithm, so that weak faults are as common as strong ones.</summary>
    private static double Size(double strength, double least, double most) => least * Math.Pow(most / least, strength);

    private static int Sign(this Random random) => 2 * random.Next(2) - 1;

    private static SimulatedShoot WithEither(this SimulatedShoot shoot, Random random, Func<Take, Take> change) =>
        shoot.WithOne(random.Next(shoot.Takes.Length), change);

    /// <summary>A disc of any colour, up to 2.6 pitches across.</summary>
    private static SimulatedShoot Covered(SimulatedShoot shoot, double strength, Random random)
    {
        ChartLayout layout = shoot.Reference.Layout;
        Point center = layout.PositionOf(random.Next(layout.Count)) + random.Direction() * random.Between(0, 0.4);
        double radius = Size(strength, 0.4, 1.3);
        var cover = new Cover(Samples.Dyes[random.Next(Samples.Dyes.Count)], spot =>
            (spot.Place - center).Length < radius
        );
        return shoot.WithEither(random, take => take with { Cover = cover });
    }

    /// <summary>One patch absorbs 5 to 40% more, evenly or mostly in the blue.</summary>
    private static SimulatedShoot Stained(SimulatedShoot shoot, double strength, Random random)
    {
        int stained = random.Next(shoot.Reference.Count);
        double depth = Size(strength, 0.05, 0.4);
        double edge = random.Between(480, 780);
        Spectrum filter = Spectrum.Of(nm => 1 - depth / (1 + Math.Exp((nm - edge) / 30)));

        Chart chart = shoot.Takes[0].Chart;
        Spectrum[] spectra = [.. chart.Reflectances.Select((patch, i) => i == stained ? patch.Times(filter) : patch)];
        return shoot.WithBoth(take => take with { Chart = chart with { Reflectances = spectra } });
    }

    /// <summary>The typed corners are 0.1 to 0.6 of a pitch off together, and a little each.</summary>
    private static SimulatedShoot Misplaced(SimulatedShoot shoot, double strength, Random random)
    {
        ChartLayout layout = shoot.Reference.Layout;
        Point shift = random.Direction() * Size(strength, 0.1, 0.6);
        int[] corners = [0, layout.Columns - 1, layout.Count - 1, layout.Count - layout.Columns];

        Point Typed(int patch) =>
            shoot.Takes[0].Ideal.Pose.ToPicture(layout.PositionOf(patch) + shift + random.Direction() * 0.08);
        return shoot with { Told = shoot.Told with { Corners = [.. corners.Select(Typed)] } };
    }

    private static SimulatedShoot Overexposed(SimulatedShoot shoot, double strength, Random random) =>
        shoot.WithEither(random, take => take with { Scene = take.Scene with { Exposure = Size(strength, 1.1, 4) } });

    /// <summary>A power of 1.02 to 2.2, or a shoulder that takes 3 to 40% off full scale.</summary>
    private static SimulatedShoot Toned(SimulatedShoot shoot, double strength, Random random)
    {
        double gamma = 1 + Size(strength, 0.02, 1.2);
        double Power(double level) => Math.CopySign(Math.Pow(Math.Abs(level), 1 / gamma), level);

        double bend = Size(strength, 0.03, 0.7);
        double Shoulder(double level) => level / (1 + bend * level * level);

        Func<double, double> response = random.Next(2) == 0 ? Power : Shoulder;
        return shoot.WithBoth(take => take with { Response = response });
    }

    /// <summary>By 0.05 to 2.5% of full scale, either way.</summary>
    private static SimulatedShoot WrongBlack(SimulatedShoot shoot, double strength, Random random)
    {
        double error = random.Sign() * Size(strength, 0.0005, 0.025);
        return shoot.WithBoth(take => take with { Response = level => level + error });
    }

    private static SimulatedShoot Flared(SimulatedShoot shoot, double strength, Random random) =>
        shoot.WithEither(random, take => take with { Stray = spot => take.Stray(spot) + Size(strength, 0.002, 0.08) });

    /// <summary>A lamp's blurred reflection, of 0.5 to 10% of white, somewhere on the chart or beside it.</summary>
    private static SimulatedShoot Glared(SimulatedShoot shoot, double strength, Random random)
    {
        Point center = random.Direction() * random.Between(0, 1.5);
        double width = random.Between(0.7, 1.5);
        double peak = Size(strength, 0.005, 0.1);
        double Glare(Spot spot) => peak * Bell((spot.OnChart - center).Length / width);

        return shoot.WithEither(random, take => take with { Stray = spot => take.Stray(spot) + Glare(spot) });
    }

    private static SimulatedShoot Specular(SimulatedShoot shoot, double strength, Random random)
    {
        double excess = Size(strength, 0.005, 0.05);
        Spectrum[] glossy = [.. shoot.Reference.Reflectances.Select(patch => Spectrum.OfBands(i => patch[i] + excess))];
        return shoot with { Told = shoot.Told with { Chart = shoot.Reference with { Reflectances = glossy } } };
    }

    /// <summary>A point lamp, 1.5 to 20 half-widths of the chart above it: the cosine and the inverse square.</summary>
    private static SimulatedShoot Uneven(SimulatedShoot shoot, double strength, Random random)
    {
        double height = Size(strength, 20, 1.5);
        Point foot = random.Direction() * (height * random.Between(0, 1));
        double Falling(Point unit) => Math.Pow(1 + Math.Pow((unit - foot).Length / height, 2), -1.5);

        // The technician exposes for the brightest part.
        double brightest = Falling(new Point(Math.Clamp(foot.X, -1, 1), Math.Clamp(foot.Y, -1, 1)));
        return shoot.WithEither(random, take => take with { Shade = spot => Falling(spot.OnChart) / brightest });
    }

    /// <summary>The other light from one side, where it adds 2 to 50%.</summary>
    private static SimulatedShoot Mixed(SimulatedShoot shoot, double strength, Random random)
    {
        int light = random.Next(2);
        Point side = random.Direction();
        double most = Size(strength, 0.02, 0.5);
        return shoot.WithOne(light, take =>
            take with
            {
                Scene = take.Scene with { Exposure = take.Scene.Exposure / (1 + 1.5 * most) },
                SecondLamp = SimulatedShoot.Lights[1 - light],
                SecondShade = spot => most * Math.Exp(spot.OnChart.Along(side) - 1),
            }
        );
    }

    /// <summary>Red falls by 2 to 25% at the frame's sides, and blue changes by up to half as much.</summary>
    private static SimulatedShoot Shaded(SimulatedShoot shoot, double strength, Random random)
    {
        Triple loss = new Triple(1, 0, random.Between(-0.2, 0.5)) * Size(strength, 0.02, 0.25);
        return shoot.WithBoth(take =>
            take with
            {
                Lens = spot => Triple.One - loss * spot.InFrame.Along(spot.InFrame),
            }
        );
    }

    /// <summary>Bands of 1 to 25% either way, from one to twenty in the frame's height.</summary>
    private static SimulatedShoot Flickering(SimulatedShoot shoot, double strength, Random random)
    {
        double depth = Size(strength, 0.01, 0.25);
        double bands = Size(random.NextDouble(), 1, 20);
        double phase = random.NextDouble();

        Take Banded(Take take)
        {
            double perHalfWidth = bands * take.Scene.Width / take.Scene.Height / 2;
            double Ripple(Spot spot) => Math.Sin(Math.Tau * (perHalfWidth * spot.InFrame.Y + phase));
            return take with { Shade = spot => take.Shade(spot) * (1 + depth * Ripple(spot)) / (1 + depth) };
        }

        return shoot.WithEither(random, Banded);
    }

    /// <summary>
    /// Beyond 700 nm each channel sees up to 30% of the green's peak, and the red one sees most. The least is a little
    /// more than ordinary cameras have, or than reconstructed spectra can tell from those.
    /// </summary>
    private static SimulatedShoot Leaking(SimulatedShoot shoot, double strength, Random random)
    {
        Sensor camera = shoot.Takes[0].Camera;
        Triple shares = new(1, random.Between(0.5, 1), random.Between(0.4, 1));
        double leak = Size(strength, shoot.Reference.IsMeasured ? 0.015 : 0.03, 0.3) * camera.Channels[1].Max;

        Spectrum Leak(Spectrum curve, int channel) =>
            Spectrum.OfBands(band =>
                curve[band] + leak * shares[channel] / (1 + Math.Exp((700 - Spectrum.WavelengthAt(band)) / 8))
            );

        var leaking = new Sensor(camera.Channels.Select(Leak));
        return shoot.WithBoth(take => take with { Camera = leaking });
    }

    private static SimulatedShoot Rendered(SimulatedShoot shoot, double strength, Random random)
    {
        RgbSpace[] spaces = [RgbSpace.Srgb, RgbSpace.AdobeRgb, RgbSpace.ProPhoto];
        RgbSpace space = spaces[random.Next(spaces.Length)];
        return shoot.WithBoth(take => take with { RenderedTo = space });
    }

    /// <summary>Tungsten or daylight of another temperature, 20 to 120 mireds off its name.</summary>
    private static SimulatedShoot WrongLight(SimulatedShoot shoot, double strength, Random random)
    {
        const double LeastDaylightMireds = 40;
        const double MostDaylightMireds = 250;

        int light = random.Next(2);
        double named = 1e6 / SimulatedShoot.Lights[light].Temperature.Kelvin;
        double mireds = Math.Max(LeastDaylightMireds, named + random.Sign() * Size(strength, 20, 120));
        bool isDaylight = light == 1 && mireds < MostDaylightMireds;

        Spectrum lamp = isDaylight ? Illuminants.Daylight(1e6 / mireds) : Illuminants.Planckian(1e6 / mireds);
        return shoot.WithOne(light, take => take with { Lamp = new Light("lamp", lamp, "another lamp") });
    }

    private static SimulatedShoot WrongEdition(SimulatedShoot shoot, double strength, Random random) =>
        shoot with
        {
            Told = shoot.Told with { Chart = shoot.Reference.OtherEdition! },
        };

    private static double Bell(double deviations) => Math.Exp(-deviations * deviations / 2);
}
