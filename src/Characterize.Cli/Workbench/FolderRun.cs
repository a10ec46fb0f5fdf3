using Characterize.Cli.Commands;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Rendering;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Workbench;

/// <summary>What one run hands on to the next.</summary>
internal sealed class FolderMemory
{
    private readonly Lock gate = new();
    private string chart = "";
    private FileMemory frames = new();

    public DecodedRaws Decoded { get; } = new();

    /// <summary>Readings hold for one chart and reference, so with others it starts afresh.</summary>
    public FileMemory For(IEnumerable<string> chartAndReference)
    {
        string wanted = string.Join('\n', chartAndReference.Select(path => $"{path} {FileStamp.Of(path)}"));
        lock (gate)
        {
            if (wanted != chart)
                frames = new FileMemory();

            chart = wanted;
            return frames;
        }
    }
}

/// <summary>The steps of the profile command on the folder, one by one. It uses the current account.</summary>
internal sealed class FolderRun
{
    private readonly ProfileCommand command = new();
    private readonly CancellationToken cancel;
    private readonly Call? call;
    private readonly InputException? refusal;

    /// <summary>If the choices or the settings are refused, shots can still be seen, with the usual chart.</summary>
    public FolderRun(ProfileLine line, FolderMemory memory, CancellationToken cancel)
    {
        this.cancel = cancel;
        ChartSettings settings;
        IEnumerable<string> chartAndReference = [];
        try
        {
            call = line.Prepare(command, cancel);
            settings = command.Settings(call);
            chartAndReference = call.Standing.Where(IsAboutChart).Select(option => option.Value);
        }
        catch (InputException error)
        {
            refusal = error;
            settings = new ChartSettings(new SamplingOptions(Chart.Load()), new FitOptions());
        }

        SamplingOptions sampling = settings.Sampling with
        {
            Memory = memory.For(chartAndReference),
            Capture = settings.Sampling.Capture with { Decoded = memory.Decoded },
        };
        ShootChoices choices = command.Choices ?? new ShootChoices();
        Choosing = new ShootChoosing(line.Folder, choices, settings with { Sampling = sampling }, cancel);
    }

    public ShootChoosing Choosing { get; }

    private SamplingOptions Sampling => Choosing.Settings.Sampling;

    public SeenShot See(Entry entry)
    {
        Sighting sighting = Choosing.Read(entry.File);
        SeenShot Expose()
        {
            using Capture capture = CaptureReader.Open(entry.File.Path, Sampling.Capture);
            return new SeenShot(
                entry.Stamp,
                sighting,
                ShotPicture.WhiteOf(capture, sighting.Readings, sighting.Grey, cancel)
            );
        }

        using InputAccount aside = InputAccount.BeginAside();
        try
        {
            return sighting.IsDamaged
                ? new SeenShot(entry.Stamp, sighting, Triple.One)
                : Sampling.Recall(entry.File.Path, Expose, $"{entry.Stamp}");
        }
        catch (InputException error)
        {
            return new SeenShot(entry.Stamp, new Sighting { Failure = error }, Triple.One);
        }
    }

    public ChosenLight[] Sort(ShootFile[] files) => refusal is null ? Choosing.Sort(files) : throw refusal;

    /// <summary>A preview has no overlays and no hashes, and the same figures.</summary>
    public ProfileResult Profile(ChosenLight[] lights, bool isPreview) =>
        ChartProfiling.Run(
            [.. lights.Select(light => light.Shot)],
            Choosing.Settings with
            {
                IsPreview = isPreview,
            },
            command.Labels(call!),
            drawOverlays: !isPreview,
            cancel: cancel
        );

    public OutputSettings Target() => command.Target(call!)!;

    private static bool IsAboutChart(KeyValuePair<string, string> option) => option.Key is "--chart" or "--reference";
}
