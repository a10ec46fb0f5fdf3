using Characterize.Cli.Commands;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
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

    /// <summary>Whatever goes wrong with a file spoils its own tile alone.</summary>
    public SeenShot See(Entry entry)
    {
        SeenShot Expose(Sighting sighting)
        {
            using Capture capture = CaptureReader.Open(entry.File.Path, Sampling.Capture);
            return new SeenShot(
                entry.Stamp,
                sighting,
                ShotPicture.WhiteOf(capture, sighting.Readings, sighting.Grey, cancel)
            );
        }

        bool wasShut = !entry.CanBeOpened();
        SeenShot Damaged(Sighting sighting) => new(entry.Stamp, sighting, Triple.One) { WasShut = wasShut };

        using InputAccount aside = InputAccount.BeginAside();
        try
        {
            Sighting sighting = WithBadPlaceExcused(Choosing.Read(entry.File), entry.File.Path);
            return sighting.IsDamaged
                ? Damaged(sighting)
                : Sampling.Recall(entry.File.Path, () => Expose(sighting), $"{entry.Stamp}");
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            InputException damage =
                error as InputException ?? new InputException(entry.File.Path, $"reading failed ({error.Message})");
            return Damaged(new Sighting { Failure = damage });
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

    /// <summary>Corners that cannot be used must not hide the picture on which they are to be mended.</summary>
    private Sighting WithBadPlaceExcused(Sighting sighting, string path)
    {
        if (sighting.Failure is not InputException refused || Sampling.PlaceIn(path) is (null, null))
            return sighting;

        Sighting Open()
        {
            using Capture capture = CaptureReader.Open(path, Sampling.Capture);
            var notFound = new ChartNotFoundException(
                $"The chart cannot be read where it was placed: {refused.Cause.TrimEnd('.')}.",
                "Drag the four corners onto its corner patches."
            );
            return new Sighting
            {
                Failure = notFound,
                Info = capture.Image.Info,
                Frame = capture.Whole,
            };
        }

        return Attempt.OrNull(Open) ?? sighting;
    }

    private static bool IsAboutChart(KeyValuePair<string, string> option) => option.Key is "--chart" or "--reference";
}
