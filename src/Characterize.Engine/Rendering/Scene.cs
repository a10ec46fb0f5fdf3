using Characterize.Engine.Captures;

namespace Characterize.Engine.Rendering;

/// <summary>How a simulated chart is posed, lit and exposed.</summary>
internal sealed record Scene
{
    public int Width { get; init; } = 1200;

    public int Height { get; init; } = 800;

    /// <summary>The chart's width as a share of what would just fit the frame.</summary>
    public double Fill { get; init; } = 0.8;

    /// <summary>How far the chart is turned, clockwise in the picture.</summary>
    public double Degrees { get; init; }

    public bool Mirrored { get; init; }

    /// <summary>How much larger one end of the chart looks than its middle.</summary>
    public double Perspective { get; init; }

    /// <summary>Barrel distortion, as the share by which the frame's corners are pulled in.</summary>
    public double Barrel { get; init; }

    /// <summary>A patch's height over its width.</summary>
    public double Aspect { get; init; } = 1;

    /// <summary>The perfect diffuser's level in its largest channel.</summary>
    public double Exposure { get; init; } = 0.8;

    /// <summary>The standard deviation of a pixel at full scale; photon noise falls from there.</summary>
    public double Noise { get; init; } = 0.005;

    /// <summary>The change in light from the first column of patches to the last.</summary>
    public double Gradient { get; init; }

    /// <summary>The loss of light from the chart's middle to its corner patches.</summary>
    public double Falloff { get; init; }

    /// <summary>Stray light on every pixel, as a share of the perfect diffuser's level.</summary>
    public double Flare { get; init; }

    /// <summary>The values are stored to the power of 1 over this.</summary>
    public double Gamma { get; init; } = 1;

    /// <summary>Patches that something covers, counted from 1.</summary>
    public IReadOnlyList<int> Hidden { get; init; } = [];

    public ColorPattern Pattern { get; init; } = ColorPattern.Parse("RGGB");

    public int Seed { get; init; } = 1;

    /// <summary>What the file says of the camera and its settings. It has no effect on the pixels.</summary>
    public CaptureInfo Shot { get; init; } =
        new()
        {
            Camera = "Simulated camera",
            FNumber = 5.6,
            Seconds = 1 / 60.0,
            Iso = 100,
        };
}
