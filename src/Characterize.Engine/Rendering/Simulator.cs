using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Spectral.Sensors;
using MathNet.Numerics.Distributions;

namespace Characterize.Engine.Rendering;

/// <summary>
/// What a camera records of a chart, so that the right answer is known. Levels are shares of full scale.
/// <see cref="SimulatedDng"/> makes a file of it.
/// </summary>
internal sealed class Simulator
{
    /// <summary>The black level, in counts: one that 14-bit cameras commonly have.</summary>
    public const int Black = 512;

    /// <summary>The white level, in counts: the top of 14 bits.</summary>
    public const int White = 16383;

    /// <summary>A judgement: the frame is about as dark as a ColorChecker's black patch.</summary>
    private const double FrameReflectance = 0.035;

    /// <summary>A judgement: a dark grey wall, against which the frame shows.</summary>
    private const double SurroundReflectance = 0.12;

    /// <summary>What covers a hidden patch, in red, green and blue. A judgement: about a finger's colour.</summary>
    private static readonly Triple CoverReflectance = new(0.45, 0.33, 0.21);

    /// <summary>The noise in the dark over that at full scale. A judgement: photon noise rules any patch.</summary>
    private const double ReadNoiseShare = 0.03;

    private Simulator(Sensor sensor, Light light, ChartPose pose, Triple neutral, Triple[] patches)
    {
        Sensor = sensor;
        Light = light;
        Pose = pose;
        Neutral = neutral;
        Patches = patches;
    }

    public Sensor Sensor { get; }

    public Light Light { get; }

    public ChartPose Pose { get; }

    public Scene Scene => Pose.Scene;

    /// <summary>The camera's response to the light, with its largest channel at 1.</summary>
    public Triple Neutral { get; }

    /// <summary>What each patch reads under even light, without flare or noise.</summary>
    public Triple[] Patches { get; }

    /// <summary>The patches' centres, in pixels.</summary>
    public Point[] Centers =>
        [.. Enumerable.Range(0, Pose.Layout.Count).Select(patch => Pose.ToPicture(Pose.Layout.PositionOf(patch)))];

    public static Simulator Of(Sensor sensor, Light light, Chart chart, Scene scene)
    {
        Limits.CheckImageSize("--size", scene.Width, scene.Height);

        Triple neutral = sensor.Neutral(light.Spectrum);
        double gain = scene.Exposure / neutral.Max;
        Triple[] patches = [.. chart.Reflectances.Select(patch => sensor.See(patch, light.Spectrum).Vector * gain)];
        return new Simulator(sensor, light, ChartPose.Of(chart.Layout, scene), neutral / neutral.Max, patches);
    }

    /// <summary>What a patch reads in this scene, without noise.</summary>
    public Triple Reading(int patch)
    {
        Triple flare = Neutral * (Scene.Exposure * Scene.Flare);
        return Patches[patch] * ShadeAt(Pose.Layout.PositionOf(patch)) + flare;
    }

    /// <summary>One row of the mosaic, in counts. Rows can be filled in any order, and at once.</summary>
    public void FillRow(int y, Span<ushort> row)
    {
        Random random = RandomForRow(y);
        Triple diffuser = Neutral * Scene.Exposure;

        for (int x = 0; x < row.Length; x++)
        {
            int channel = Scene.Pattern[y, x];
            double white = diffuser[channel];
            Point place = Pose.ToChart(new Point(x, y));

            double level = LevelAt(place, channel, white) + Scene.Flare * white;
            row[x] = ToCounts(AddNoise(level, random));
        }
    }

    /// <summary>
    /// Neighbouring seeds give <see cref="Random"/> related sequences, so the seed and the row are scrambled first.
    /// </summary>
    private Random RandomForRow(int y)
    {
        // Large odd numbers with well-mixed bits; both are constants of SplitMix64.
        const ulong FirstMultiplier = 0x9E3779B97F4A7C15;
        const ulong SecondMultiplier = 0xBF58476D1CE4E5B9;

        ulong bits = ((ulong)Scene.Seed << 32) | (uint)y;
        bits *= FirstMultiplier;
        bits ^= bits >> 29;
        bits *= SecondMultiplier;
        return new Random((int)(bits >> 33));
    }

    /// <summary><paramref name="white"/> is the perfect diffuser's level in this channel.</summary>
    private double LevelAt(Point place, int channel, double white)
    {
        if (!Pose.IsOnChart(place))
            return SurroundReflectance * white;

        double shade = ShadeAt(place);
        int patch = Pose.PatchAt(place);
        if (patch == ChartPose.NoPatch)
            return FrameReflectance * white * shade;
        if (Scene.Hidden.Contains(patch + 1))
            return CoverReflectance[channel] * white * shade;

        return Patches[patch][channel] * shade;
    }

    /// <summary>The light at a place over that in the chart's middle.</summary>
    private double ShadeAt(Point place)
    {
        Point unit = Pose.ToUnit(place);
        double gradient = 1 + Scene.Gradient * unit.X / 2;
        double falloff = 1 - Scene.Falloff * (unit.X * unit.X + unit.Y * unit.Y) / 2;
        return Math.Max(0, gradient * falloff);
    }

    /// <summary>Photon noise, whose variance goes with the level, and read noise, which is the same at any.</summary>
    private double AddNoise(double level, Random random)
    {
        if (Scene.Noise == 0)
            return level;

        double deviation = Scene.Noise * Math.Sqrt(level + ReadNoiseShare * ReadNoiseShare);
        return level + Normal.Sample(random, 0, deviation);
    }

    private ushort ToCounts(double level)
    {
        double encoded = Scene.Gamma == 1 ? level : Math.CopySign(Math.Pow(Math.Abs(level), 1 / Scene.Gamma), level);
        return (ushort)Math.Clamp(Math.Round(Black + encoded * (White - Black)), 0, White);
    }
}
