using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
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

    /// <summary>Profiles a camera from captures of a chart under one or two lights.</summary>
    /// <param name="captures">Each light, as the command line names it, with a file. Files under one light are averaged.</param>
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
        LitFrames[] shots =
        [
            .. captures
                .GroupBy(capture => Light.Named(capture.Light)?.Name ?? capture.Light, capture => capture.File)
                .Select(files => new LitFrames(Light.Parse(files.Key), new FrameSet([.. files]))),
        ];
        var settings = new ChartSettings(
            new SamplingOptions(Charts.Chart.Load(Chart, Reference)),
            new FitOptions { MatrixOnly = MatrixOnly }
        )
        {
            Files = [.. new[] { Chart, Reference }.OfType<string>().Where(File.Exists)],
        };
        ProfileResult result = ChartProfiling.Run(
            shots,
            settings,
            new ProfileLabels(Camera),
            drawOverlays: outputFolder is not null && !NoReport,
            progress,
            cancellationToken
        );
        if (outputFolder is not null && result.Profile.Calibrations.Count > 0)
            ProfileOutputs.Write(
                result,
                new OutputSettings(outputFolder, NoReport ? null : Reports.Paper.A4),
                cancellationToken
            );
        return new Characterization(result.Profile);
    }
}

/// <summary>The outcome of profiling a camera.</summary>
public sealed class Characterization
{
    private readonly CameraProfile profile;

    internal Characterization(CameraProfile profile) => this.profile = profile;

    /// <summary>One for each light, the warm one first; none if a finding is an error.</summary>
    public IReadOnlyList<LightCalibration> Calibrations =>
        [.. profile.Calibrations.Select(calibration => new LightCalibration(calibration))];

    /// <summary>What the technician should know.</summary>
    public IReadOnlyList<Finding> Findings => profile.Findings;

    /// <summary>Reads a stored profile.json.</summary>
    /// <exception cref="Files.InputException">The file is not a whole profile.</exception>
    public static Characterization Load(string path) => new(ProfileFile.Read(path));

    /// <summary>The text of profile.json, which holds every figure.</summary>
    public string ToJson() => ProfileFile.ToText(profile);
}

/// <summary>The main figures under one light.</summary>
public sealed class LightCalibration
{
    private readonly Calibration calibration;

    internal LightCalibration(Calibration calibration) => this.calibration = calibration;

    /// <summary>The light's name.</summary>
    public string Light => calibration.Light.Name;

    /// <summary>The raw response to the perfect diffuser; its largest value is 1.</summary>
    public CameraRgb Neutral => calibration.Neutral;

    /// <summary>DNG's ColorMatrix: XYZ to camera.</summary>
    public Matrix3 ColorMatrix => calibration.ColorMatrix;

    /// <summary>DNG's ForwardMatrix: white-balanced camera to XYZ D50.</summary>
    public Matrix3 ForwardMatrix => calibration.ForwardMatrix;

    /// <summary>The DSC/SMI on the chart's coloured patches.</summary>
    public double Smi => calibration.Smi.Value;

    /// <summary>The matrix's mean CIEDE2000 on the patches that it was fitted to.</summary>
    public double MeanDeltaE2000 => calibration.DeltaE2000.Mean;
}
