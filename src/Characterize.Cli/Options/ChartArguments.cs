using System.CommandLine;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using Characterize.Engine.Reports;
using Characterize.Engine.Sampling;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Options;

/// <summary>Which chart it is.</summary>
internal sealed class ChartChoice(Verb verb)
{
    private readonly Option<string?> chart = verb.Text(
        "--chart",
        "CHART",
        $"{Chart.Current} (the default), {Chart.Older}, {string.Join(", ", ChartLayout.BuiltIn)}, or a layout file."
    );
    private readonly Option<string?> reference = verb.Text(
        "--reference",
        "FILE",
        "Your measurements of the chart: spectra, XYZ or L*a*b*."
    );

    public Chart Read(Call call) => Chart.Load(call.Get(chart), call.Get(reference));

    public IEnumerable<string> Files(Call call) =>
        new[] { call.Get(chart), call.Get(reference) }.OfType<string>().Where(File.Exists);
}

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

    public ChartSettings Read(Call call) =>
        new(
            new SamplingOptions(chart.Read(call))
            {
                Capture = capture.Read(call),
                Corners = call.Numbers(corners, 8)?.Chunk(2).Select(pair => new Point(pair[0], pair[1])).ToArray(),
                Block = call.Integer(block, 2, 4096) ?? SamplingOptions.UsualBlock,
                RobustMeans = !call.Get(plainMeans),
            },
            new FitOptions()
        )
        {
            Files = [.. chart.Files(call), .. new[] { capture.File(call) }.OfType<string>()],
        };
}
