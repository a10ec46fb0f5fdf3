using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Sampling;

/// <summary>The files shot under one light: frames of the chart to average, dark frames and flat fields.</summary>
internal sealed record FrameSet(IReadOnlyList<string> Frames, IReadOnlyList<string> Darks, IReadOnlyList<string> Flats)
{
    public FrameSet(params string[] frames)
        : this(frames, [], []) { }

    /// <summary>Frames that were decoded to sort a shoot, by path, so that they are not decoded again.</summary>
    public IReadOnlyDictionary<string, StoredImage> Decoded { get; init; } = new Dictionary<string, StoredImage>();

    /// <summary>Where the chart is in these frames, in place of <see cref="SamplingOptions.Corners"/>.</summary>
    public Point[]? Corners { get; init; }

    /// <summary>Patches that the user leaves out under this light alone, counted from 0.</summary>
    public IReadOnlyList<int> Excluded { get; init; } = [];

    /// <summary>Readings that are in no file. The one entry of <see cref="Frames"/> is then only their name.</summary>
    public Table? InMemory { get; init; }

    public IEnumerable<string> AllFiles => InMemory is null ? Frames.Concat(Darks).Concat(Flats) : [];

    /// <summary>Whether a file is an image, and not a table. A plain PNM is both text and an image.</summary>
    public static bool IsCapture(InputFile file) =>
        CaptureReader.HasCaptureExtension(file.Path)
        || !TextFile.LooksLikeText(file)
        || PnmReader.Recognizes(file.Head(3));

    /// <summary>Reads the chart in each frame, corrects it by the darks and flats, and averages the frames.</summary>
    /// <param name="options">How each frame is read.</param>
    /// <param name="whileOpen">Sees the first frame's capture, so that it is decoded only once.</param>
    /// <param name="cancel">Stops the search for the chart.</param>
    public ChartReadings Read(
        SamplingOptions options,
        Action<Capture, ChartReadings>? whileOpen = null,
        CancellationToken cancel = default
    )
    {
        if (InMemory is not null)
            return ReadingsFile.Read(InMemory, options);

        options = options with { Corners = Corners ?? options.Corners };
        using var darksAndFlats = new DarksAndFlats();
        darksAndFlats.Open(Darks, Flats, options.Capture);

        var frames = new ChartReadings[Frames.Count];
        for (int i = 0; i < frames.Length; i++)
            frames[i] = ReadFrame(Frames[i], options, darksAndFlats, i == 0 ? whileOpen : null, cancel);
        ChartReadings average = FrameAverage.Of(frames, options.Chart);

        List<string> corrections = [.. average.Corrections];
        if (Darks.Count > 0)
            corrections.Add($"dark frame subtracted: {FileNames(Darks)}");
        if (Flats.Count > 0)
            corrections.Add($"divided by a flat field: {FileNames(Flats)}");
        return average with { Corrections = corrections };
    }

    private ChartReadings ReadFrame(
        string path,
        SamplingOptions options,
        DarksAndFlats darksAndFlats,
        Action<Capture, ChartReadings>? whileOpen,
        CancellationToken cancel
    )
    {
        using InputFile file = InputFile.Open(path);
        if (!IsCapture(file))
        {
            if (!darksAndFlats.IsEmpty)
                throw file.Error("dark frames and flat fields need a capture, and this is a table of readings");

            return ReadingsFile.Read(TableReader.Read(file), options);
        }

        ChartReadings Sample()
        {
            using Capture capture = Decoded.TryGetValue(path, out StoredImage? image)
                ? Capture.Of(file, image, options.Capture)
                : CaptureReader.Open(file, options.Capture);
            ChartReadings sampled = ChartSampler.Read(capture, options, cancel);
            whileOpen?.Invoke(capture, sampled);
            return sampled;
        }

        ChartReadings readings = whileOpen is null ? options.Recall(path, Sample) : Sample();
        darksAndFlats.CheckSameSize(readings.Frame, path);
        readings = darksAndFlats.Correct(readings);
        return options.DividesAnalogBalance ? readings.WithoutAnalogBalance() : readings;
    }

    private static string FileNames(IEnumerable<string> paths) => string.Join(", ", paths.Select(Path.GetFileName));
}
