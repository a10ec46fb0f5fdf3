using System.CommandLine;
using Characterize.Engine.Charts;
using Characterize.Engine.Sampling;

namespace Characterize.Cli.Options;

/// <summary>The options of every command that samples a chart.</summary>
internal sealed class ChartArguments(Verb verb)
{
    private readonly ChartChoice chart = new(verb);
    private readonly Option<string?> corners = verb.Text(
        "--corners",
        "x,y,x,y,x,y,x,y",
        "The centres of the corner patches (1, 6, 24, 19), in place of detection."
    );
    private readonly Option<string?> block = verb.Text(
        "--block",
        "N",
        $"The side of the block averaged in each patch [{SamplingOptions.UsualBlock}]."
    );
    private readonly Option<bool> plainMeans = verb.Flag("--no-robust-means", "Keep dust and hot pixels in the means.");
    private readonly CaptureArguments capture = new(verb);

    public SamplingOptions Read(Call call) =>
        new(chart.Read(call))
        {
            Capture = capture.Read(call),
            Corners = call.Numbers(corners, count: 8)?.Chunk(2).Select(xy => new Point(xy[0], xy[1])).ToArray(),
            Block = call.Integer(block, least: 2, most: 4096) ?? SamplingOptions.UsualBlock,
            RobustMeans = !call.Get(plainMeans),
        };
}
