using System.Diagnostics.CodeAnalysis;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Lighting;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tables;
using Characterize.Engine.Workflows;

namespace Characterize.Engine;

/// <summary>Makes, verifies and embeds profiles, for programs.</summary>
/// <remarks>
/// It never changes, and several threads may call it at once, each with its own output. A capture that cannot be used
/// gives a result whose findings say why; an input that cannot be read throws <see cref="InputException"/>.
/// </remarks>
public sealed class Characterizer
{
    /// <summary>A built-in chart's name or a layout file; null for the current ColorChecker 24.</summary>
    public string? Chart { get; init; }

    /// <summary>A file of the chart's measured colours.</summary>
    public string? Reference { get; init; }

    /// <summary>What the captures' files don't say of themselves, as headerless dumps don't.</summary>
    public RawFormat? Format { get; init; }

    /// <summary>The camera's name in a new profile, in place of the one in the captures.</summary>
    public string? Camera { get; init; }

    /// <summary>The camera's serial number in a new profile, in place of the one in the captures.</summary>
    public string? SerialNumber { get; init; }

    /// <summary>The lens in a new profile, in place of the one in the captures.</summary>
    public string? Lens { get; init; }

    /// <summary>The name that converters list a new profile by; null for its lights, lens and serial number.</summary>
    public string? ProfileName { get; init; }

    /// <summary>A new profile's copyright notice.</summary>
    public string? Copyright { get; init; }

    /// <summary>
    /// Up to three lights that a DCP made from shots is for, shot or not. If there are none, it is for the shot ones.
    /// </summary>
    public IReadOnlyList<string> DcpLights
    {
        get;
        init => field = Given.Copy(value);
    } = [];

    /// <summary>Leaves out the hue-saturation map, of a new profile or of one that is verified.</summary>
    public bool MatrixOnly { get; init; }

    /// <summary>Leaves out the PDF, the HTML and the overlays.</summary>
    public bool NoReport { get; init; }

    /// <summary>Profiles a camera from captures of a chart under any number of lights.</summary>
    /// <remarks>Of more than two, the DCP is for the pair nearest A and D65.</remarks>
    /// <param name="captures">
    /// Each light, as <see cref="ChartShot.Light"/>, with a file. Files under one light are averaged.
    /// </param>
    /// <param name="outputFolder">Where the profile's files go; null writes nothing.</param>
    /// <param name="progress">Told of each stage, on any thread.</param>
    /// <param name="cancellationToken">Stops the work, leaving earlier outputs whole.</param>
    /// <exception cref="InputException">An input cannot be read, or an output cannot be written.</exception>
    public Characterization Profile(
        IEnumerable<(string Light, string File)> captures,
        string? outputFolder = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(captures);
        return ProfileFromShots(GroupByLight(captures), outputFolder, progress, cancellationToken);
    }

    /// <summary>Profiles a camera from shots, which may have darks, flats and corners, or be readings.</summary>
    /// <inheritdoc cref="Profile" path="/remarks|/exception"/>
    /// <param name="shots">One for each light.</param>
    /// <param name="outputFolder">Where the profile's files go; null writes nothing.</param>
    /// <param name="progress">Told of each stage, on any thread.</param>
    /// <param name="cancellationToken">Stops the work, leaving earlier outputs whole.</param>
    public Characterization ProfileFromShots(
        IEnumerable<ChartShot> shots,
        string? outputFolder = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(shots);
        OutputSettings? output = OutputTo(outputFolder);

        Characterization Work()
        {
            LitFrames[] frames = ChartShot.Open(shots);
            ChartSettings settings = OpenSettings() with { For = [.. DcpLights.Select(Light.Parse)] };
            ProfileLabels labels = OpenLabels(output);
            bool drawOverlays = output?.Report is not null;

            ProfileResult result = ChartProfiling.Run(
                frames,
                settings,
                labels,
                drawOverlays,
                progress,
                cancellationToken
            );
            if (!result.IsUsable)
                TellOfEarlier(ListedResult.Profile, output);

            return Deliver(result, result.IsUsable ? output : null, cancellationToken);
        }

        return LibraryCall.Run(Work, findings => NoProfile(findings, output), cancellationToken);
    }

    /// <summary>Gives a camera's quality factors and profile from its spectral sensitivities.</summary>
    /// <inheritdoc cref="Profile" path="/exception"/>
    /// <param name="sensitivities">A file; where it holds several cameras, FILE#NAME picks one.</param>
    /// <param name="options">The lights and the rest; null for A and D65.</param>
    /// <param name="outputFolder">Where the profile's files go; null writes nothing.</param>
    /// <param name="cancellationToken">Stops the work, leaving earlier outputs whole.</param>
    public Characterization ProfileFromSensitivities(
        string sensitivities,
        SpectralOptions? options = null,
        string? outputFolder = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(sensitivities);
        SpectralOptions spectral = options ?? new();
        OutputSettings? output = OutputTo(outputFolder);

        Characterization Work()
        {
            if (DcpLights.Count > 0)
                Remarks.Unused("--for", "no effect on a profile from sensitivities.", "Give SpectralOptions.Lights.");

            ChartSettings settings = OpenSettings(hasShots: spectral.Shots.Count > 0);
            SpectralProfiling profiling = spectral.Open(settings, OpenLabels(output));
            if (output is not null || profiling.Lights.Count == 0)
                ProfileLights.Check(profiling.Lights);

            SensitivityFile file = SensitivityFile.Read(sensitivities);
            ProfileResult result = (profiling with { WritesDcp = output is not null }).Run(file, cancellationToken);
            return Deliver(result, output, cancellationToken);
        }

        return LibraryCall.Run(Work, findings => NoProfile(findings, output), cancellationToken);
    }

