using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Instruments;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Sampling;

/// <summary>The files shot under one light: frames of the chart to average, dark frames and flat fields.</summary>
internal sealed record FrameSet(IReadOnlyList<string> Frames, IReadOnlyList<string> Darks, IReadOnlyList<string> Flats)
{
    public FrameSet(params string[] frames)
        : this(frames, [], []) { }

    public IEnumerable<string> AllFiles => Frames.Concat(Darks).Concat(Flats);

    public static bool IsCapture(InputFile file) =>
        CaptureReader.HasCaptureExtension(file.Path)
        || !TextFile.LooksLikeText(file)
        || PnmReader.Recognizes(file.Head(3));

    /// <summary>Reads the chart in each frame. <paramref name="whileOpen"/> sees the first capture, so that it is decoded only once.</summary>
    public ChartReadings Read(
        SamplingOptions options,
        Action<Capture, ChartReadings>? whileOpen = null,
        CancellationToken cancel = default
    )
    {
        Capture[] darks = [],
            flats = [];
        try
        {
            darks = [.. Darks.Select(path => CaptureReader.Open(path, options.Capture))];
            flats = [.. Flats.Select(path => CaptureReader.Open(path, options.Capture))];
            ChartReadings all = Average([
                .. Frames.Select(
                    (path, i) => ReadFrame(path, options, darks, flats, i == 0 ? whileOpen : null, cancel)
                ),
            ]);
            string[] Applied(string what, IReadOnlyList<string> files) =>
                files.Count == 0 ? [] : [$"{what}: {string.Join(", ", files.Select(Path.GetFileName))}"];
            return all with
            {
                Corrections =
                [
                    .. all.Corrections,
                    .. Applied("dark frame subtracted", Darks),
                    .. Applied("divided by a flat field", Flats),
                ],
            };
        }
        finally
        {
            Array.ForEach([.. darks, .. flats], capture => capture.Dispose());
        }
    }

    private static ChartReadings ReadFrame(
        string path,
        SamplingOptions options,
        Capture[] darks,
        Capture[] flats,
        Action<Capture, ChartReadings>? whileOpen,
        CancellationToken cancel
    )
    {
        using InputFile file = InputFile.Open(path);
        if (!IsCapture(file))
        {
            return darks.Length + flats.Length == 0
                ? ReadingsFile.Read(TableReader.Read(file), options)
                : throw file.Error("dark frames and flat fields need a capture, and this is a table of readings");
        }
        using Capture capture = CaptureReader.Open(file, options.Capture);
        if (
            darks
                .Concat(flats)
                .FirstOrDefault(other => (other.Width, other.Height) != (capture.Width, capture.Height)) is
            { } odd
        )
            throw new InputException(
                odd.Path,
                $"it has {odd.Width}×{odd.Height} pixels, but {Path.GetFileName(path)} has {capture.Width}×{capture.Height}"
            );
        ChartReadings readings = ChartSampler.Read(capture, options, cancel);
        whileOpen?.Invoke(capture, readings);
        return darks.Length + flats.Length == 0 ? readings : Correct(readings, darks, flats);
    }

