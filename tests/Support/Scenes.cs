using Characterize.Engine.Rendering;

namespace Characterize.Support;

/// <summary>The simulated scenes that tests start from.</summary>
internal static class Scenes
{
    /// <summary>The smallest frame whose patches are large enough to draw no warning.</summary>
    public static Scene Small { get; } =
        new()
        {
            Width = 600,
            Height = 400,
            Fill = 0.92,
        };

    public static Scene Spoiled { get; } = Small with { Gradient = 0.25, Falloff = 0.12, Flare = 0.015 };
}
