using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Spectral.Sensors;

namespace Characterize.Support;

/// <summary>Where a pixel lies.</summary>
/// <param name="Place">On the chart, in pitches.</param>
/// <param name="OnChart">From −1 at the first patch's centre to 1 at the last's, each way.</param>
/// <param name="InFrame">From the frame's centre, in half-widths of it.</param>
internal readonly record struct Spot(Point Place, Point OnChart, Point InFrame);

/// <summary>Something that lies on the chart.</summary>
internal sealed record Cover(Spectrum Reflectance, Func<Spot, bool> Hides);

/// <summary>
/// One picture of a chart, with whatever is wrong in it. The faults are physical ones, and share no code with the
/// model that corrects them. <see cref="TakeFile"/> makes a file of it.
/// </summary>
internal sealed record Take(Sensor Camera, Light Lamp, Chart Chart, Scene Scene)
{
    /// <summary>The lamp's level.</summary>
    public Func<Spot, double> Shade { get; init; } = _ => 1;

    public Light? SecondLamp { get; init; }

    /// <summary>The second lamp's luminance, over the first's in the middle of the chart.</summary>
    public Func<Spot, double> SecondShade { get; init; } = _ => 0;

    /// <summary>Stray light, as a share of the perfect diffuser.</summary>
    public Func<Spot, double> Stray { get; init; } = _ => 0;

    /// <summary>What the lens lets through in each channel.</summary>
    public Func<Spot, Triple> Lens { get; init; } = _ => Triple.One;

    public Cover? Cover { get; init; }

    /// <summary>From the level to what is stored, both as shares of full scale.</summary>
    public Func<double, double> Response { get; init; } = level => level;

    /// <summary>If set, the file is a linear TIFF that a converter developed into this space.</summary>
    public RgbSpace? RenderedTo { get; init; }

    /// <summary>The unit that the file's own matrices describe; null if it has none.</summary>
    public Sensor? MakersUnit { get; init; }

    public Simulator Ideal => Simulator.Of(Camera, Lamp, Chart, Scene);
}