    private static ChartReadings Correct(ChartReadings readings, Capture[] darks, Capture[] flats)
    {
        double brightest = readings.Patches.Max(patch => patch.Rgb.Vector.Max);
        (Triple Mean, Triple Variance)[] Sample(Capture[] captures, Func<RegionStatistics, string?> fault) =>
            [
                .. readings.Patches.Select(patch =>
                {
                    RegionStatistics[] frames =
                    [
                        .. captures.Select(capture =>
                            RegionStatistics.Of(capture, patch.Block!.Value) is var block && fault(block) is { } cause
                                ? throw new InputException(capture.Path, cause)
                                : block
                        ),
                    ];
                    return frames.Length == 0
                        ? default
                        : (
                            Triple.Mean(frames.Select(frame => frame.Mean.Vector)),
                            Triple.Mean(frames.Select(frame => frame.Error * frame.Error)) / frames.Length
                        );
                }),
            ];
        var dark = Sample(darks, block =>
            block.Mean.Vector.Max > 0.5 * brightest
                ? "this is not a dark frame: it is more than half as bright as the chart's white"
                : null
        );
        var flat = Sample(flats, block =>
            block.IsClipped ? "the flat field is clipped where the chart is; reshoot it darker" : null
        );
        Triple[] field =
        [
            .. flat.Zip(dark, (light, black) => flats.Length == 0 ? Triple.One : light.Mean - black.Mean),
        ];
        Triple mean = Triple.Mean(field);
        if (!(mean.Min > 0.005) || field.Any(light => (light / mean).Min < 0.3))
            throw new InputException(
                flats[0].Path,
                "this is not a flat field: where the chart is, it is dark or far from even. Shoot a plain white or grey card in the chart's place"
            );
        return readings with
        {
            BlackIsAssumed = readings.BlackIsAssumed && darks.Length == 0,
            Patches =
            [
                .. readings.Patches.Select(
                    (patch, i) =>
                    {
                        Triple gain = mean / field[i],
                            rgb = (patch.Rgb - dark[i].Mean) * gain,
                            scale = rgb / field[i];
                        return patch with
                        {
                            Rgb = CameraRgb.From(rgb),
                            Error = (
                                (patch.Error * patch.Error + dark[i].Variance) * gain * gain
                                + flat[i].Variance * scale * scale
                            ).Map(Math.Sqrt),
                        };
                    }
                ),
            ],
        };
    }

    /// <summary>Frames are brought to the first one's exposure, and each patch is averaged over those in which it is not clipped.</summary>
    private static ChartReadings Average(ChartReadings[] frames)
    {
        ChartReadings first = frames[0];
        if (frames.Length == 1)
            return first;
        if (
            frames.FirstOrDefault(frame =>
                frame.Info.Camera is not null && first.Info.Camera is not null && frame.Info.Camera != first.Info.Camera
            ) is
            { } other
        )
            throw new InputException(
                other.Paths[0],
                $"it is from a {other.Info.Camera}, but {first.Label} is from a {first.Info.Camera}"
            );
        Triple[] ratios =
        [
            .. frames
                .Select(frame =>
                    frame
                        .Patches.Zip(first.Patches)
                        .Where(pair => !pair.First.IsClipped && !pair.Second.IsClipped)
                        .ToArray()
                )
                .Select(pairs =>
                    pairs.Length == 0
                        ? Triple.One
                        : Triple.Mean(pairs.Select(pair => pair.Second.Rgb.Vector))
                            / Triple.Mean(pairs.Select(pair => pair.First.Rgb.Vector))
                ),
        ];
        PatchReading Patch(PatchReading inFirst, int index)
        {
            var usable = frames
                .Select((frame, i) => (Patch: frame.Patches[index], Gain: ratios[i].Sum / 3))
                .Where(frame => !frame.Patch.IsClipped)
                .ToArray();
            if (usable.Length == 0)
                return inFirst;
            // Photon noise makes a frame's weight its exposure.
            double total = usable.Sum(frame => 1 / frame.Gain);
            Triple mean = Triple.Mean(usable.Select(frame => frame.Patch.Rgb.Vector)) * usable.Length / total;
            Triple noise =
                Triple.Mean(usable.Select(frame => frame.Patch.Error * frame.Patch.Error))
                * usable.Length
                / (total * total);
            Triple scatter =
                Triple.Mean(
                    usable.Select(frame => (frame.Patch.Rgb.Vector * frame.Gain - mean).Map(miss => miss * miss))
                ) / Math.Max(1, usable.Length - 1);
            return inFirst with
            {
                Rgb = CameraRgb.From(mean),
                ClippedShare = 0,
                Error = Triple.Of(k => Math.Sqrt(Math.Max(noise[k], scatter[k]))),
            };
        }
        return first with
        {
            Paths = [.. frames.SelectMany(frame => frame.Paths)],
            Patches = [.. first.Patches.Select(Patch)],
            Pixels = frames.All(frame => frame.Pixels is null) ? null : frames.Sum(frame => frame.Pixels),
            Exposure = frames.Max(frame => frame.Exposure),
            IsInsideLargerGrid = frames.Any(frame => frame.IsInsideLargerGrid),
            FrameSpread = ratios.Max(ratio => ratio.Max / ratio.Min - 1),
            Corrections = [.. first.Corrections, $"{frames.Length} frames averaged"],
        };
    }
}
