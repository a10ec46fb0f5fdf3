using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Lighting;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Engine;

/// <summary>The main job, for programs.</summary>
public sealed class Characterizer
{
    /// <summary>A built-in chart's name or a layout file; null for the current ColorChecker 24.</summary>
    public string? Chart { get; init; }

    /// <summary>A file of the chart's measured colours.</summary>
    public string? Reference { get; init; }

    /// <summary>The camera's name, in place of the one in the captures.</summary>
    public string? Camera { get; init; }

    /// <summary>Leaves out the hue-saturation map.</summary>
    public bool MatrixOnly { get; init; }

    /// <summary>Leaves out the PDF, the HTML and the overlays.</summary>
    public bool NoReport { get; init; }

    private Paper? ReportPaper => NoReport ? null : Paper.A4;

    /// <summary>Profiles a camera from captures of a chart under any number of lights.</summary>
    /// <remarks>Of more than two, the DCP is for the pair nearest A and D65.</remarks>
    /// <param name="captures">
    /// Each light, as the command line names it, with a file. Files under one light are averaged.
    /// </param>
    /// <param name="outputFolder">Where the profile's files go; null writes nothing.</param>
    /// <param name="progress">Told of each stage.</param>
    /// <param name="cancellationToken">Stops the work, leaving earlier outputs whole.</param>
    /// <exception cref="Files.InputException">An input cannot be read, or an output cannot be written.</exception>
    public Characterization Profile(
        IEnumerable<(string Light, string File)> captures,
        string? outputFolder = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        using InputAccount inputs = InputAccount.Begin();
        LitFrames[] shots = GroupByLight(captures);
        var sampling = new SamplingOptions(Charts.Chart.Load(Chart, Reference));
        var settings = new ChartSettings(sampling, new FitOptions { MatrixOnly = MatrixOnly });
        OutputSettings? output = outputFolder is null ? null : new OutputSettings(outputFolder, ReportPaper);

        ProfileResult result = ChartProfiling.Run(
            shots,
            settings,
            new ProfileLabels(Camera),
            drawOverlays: output?.Report is not null,
            progress,
            cancellationToken
        );

        if (output is not null && result.IsUsable)
            ProfileOutputs.Write(result, output, cancellationToken);
        else if (output is not null)
            new ResultFolder(output.Folder).TellIfStanding(ListedResult.Profile);

        CameraProfile made = result.Profile;
        return new Characterization(made with { Findings = [.. made.Findings, .. inputs.OutputFindings] });
    }

    private static LitFrames[] GroupByLight(IEnumerable<(string Light, string File)> captures)
    {
        IEnumerable<IGrouping<string, string>> filesByLight = captures.GroupBy(
            capture => Light.Meant(capture.Light)?.Announced().Name ?? capture.Light,
            capture => capture.File
        );
        return [.. filesByLight.Select(files => new LitFrames(Light.Parse(files.Key), new FrameSet([.. files])))];
    }
}
