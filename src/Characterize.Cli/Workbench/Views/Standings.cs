using Characterize.Engine.Checks;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Workbench.Views;

/// <summary>How one file stands in the last review.</summary>
/// <param name="Entry">The file.</param>
/// <param name="Choice">What the technician said of it.</param>
/// <param name="Seen">Null until it is read, and for a table of readings.</param>
internal sealed record Standing(Entry Entry, ShotChoice Choice, SeenShot? Seen)
{
    public string Name => ShootChoices.KeyOf(Entry.File.Name);

    /// <summary>Whether a dark frame or a flat field was refused, through no fault of this frame's.</summary>
    public bool IsHeldUpByAid =>
        Frame?.Verdict.Failure?.Subject is { } culprit
        && Light!.Shot.Frames.Darks.Concat(Light.Shot.Frames.Flats).Contains(culprit);

    /// <summary>False while the last review is from before it came.</summary>
    public bool IsReviewed { get; init; }

    /// <summary>Whether the review was stopped before it came to the shots' lights.</summary>
    public bool IsUnsorted { get; init; }

    /// <summary>One of <see cref="ShotChoice.Uses"/>.</summary>
    public string Use { get; init; } = ShotChoice.LeftOut;

    /// <summary>Null unless it is the chart under a light, or serves one light alone.</summary>
    public ChosenLight? Light { get; init; }

    /// <summary>Null unless it is the chart under a light.</summary>
    public JudgedFrame? Frame { get; init; }

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>The remark on why it is taken or left out.</summary>
    public Finding? Remark { get; init; }
}

/// <summary>Looks files up in a snapshot's review.</summary>
internal sealed class Standings
{
    private readonly Snapshot now;
    private readonly ChosenLight[] lights;
    private readonly ILookup<string, Finding> remarks;

    public Standings(Snapshot now)
    {
        this.now = now;
        lights = now.Review?.Lights ?? [];
        remarks = (now.Review?.Findings ?? [])
            .SelectMany(finding => finding.Files, (finding, name) => (Name: name, Finding: finding))
            .ToLookup(remark => remark.Name, remark => remark.Finding);
    }

    /// <summary>A capture, or a table that serves as one or is kept from it.</summary>
    public bool IsShot(Entry entry) =>
        entry.File.IsCapture || LightOfChart(entry.File) is not null || now.Choices.For(entry.File).Use is not null;

    public Standing Of(Entry entry)
    {
        var standing = new Standing(entry, now.Choices.For(entry.File), now.SeenAs(entry));
        if (!IsInReview(entry))
            return standing;

        standing = LightOfChart(entry.File) is { } light ? AsChart(standing, light) : AsOther(standing);

        bool isLeftOut = standing.Use == ShotChoice.LeftOut;
        IEnumerable<Finding> own = remarks[entry.File.Name];
        return standing with
        {
            IsReviewed = true,
            IsUnsorted = now.Review!.WasStoppedEarly,
            Remark = own.LastOrDefault(remark => (remark.Code == Finding.UnusedCode) == isLeftOut),
        };
    }

    /// <summary>A file that was written anew must not show the verdict of what it was.</summary>
    private bool IsInReview(Entry entry) =>
        !entry.IsArriving && now.Review?.Stamps.GetValueOrDefault(entry.File.Name) == entry.Stamp;

    private ChosenLight? LightOfChart(ShootFile file) =>
        Array.Find(lights, light => light.Frames.Any(frame => frame.File.Path == file.Path));

    /// <summary>A frame that is used also answers for what only the whole shoot shows, such as a wrong lamp.</summary>
    private Standing AsChart(Standing standing, ChosenLight light)
    {
        JudgedFrame frame = light.Frames.First(one => one.File.Path == standing.Entry.File.Path);
        IEnumerable<Finding> underLight = now.Review!.Findings.Where(finding => finding.Light == light.Shot.Light.Name);

        IEnumerable<Finding> findings = frame.Verdict.Findings;
        if (frame.IsUsed && now.Review.Profile is not null && light.Shot.Frames.Frames.Count == 1)
        {
            findings = underLight;
        }
        else if (frame.IsUsed)
        {
            IEnumerable<Finding> ofFrames = light
                .Frames.Where(one => one.IsUsed)
                .SelectMany(one => one.Verdict.Findings);
            IEnumerable<Finding> faults = underLight.Where(finding => finding.Severity != Severity.Note);
            findings = findings.Concat(faults.ExceptBy(ofFrames.Select(own => own.Code), finding => finding.Code));
        }

        return standing with
        {
            Use = frame.IsUsed ? ShotChoice.AsChart : ShotChoice.LeftOut,
            Light = light,
            Frame = frame,
            Findings = [.. findings],
        };
    }

    private Standing AsOther(Standing standing)
    {
        string path = standing.Entry.File.Path;
        ChosenLight[] asDark = Array.FindAll(lights, light => light.Shot.Frames.Darks.Contains(path));
        ChosenLight[] served = [.. asDark, .. lights.Where(light => light.Shot.Frames.Flats.Contains(path))];
        if (served.Length > 0)
        {
            IEnumerable<FrameVerdict> verdicts = served.SelectMany(light => light.Frames, (_, frame) => frame.Verdict);
            return standing with
            {
                Use = asDark.Length > 0 ? ShotChoice.AsDark : ShotChoice.AsFlat,
                Light = served.Length < lights.Length ? served[0] : null,
                Findings = [.. verdicts.FirstOrDefault(verdict => verdict.Failure?.Subject == path)?.Findings ?? []],
            };
        }

        return standing.Seen?.Sighting switch
        {
            { Readings: { } readings } when readings.Patches.Length == now.Review!.Chart.Count => standing with
            {
                Findings = [.. CaptureChecks.Of(readings, now.Review.Chart)],
            },
            { Failure: Engine.Detection.ChartNotFoundException notFound } => standing with
            {
                Findings = [CaptureChecks.NoChart(notFound)],
            },
            _ => standing,
        };
    }
}
