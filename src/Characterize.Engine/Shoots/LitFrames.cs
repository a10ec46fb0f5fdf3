using Characterize.Engine.Lighting;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Shoots;

/// <summary>A light and the files shot under it.</summary>
internal sealed record LitFrames(Light Light, FrameSet Frames)
{
    public IEnumerable<string> AllFiles => Frames.AllFiles.Concat(Light.Path is null ? [] : [Light.Path]);
}
