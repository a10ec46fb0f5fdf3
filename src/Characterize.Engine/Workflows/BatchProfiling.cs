using Characterize.Engine.Corrections;
using Characterize.Engine.Detection;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Lighting;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>How many of a batch's units are done.</summary>
internal readonly record struct BatchProgress(int Done, int Total);

/// <summary>
/// Profiles many shoot folders on all cores, and one bad unit never stops the rest. Each unit's files are written as
/// it ends and only its summary is kept, so memory does not grow with the batch and an interrupted one can resume.
/// </summary>
internal sealed record BatchProfiling(ChartSettings Settings, ProfileLabels Labels, OutputSettings Output, bool Resume)
{
    /// <summary>The lights that the user names for every unit. With none, each unit's own are taken.</summary>
    public IReadOnlyList<Light> Lights { get; init; } = [];

    /// <summary>Whether what was chosen for a unit in the workbench is passed over.</summary>
    public bool IgnoresChoices { get; init; }

    /// <summary>Whether an earlier run's command line gave the options that this one does.</summary>
    public required Func<string?, bool> HasSameOptions { get; init; }

    public BatchSummary Run(
        IReadOnlyList<string> folders,
        IProgress<BatchProgress>? progress = null,
        CancellationToken cancel = default
    )
    {
        Unit[] units = UnitsIn(folders);
        if (!units.Any(unit => Path.Exists(unit.Folder)))
            throw new InputException(folders[0], "neither this folder nor any other of the batch exists");

        new ResultFolder(Output.Folder).ExpectUnits(units.Select(unit => unit.Name), cancel);

        if (Labels.ColorMatrices is { } borrowed)
            Remarks.Assumed(borrowed.File, "each unit's DCP has its ColorMatrices; the summary's are the fitted ones.");

        int done = 0;
        UnitSummary[] summaries = Parallelism.Map(
            units,
            unit =>
            {
                UnitSummary summary = ProfileOrClear(unit, cancel);
                progress?.Report(new BatchProgress(Interlocked.Increment(ref done), units.Length));
                return summary;
            },
            cancel
        );
        return BatchSummary.Of(summaries, Remarks.SoFar);
    }

    public void WriteSummary(BatchSummary batch, CancellationToken cancel = default)
    {
        Document Report() => BatchReport.Of(batch, Labels.Provenance.WithInputs(), Settings.Sampling.Chart.Description);

        using var outputs = new OutputSet(cancel);
        outputs.Add(Output.PathOf("summary.csv"), batch.Csv());
        ReportFiles.Add(outputs, Output.Folder, Report, Output.Report, "summary", Output.Logo);

        var listed = new ListedResult(ListedResult.Batch) { Units = [.. batch.Units.Select(unit => unit.Unit)] };
        new ResultFolder(Output.Folder).Commit(outputs, listed);
    }

    private Unit[] UnitsIn(IEnumerable<string> folders)
    {
        // The pattern that names the units may also match the output folder of an earlier run.
        string[] shoots = [.. folders.DistinctBy(FileKey.Of).Where(folder => !FileKey.AreSame(folder, Output.Folder))];

        IEnumerable<string> labels = shoots.Select(Paths.LabelOf);
        string[] names = Paths.Distinct(OperatingSystem.IsWindows() ? labels.Select(WindowsNames.Unreserved) : labels);
        return [.. shoots.Zip(names, (folder, name) => new Unit(folder, name))];
    }

    /// <summary>
    /// A unit that fails must not keep the profile of an earlier run, which would pass for this one's.
    /// </summary>
    private UnitSummary ProfileOrClear(Unit unit, CancellationToken cancel)
    {
        IReadOnlyList<Finding> batchRemarks = Remarks.SoFar;
        using InputAccount inputs = InputAccount.Begin(isUnit: true);
        UnitSummary summary = TryProfile(unit, batchRemarks, cancel);

        // An interrupt also stops the decoding processes, which is no fault of the unit.
        cancel.ThrowIfCancellationRequested();
        if (summary.Status == UnitSummary.Failed && new ResultFolder(Output.PathOf(unit.Name)).RemoveProfile())
            return summary with { Problem = UnitSummary.Join([summary.Problem, "Its earlier profile was removed."]) };

        return summary;
    }

    private UnitSummary TryProfile(Unit unit, IReadOnlyList<Finding> batchRemarks, CancellationToken cancel)
    {
        try
        {
            return Profile(unit, batchRemarks, cancel);
        }
        catch (Exception error) when (IsFaultOfUnit(error))
        {
            return UnitSummary.OfFailure(unit.Name, error.Message, Remarks.SoFar.Except(batchRemarks));
        }
    }

