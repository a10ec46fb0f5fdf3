using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;

namespace Characterize.Engine.Workflows;

/// <summary>A frame of the chart under a light, and whether the profile is made from it.</summary>
internal sealed record JudgedFrame(ShootFile File, FrameVerdict Verdict, bool IsUsed, bool IsBest);

/// <summary>One light of a folder with choices.</summary>
/// <param name="Name">As the shots name it. That of <paramref name="Shot"/>'s light may be a measured lamp's.</param>
/// <param name="Shot">What the profile is made from.</param>
/// <param name="Frames">All frames of the chart under it.</param>
internal sealed record ChosenLight(string Name, LitFrames Shot, JudgedFrame[] Frames);

/// <summary>
/// Takes a folder with saved choices to each light's frames, for the workbench and the profile command alike. Every
/// frame is judged by itself, so that a reshoot supersedes the attempts before it.
/// </summary>
internal sealed class ShootChoosing
{
    private readonly string folder;
    private readonly ShootChoices choices;
    private readonly CancellationToken cancel;

    /// <summary>If <paramref name="settings"/> have no memory, they get one, so that no frame is read twice.</summary>
    public ShootChoosing(string folder, ShootChoices choices, ChartSettings settings, CancellationToken cancel)
    {
        this.folder = folder;
        this.choices = choices;
        this.cancel = cancel;

        SamplingOptions sampling = ChosenShoot.WithPlaces(settings.Sampling, folder, choices);
        Settings = settings with
        {
            Sampling = sampling with
            {
                Memory = sampling.Memory ?? new FileMemory(),
                Capture = sampling.Capture with { Decoded = sampling.Capture.Decoded ?? new DecodedRaws() },
            },
        };
        Survey = new Survey(Settings.Sampling, cancel);
    }

    /// <summary>Those that the frames must be profiled with.</summary>
    public ChartSettings Settings { get; }

    public Survey Survey { get; }

    /// <summary>Whether a frame was left out that a run without a file of choices would take.</summary>
    public bool HasSetAside { get; private set; }

    /// <summary>Takes all that is needed from a capture while it is decoded.</summary>
    public Sighting Read(ShootFile file)
    {
        using InputAccount aside = InputAccount.BeginAside();
        Sighting seen = Survey.Of(file);
        if (seen.HasChart)
            Attempt.OrNull(() => CaptureTraits.Recall(file.Path, Settings.Sampling));
        return seen;
    }

    public LitFrames[] Shots() => [.. Sort(ShootListing.InFolder(folder)).Select(light => light.Shot)];

    /// <summary>The warmest light is first.</summary>
    public ChosenLight[] Sort(ShootFile[] listing)
    {
        ShootFile[] wanted = Array.FindAll(listing, file => file.IsRaw && choices.For(file).Use != ShotChoice.LeftOut);
        Parallelism.Map(wanted, Read, cancel);

        var shoot = new ChosenShoot(folder, choices, Survey);
        LitFrames[] shots = ProfileLights.WarmFirst(shoot.Sort(listing, Settings.Sampling));
        RemarkOnIdleLights(shots);

        Dictionary<string, ShootFile> files = listing.ToDictionary(file => file.Path);
        ChosenLight[] lights = Array.ConvertAll(shots, shot => Judge(shot, files));
        HasSetAside = shoot.HasSetAside || lights.SelectMany(light => light.Frames).Any(frame => !frame.IsUsed);
        return lights;
    }

    private static void RemarkOnSetAside(JudgedFrame[] frames, string light)
    {
        static string FaultsOf(JudgedFrame frame)
        {
            IEnumerable<Finding> faults = frame.Verdict.Findings.Where(one => one.Severity == frame.Verdict.Worst);
            return string.Join(", ", faults.Select(fault => fault.Code).Distinct());
        }

        ILookup<bool, JudgedFrame> byDamage = frames
            .Where(frame => !frame.IsUsed)
            .ToLookup(frame => frame.Verdict.Failure is not null);
        foreach (JudgedFrame frame in byDamage[true])
            ShootRemarks.Damaged(frame.File, frame.Verdict.Failure!);
        foreach (IGrouping<string, JudgedFrame> alike in byDamage[false].GroupBy(FaultsOf))
            ShootRemarks.Superseded(alike.Select(frame => frame.File), $"as {light} has a better shot ({alike.Key})");
    }

    private ChosenLight Judge(LitFrames named, Dictionary<string, ShootFile> files)
    {
        LitFrames shot = WithChoices(named);
        LitFrames Of(params IEnumerable<string> paths) =>
            shot with
            {
                Frames = shot.Frames with { Frames = [.. paths] },
            };

        IReadOnlyList<string> paths = shot.Frames.Frames;
        FrameVerdict[] verdicts = Parallelism.Map(paths, path => FrameVerdict.Of(Of(path), Settings, cancel), cancel);
        FrameVerdict best = verdicts.MinBy(verdict => (verdict.Rank, verdict.MeanError))!;

        JudgedFrame Judged(string path, FrameVerdict verdict)
        {
            bool isInsistedOn = choices.For(files[path]).Use is not null && verdict.Failure is null;
            bool isBest = ReferenceEquals(verdict, best) && verdict.Rank < (int)Severity.Error;
            return new JudgedFrame(files[path], verdict, IsUsed: isInsistedOn || verdict.Rank == best.Rank, isBest);
        }

        JudgedFrame[] frames = [.. paths.Zip(verdicts, Judged)];
        RemarkOnSetAside(frames, named.Light.Name);
        IEnumerable<string> used = frames.Where(frame => frame.IsUsed).Select(frame => frame.File.Path);
        return new ChosenLight(named.Light.Name, Of(used), frames);
    }

    /// <summary>With its measured lamp, and without its excluded patches.</summary>
    private LitFrames WithChoices(LitFrames shot)
    {
        string source = ChoicesFile.PathIn(folder);
        string name = shot.Light.Name;
        LightChoice choice = choices.Under(name);

        int count = Settings.Sampling.Chart.Count;
        ILookup<bool, int> onChart = (choice.Excluded ?? []).Distinct().Order().ToLookup(patch => patch <= count);
        if (onChart[true].Any())
            Remarks.Assumed(
                source,
                $"left out under {name}, by your choice: patch {string.Join(", ", onChart[true])}."
            );
        if (onChart[false].Any())
            Remarks.Needless(source, $"the chart has no patch {string.Join(", ", onChart[false])} to leave out.");

        Light light = shot.Light;
        if (choice.Lamp is { } lamp)
        {
            light = MeasuredLights.Read(ShootChoices.PathOf(folder, lamp));
            Remarks.Assumed(source, $"the shots under {name} are taken as under the measured lamp {lamp}.");
        }
        return new LitFrames(light, shot.Frames with { Excluded = [.. onChart[true].Select(patch => patch - 1)] });
    }

    private void RemarkOnIdleLights(LitFrames[] shots)
    {
        foreach (string idle in choices.Lights.Keys.Except(shots.Select(shot => shot.Light.Name)))
        {
            string what = choices.Lights[idle].Lamp is { } lamp ? $"the lamp {lamp}" : "what is chosen";
            Remarks.Needless(ChoicesFile.PathIn(folder), $"{what} for {idle} is not used, as no shot is under it.");
        }
    }
}
