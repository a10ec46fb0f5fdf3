using System.Collections.Concurrent;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Detection;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Shoots;

/// <summary>Takes a first look at those captures of a shoot whose names don't say enough, each at most once.</summary>
internal sealed class Survey(SamplingOptions options, CancellationToken cancel)
{
    /// <summary>Bytes of decoded raws that are kept for the fit. A judgement: eight frames of 24 megapixels.</summary>
    private const long MostKeptBytes = 400_000_000;

    /// <summary>
    /// The longer side of the preview in which edges are counted, in pixels. A judgement: it is quick.
    /// </summary>
    private const int EdgePreviewSide = 200;

    /// <summary>An edge is a step of this share of the brighter side. A judgement: shading is far gentler.</summary>
    private const double LeastEdgeShare = 0.2;

    /// <summary>
    /// And of this share of full scale. A judgement: above a dark frame's noise, once that is binned.
    /// </summary>
    private const double LeastEdgeStep = 0.002;

    /// <summary>A judgement: even a chart that is six preview pixels wide has more.</summary>
    private const int FewestEdgesOfAChart = 4;

    private readonly ConcurrentDictionary<string, Sighting> sightings = new();
    private long keptBytes;

    public Sighting Of(ShootFile file) => file.IsCapture ? sightings.GetOrAdd(file.Path, Look) : new Sighting();

    public void LookAtAll(IReadOnlyList<ShootFile> files) => Parallelism.Map(files, Of, cancel);

    /// <summary>Hands on the frames that are decoded already, with what their reader said of them.</summary>
    public Dictionary<string, StoredImage> Release(IEnumerable<ShootFile> frames)
    {
        Dictionary<string, StoredImage> decoded = [];
        foreach (string path in frames.Select(frame => frame.Path))
        {
            if (sightings.GetValueOrDefault(path) is not { Decoded: StoredImage image } sighting)
                continue;

            decoded[path] = image;
            foreach (Finding remark in sighting.Remarks)
                Remarks.Add(path, remark);
        }
        return decoded;
    }

    private Sighting Look(string path)
    {
        // A capture that is only looked at is not one of the profile's inputs.
        using InputAccount aside = InputAccount.BeginAside();
        try
        {
            return options.Recall(path, () => LookInto(path));
        }
        catch (InputException error)
        {
            return new Sighting { Failure = error };
        }
    }

    private Sighting LookInto(string path)
    {
        IReadOnlyList<Finding> earlier = Remarks.SoFar;
        using Capture capture = CaptureReader.Open(path, options.Capture);
        Finding[] remarks = [.. Remarks.SoFar.Except(earlier)];
        return LookForChart(capture) with { Info = capture.Image.Info, Frame = capture.Whole, Remarks = remarks };
    }

    private Sighting LookForChart(Capture capture)
    {
        // The search takes longest where there is nothing to find, as in a dark frame or a flat field.
        if (IsPlain(capture))
            return new Sighting();

        try
        {
            ChartReadings readings = options.Recall(capture.Path, () => Sample(capture));
            Triple? grey = GreyOf(readings.WithoutAnalogBalance(), options.Chart);
            return new Sighting
            {
                Readings = readings,
                Grey = grey,
                White = grey is Triple neutral ? MakersMatrices.Of(capture)?.Read(neutral)?.White : null,
                Decoded = Keep(capture.Image),
            };
        }
        catch (ChartNotFoundException error)
        {
            return new Sighting { Failure = error };
        }
    }

    /// <summary>A frame's readings are remembered with what its reader said, for the run that uses them.</summary>
    private ChartReadings Sample(Capture capture)
    {
        if (options.Memory is null)
            return ChartSampler.Read(capture, options, cancel);

        using Capture again = CaptureReader.Open(capture.Path, options.Capture);
        return ChartSampler.Read(again, options, cancel);
    }

    /// <summary>Most charts show edges in the middle rows, which spares a compressed file's other tiles.</summary>
    private bool IsPlain(Capture capture)
    {
        int factor = Preview.FactorFor(capture, EdgePreviewSide);
        int rows = capture.Height / factor;
        int middleRows = Math.Min(FewestEdgesOfAChart, rows);
        var middle = new Region(0, (rows - middleRows) / 2 * factor, capture.Width, middleRows * factor);

        return IsPlain(capture, middle, factor) && IsPlain(capture, capture.Whole, factor);
    }

    private bool IsPlain(Capture capture, Region area, int factor)
    {
        Preview preview = Preview.Of(capture, area, [factor], sparse: true, cancel)[0];
        int edges = 0;
        for (int y = 0; y < preview.Height; y++)
        {
            for (int x = 1; x < preview.Width; x++)
                edges += IsEdge(preview[x - 1, y].Green, preview[x, y].Green) ? 1 : 0;
        }
        return edges < FewestEdgesOfAChart;
    }

    private static bool IsEdge(double left, double right) =>
        Math.Abs(left - right) > Math.Max(LeastEdgeStep, LeastEdgeShare * Math.Max(left, right));

    /// <summary>The unclipped greys, over what they would read if they were perfectly grey.</summary>
    public static Triple? GreyOf(ChartReadings readings, Chart chart)
    {
        int[] all = [.. Enumerable.Range(0, chart.Count)];
        int[] greys = Array.FindAll(all, patch => Greys.IsGrey(chart.Reflectances[patch]));
        int[] usable = Array.FindAll(greys.Length > 0 ? greys : all, patch => !readings.Patches[patch].IsClipped);
        if (usable.Length == 0)
            return null;

        Triple read = Triple.Mean(usable.Select(patch => readings.Patches[patch].Rgb.Vector));
        Triple grey = read / Triple.Mean(usable.Select(patch => chart.Appearance[patch]));
        return grey.Min > 0 ? grey / grey.Max : null;
    }

    /// <summary>Other formats are read a few rows at a time, so they cost little to open again.</summary>
    private StoredImage? Keep(StoredImage image)
    {
        if (image.DecodedBytes is not long bytes || options.Capture.Decoded is not null)
            return null;

        return Interlocked.Add(ref keptBytes, bytes) <= MostKeptBytes ? image : null;
    }
}
