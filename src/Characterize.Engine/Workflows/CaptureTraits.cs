using Characterize.Engine.Captures;
using Characterize.Engine.Checks;
using Characterize.Engine.Profiles;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Workflows;

/// <summary>What a study needs of a capture, besides its readings.</summary>
internal sealed record CaptureTraits(MakersMatrices? Matrices, RenderedCheck Rendering)
{
    /// <summary>Those of a table of readings.</summary>
    public static CaptureTraits None { get; } = new(Matrices: null, new RenderedCheck());

    public static CaptureTraits Of(Capture capture) => new(MakersMatrices.Of(capture), RenderedCheck.For(capture));

    public static CaptureTraits Recall(string path, SamplingOptions options)
    {
        CaptureTraits Open()
        {
            using Capture capture = CaptureReader.Open(path, options.Capture);
            return Of(capture);
        }

        return options.Recall(path, Open);
    }
}
