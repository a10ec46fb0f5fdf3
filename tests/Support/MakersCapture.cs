using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Rendering;
using Characterize.Engine.Results;
using Characterize.Engine.Tiff;
using Characterize.Spectral.Sensors;

namespace Characterize.Support;

/// <summary>A chart as a DNG from a maker, who gives matrices for A and D65 whatever lit the picture.</summary>
internal sealed record MakersCapture(Spectrum Lamp)
{
    public Sensor Sensor { get; init; } = ModelSensors.Typical;

    public bool HasMatrices { get; init; } = true;

    /// <summary>This unit's gains over those of the unit that the matrices were made on.</summary>
    public Triple UnitGains { get; init; } = Triple.One;

    /// <summary>Whether the camera balanced the white before digitising, and says so in AnalogBalance.</summary>
    public bool IsBalanced { get; init; }

    public Action<TiffWriter> More { get; init; } = _ => { };

    public static MakersCapture Under(string light) => new(Light.Parse(light).Spectrum);

    public byte[] Build()
    {
        Triple neutral = Sensor.Neutral(Lamp).Vector * UnitGains;
        Triple analogBalance = IsBalanced ? Triple.One * neutral.Max / neutral : Triple.One;
        Triple gains = analogBalance * UnitGains;
        var unit = new Sensor([.. Sensor.Channels.Select((curve, channel) => curve.Scale(gains[channel]))]);

        Scene scene = Scenes.Small;
        Simulator simulator = Simulator.Of(unit, new Light("lamp", Lamp, "the real lamp"), Samples.Chart, scene);
        var samples = new ushort[scene.Width * scene.Height];
        for (int y = 0; y < scene.Height; y++)
            simulator.FillRow(y, samples.AsSpan(y * scene.Width, scene.Width));

        return new DngBuilder(scene.Width, scene.Height, samples)
        {
            More = tags => Describe(tags, analogBalance),
        }.Build();
    }

    public Matrix3 ColorMatrix(string light)
    {
        FitProblem problem = FitProblem.Of(Sensor, Light.Parse(light), Samples.Chart.Reflectances, new FitOptions());
        return Calibration.ColorMatrixOf(Solution.Of(problem, Disturbance.None(Triple.One)).CameraToXyz);
    }

    private void Describe(TiffWriter tags, Triple analogBalance)
    {
        tags.Set(Tag.BlackLevel, TagType.Short, Simulator.Black);
        tags.Set(Tag.WhiteLevel, TagType.Short, Simulator.White);
        tags.Set(Tag.AnalogBalance, TagType.Rational, analogBalance.ToArray());
        if (HasMatrices)
        {
            DngCalibration[] pair =
            [
                new(DngIlluminant.Of(17), ColorMatrix("A")),
                new(DngIlluminant.D65, ColorMatrix("D65")),
            ];
            DngTags.Write(new DngProfile("the maker", pair), tags);
        }
        More(tags);
    }
}