    private UnitSummary Profile(Unit unit, IReadOnlyList<Finding> batchRemarks, CancellationToken cancel)
    {
        ShootChoosing? choosing = ChoosingFor(unit, cancel);
        LitFrames[] shots = ProfileLights.WarmFirst(
            choosing?.Shots() ?? ShootFolder.Read(unit.Folder, Lights, Settings.Sampling, cancel)
        );
        InputAccount.Current.PutFirst(shots.SelectMany(shot => shot.AllFiles));
        OutputSettings output = Output with { Folder = Output.PathOf(unit.Name) };
        ProfileLabels labels = Labels with { Naming = Labels.Naming with { Unit = unit.Name } };

        CameraProfile? earlier = Resume ? StoredProfile(output) : null;
        if (
            earlier is not null
            && IsMadeAlike(earlier)
            && (labels.Naming.GivenName is null || labels.Naming.GivenName == earlier.Names?.Dcp)
            && IsMadeFrom(earlier, shots, Remarks.SoFar.Except(batchRemarks))
        )
        {
            // Its files are not decoded, so no option can be called idle for want of something in them.
            Remarks.Met(Encounter.AnythingButPicture);
            CameraProfile rechecked = earlier with { Tolerances = Labels.Tolerances.Check(earlier.AllLights()) };
            return UnitSummary.Of(unit.Name, rechecked, resumed: true);
        }

        ChartSettings settings = choosing?.Settings ?? Settings;
        ProfileResult result = ChartProfiling.Run(shots, settings, labels, output.Report is not null, cancel: cancel);
        if (result.IsUsable)
            ProfileOutputs.Write(result, output, cancel);
        return UnitSummary.Of(unit.Name, result.Profile, resumed: false);
    }

    /// <summary>Null unless the unit has choices that can be honoured.</summary>
    private ShootChoosing? ChoosingFor(Unit unit, CancellationToken cancel)
    {
        if (IgnoresChoices)
            return null;
        if (Lights.Count > 0)
        {
            ChoicesFile.RemarkIfPassedOver(unit.Folder, "the lights are named");
            return null;
        }
        if (ChoicesFile.Find(unit.Folder) is not { } choices)
            return null;

        string[] options = [.. choices.Options.AsTyped(unit.Folder).Keys];
        if (options.Length > 0)
        {
            Remarks.Unused(
                ChoicesFile.PathIn(unit.Folder),
                $"what it has for {Listing.Of(options)} is not used, since a batch's units share their options.",
                "Give those options to the batch, or profile this folder alone."
            );
        }
        return new ShootChoosing(unit.Folder, choices, Settings, cancel);
    }

    private static bool IsFaultOfUnit(Exception error) =>
        error is UnusableCaptureException or ChartNotFoundException or UnfittableException
        || !(error is OperationCanceledException || MemoryShortage.Explains(error));

    /// <summary>Null if there is none, or some of its files are gone.</summary>
    private static CameraProfile? StoredProfile(OutputSettings output)
    {
        var folder = new ResultFolder(output.Folder);
        if (folder.Find(ListedResult.Profile) is not { } listed || !folder.HasAllFilesOf(listed))
            return null;

        return Attempt.OrNull(() =>
        {
            using InputFile file = InputFile.OpenOutput(output.PathOf(ProfileOutputs.JsonName));
            return ProfileFile.Read(file);
        });
    }

    /// <summary>
    /// Whether the very same files played the same parts, and it tells of all that is now wrong with them.
    /// </summary>
    private static bool IsMadeFrom(CameraProfile earlier, LitFrames[] shots, IEnumerable<Finding> remarks)
    {
        IEnumerable<string> lights = earlier.ShotLights().Select(calibration => calibration.Light.Name);
        IEnumerable<Finding> warnings = remarks.Where(remark => remark.Severity != Severity.Note);

        return lights.SequenceEqual(shots.Select(shot => shot.Light.Name))
            && warnings.All(warning => earlier.Findings.Any(told => told.Message == warning.Message))
            && HasSameInputs(earlier.Provenance?.Inputs ?? [], shots);
    }

    /// <summary>The shots' files come first, light by light, so their order tells their parts.</summary>
    private static bool HasSameInputs(IReadOnlyList<InputRecord> recorded, LitFrames[] shots)
    {
        IReadOnlyList<InputRecord> present = Provenance.Here.WithInputs().Inputs!;
        int shotFiles = shots.SelectMany(shot => shot.AllFiles).Distinct().Count();
        return recorded.Take(shotFiles).SequenceEqual(present.Take(shotFiles))
            && recorded.ToHashSet().SetEquals(present);
    }

    /// <summary>
    /// New tolerances can be checked on a result that states none, but its files must not state others.
    /// </summary>
    private bool IsMadeAlike(CameraProfile earlier)
    {
        static IEnumerable<(string, double)> LimitsOf(IEnumerable<ToleranceCheck> checks) =>
            checks.Select(check => (check.Figure, check.Limit));

        bool tolerancesAgree =
            earlier.Tolerances is null or []
            || LimitsOf(earlier.Tolerances).SequenceEqual(LimitsOf(Labels.Tolerances.Check(earlier.AllLights())));

        return tolerancesAgree
            && earlier.Provenance?.Tool == Labels.Provenance.Tool
            && HasSameOptions(earlier.Provenance.CommandLine);
    }

    private sealed record Unit(string Folder, string Name);
}