    /// <summary>
    /// Scores anyone's profile on shots, as a converter applies it with the white balance on the greys.
    /// </summary>
    /// <inheritdoc cref="Profile" path="/exception"/>
    /// <param name="profile">A DCP, a DNG, an ICC profile or a profile.json.</param>
    /// <param name="shots">One for each light.</param>
    /// <param name="outputFolder">Where verification.json and its report go; null writes nothing.</param>
    /// <param name="cancellationToken">Stops the work, leaving earlier outputs whole.</param>
    public ProfileScore Verify(
        string profile,
        IEnumerable<ChartShot> shots,
        string? outputFolder = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(profile);
        ArgumentNullException.ThrowIfNull(shots);
        OutputSettings? output = OutputTo(outputFolder);

        ProfileScore Work()
        {
            LitFrames[] frames = ChartShot.Open(shots);
            if (frames.Length == 0)
                throw new InputException(profile, "it needs at least one shot to be scored on");

            var verifying = new Verifying(OpenSettings(), new ProfileLabels());
            VerificationResult result = verifying.Run(profile, frames, output?.Report is not null, cancellationToken);
            result = result with { All = result.All.In(LibraryCall.Wording) };
            if (output is not null)
                verifying.Write(result, output, cancellationToken);

            return new ProfileScore(result.All.Lights, [.. result.All.Findings, .. LibraryCall.OutputFindings]);
        }

        ProfileScore NoScore(Finding[] findings)
        {
            TellOfEarlier(ListedResult.Verification, output);
            return new ProfileScore([], [.. findings, .. LibraryCall.OutputFindings]);
        }

        return LibraryCall.Run(Work, NoScore, cancellationToken);
    }

    /// <summary>Makes copies of DNGs that carry a profile. Either all are written or none.</summary>
    /// <inheritdoc cref="Profile" path="/exception"/>
    /// <param name="profile">A DCP, a DNG or a profile.json.</param>
    /// <param name="dngs">The files to copy. They are left as they are.</param>
    /// <param name="output">A folder; or for one DNG, the copy's path with its extension.</param>
    /// <param name="cancellationToken">Stops the work, leaving earlier outputs whole.</param>
    [SuppressMessage("Performance", "CA1822", Justification = "A static method could never be given options.")]
    public EmbeddedCopies Embed(
        string profile,
        IEnumerable<string> dngs,
        string output,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(profile);
        ArgumentException.ThrowIfNullOrEmpty(output);
        string[] inputs = [.. Given.Copy(dngs)];

        EmbeddedCopies Work()
        {
            if (inputs.Length == 0)
                throw new InputException(profile, "it needs at least one DNG to go into");

            Embedding made = Embedding.Run(profile, inputs, output, cancellationToken);
            return new EmbeddedCopies(made.Files, LibraryCall.Wording.Of(made.Findings));
        }

        return LibraryCall.Run(Work, findings => new EmbeddedCopies([], findings), cancellationToken);
    }

    /// <summary>It is lazy, so that what a light's name is taken for goes into the call's account.</summary>
    private static IEnumerable<ChartShot> GroupByLight(IEnumerable<(string Light, string File)> captures) =>
        captures
            .GroupBy(capture => Light.Meant(capture.Light)?.Announced().Name ?? capture.Light, capture => capture.File)
            .Select(files => new ChartShot(files.Key, files));

    /// <summary>The findings are reworded first, so that the files say what the result does.</summary>
    private static Characterization Deliver(ProfileResult result, OutputSettings? output, CancellationToken cancel)
    {
        CameraProfile made = result.Profile with { Findings = LibraryCall.Wording.Of(result.Profile.Findings) };
        if (output is not null)
            ProfileOutputs.Write(result with { Profile = made }, output, cancel);

        return new Characterization(made with { Findings = [.. made.Findings, .. LibraryCall.OutputFindings] });
    }

    private static void TellOfEarlier(string kind, OutputSettings? output)
    {
        if (output is not null)
            new ResultFolder(output.Folder).TellIfStanding(kind);
    }

    private Characterization NoProfile(Finding[] findings, OutputSettings? output)
    {
        TellOfEarlier(ListedResult.Profile, output);
        return new Characterization(
            new CameraProfile
            {
                FormatVersion = CameraProfile.NewestVersion,
                Camera = new CameraIdentity(Camera ?? ProfileLabels.UnknownCamera, SerialNumber, Lens),
                Calibrations = [],
                Findings = [.. findings, .. LibraryCall.OutputFindings],
            }
        );
    }

    private OutputSettings? OutputTo(string? folder) =>
        folder is null ? null : new OutputSettings(folder, NoReport ? null : Paper.A4);

    private ProfileLabels OpenLabels(OutputSettings? output)
    {
        ProfileNaming naming = ProfileNaming.Parse(ProfileName, Copyright);
        if (output is not null)
            naming.AccountForIcc(output.IccVersion);

        return new ProfileLabels(Camera, SerialNumber, Lens) { Naming = naming };
    }

    private ChartSettings OpenSettings(bool hasShots = true)
    {
        if (hasShots && Chart is null && Reference is null)
            Charts.ColorCheckerEditions.AssumeCurrent();
        if (!hasShots && Format is not null)
            Remarks.Unused("Characterizer.Format", "no effect, since there are no shots.", "Leave it out.");

        var sampling = new SamplingOptions(Charts.Chart.Load(Chart, Reference))
        {
            Capture = hasShots ? (Format ?? new()).Open() : new(),
        };
        return new ChartSettings(sampling, new FitOptions { MatrixOnly = MatrixOnly });
    }
}
