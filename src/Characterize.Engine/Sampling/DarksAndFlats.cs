using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;

namespace Characterize.Engine.Sampling;

/// <summary>
/// Open dark frames and flat fields. They are read in the same blocks as the chart, and correct each patch to
/// (reading − dark) × standard / field, where the field is flat − dark. The standard has the field's mean level,
/// and its colour at the frame's centre: a converter that corrects a lens's shading leaves the centre as it is.
/// </summary>
internal sealed class DarksAndFlats : IDisposable
{
    /// <summary>As a share of the chart's brightest patch. A judgement: it catches a file given by mistake.</summary>
    private const double BrightestDark = 0.5;

    /// <summary>As a share of the white level. A judgement: a darker field is mostly noise, or a dark frame.</summary>
    private const double DarkestMeanField = 0.005;

    /// <summary>
    /// The field at a patch, over its mean. A judgement: uneven light stays above it, and a chart's dark patches don't.
    /// </summary>
    private const double LeastFieldShare = 0.3;

    /// <summary>The field's change from a block to the next, as a share. A judgement: more is an edge.</summary>
    private const double LargestStepOnCard = 0.15;

    private readonly List<Capture> darks = [];
    private readonly List<Capture> flats = [];

    public bool IsEmpty => darks.Count == 0 && flats.Count == 0;

    public void Open(IEnumerable<string> darkPaths, IEnumerable<string> flatPaths, CaptureOptions options)
    {
        foreach (string path in darkPaths)
            darks.Add(CaptureReader.Open(path, options));
        foreach (string path in flatPaths)
            flats.Add(CaptureReader.Open(path, options));
    }

    public void CheckSameSize(Region frame, string framePath)
    {
        foreach (Capture other in darks.Concat(flats))
        {
            if (other.Width == frame.Width && other.Height == frame.Height)
                continue;

            throw new InputException(
                other.Path,
                $"it has {other.Width}×{other.Height} pixels, "
                    + $"but {Path.GetFileName(framePath)} has {frame.Width}×{frame.Height}"
            );
        }
    }

    public ChartReadings Correct(ChartReadings readings)
    {
        if (IsEmpty)
            return readings;

        double brightest = readings.Patches.Max(patch => patch.Rgb.Vector.Max);
        Region[] blocks = Array.ConvertAll(readings.Patches, patch => patch.Block!.Value);
        Level[] darkLevels = Array.ConvertAll(blocks, block => ReadDark(block, brightest));
        Level[] fields = [.. blocks.Zip(darkLevels, ReadField)];

        Triple meanField = Triple.Mean(fields.Select(field => field.Mean));
        CheckIsFlat(fields, meanField);

        List<string> notes = [.. readings.Notes];
        Triple center = flats.Count == 0 ? Triple.One : FieldAtCenter(blocks, fields, notes);
        Triple standard = center * (meanField.Green / center.Green);

        return readings with
        {
            Notes = notes,
            BlackIsAssumed = readings.BlackIsAssumed && darks.Count == 0,
            Black = darks.Count == 0 ? readings.Black : null,
            Patches = [.. readings.Patches.Select((patch, i) => Correct(patch, darkLevels[i], fields[i], standard))],
        };
    }

    public void Dispose()
    {
        foreach (Capture capture in darks.Concat(flats))
            capture.Dispose();
    }

    private static PatchReading Correct(PatchReading patch, Level dark, Level field, Triple standard)
    {
        Triple gain = standard / field.Mean;
        Triple rgb = (patch.Rgb.Vector - dark.Mean) * gain;

        // To first order, each independent variance adds with the square of the result's slope against it.
        Triple fieldSlope = rgb / field.Mean;
        Triple fromFrameAndDark = (patch.Error * patch.Error + dark.Variance) * gain * gain;
        Triple fromField = field.Variance * fieldSlope * fieldSlope;
        return patch with
        {
            Rgb = CameraRgb.From(rgb),
            Error = (fromFrameAndDark + fromField).Map(Math.Sqrt),
            SignalToNoise = patch.SignalToNoise * (Triple.One - dark.Mean / patch.Rgb.Vector),
        };
    }

    private Level ReadDark(Region block, double brightestPatch)
    {
        if (darks.Count == 0)
            return new Level(Mean: default, Variance: default);

        List<RegionStatistics> frames = [];
        foreach (Capture dark in darks)
        {
            RegionStatistics frame = RegionStatistics.Of(dark, block);
            if (frame.Mean.Vector.Max > BrightestDark * brightestPatch)
            {
                throw new InputException(
                    dark.Path,
                    "this is not a dark frame: it is more than half as bright as the chart's white"
                );
            }
            frames.Add(frame);
        }
        return Level.MeanOf(frames);
    }

    private Level ReadField(Region block, Level dark)
    {
        if (flats.Count == 0)
            return new Level(Triple.One, Variance: default);

        List<RegionStatistics> frames = [];
        foreach (Capture flat in flats)
        {
            RegionStatistics frame = RegionStatistics.Of(flat, block);
            if (frame.IsClipped)
                throw new InputException(flat.Path, "the flat field is clipped where the chart is; reshoot it darker");
            frames.Add(frame);
        }

        Level level = Level.MeanOf(frames);
        return level with { Mean = level.Mean - dark.Mean };
    }

    /// <summary>
    /// The card need not reach the frame's centre. So this steps there from the nearest patch, a block at a time, and
    /// stops at the card's edge.
    /// </summary>
    private Triple FieldAtCenter(Region[] blocks, Level[] fields, List<string> notes)
    {
        var center = new Point((flats[0].Width - 1) / 2.0, (flats[0].Height - 1) / 2.0);
        Point WayFrom(Region block) => center - new Point(block.CenterX, block.CenterY);

        int nearest = Enumerable.Range(0, blocks.Length).MinBy(patch => WayFrom(blocks[patch]).Length);
        Point way = WayFrom(blocks[nearest]);
        int side = blocks[nearest].Width;
        int steps = (int)Math.Ceiling(way.Length / side);

        Triple field = fields[nearest].Mean;
        for (int stepsLeft = steps - 1; stepsLeft >= 0; stepsLeft--)
        {
            Point place = center - way * ((double)stepsLeft / steps);
            Triple? next = TryReadField(Region.Around(place.X, place.Y, side));
            if (next is null || (next.Value / field - Triple.One).Map(Math.Abs).Max > LargestStepOnCard)
            {
                notes.Add("The flat field's card does not cover the frame's centre, so its colour was taken nearby.");
                break;
            }
            field = next.Value;
        }
        return field;
    }

    /// <summary>Null where a flat is clipped.</summary>
    private Triple? TryReadField(Region block)
    {
        List<RegionStatistics> frames = flats.ConvertAll(flat => RegionStatistics.Of(flat, block));
        if (frames.Any(frame => frame.IsClipped))
            return null;

        return Level.MeanOf(frames).Mean - ReadDark(block, brightestPatch: double.PositiveInfinity).Mean;
    }

    private void CheckIsFlat(Level[] fields, Triple meanField)
    {
        bool isLit = meanField.Min > DarkestMeanField;
        bool isUneven = fields.Any(field => (field.Mean / meanField).Min < LeastFieldShare);
        if (isLit && !isUneven)
            return;

        throw new InputException(
            flats[0].Path,
            "this is not a flat field: where the chart is, it is dark or far from even. "
                + "Shoot a plain white or grey card in the chart's place"
        );
    }

    /// <summary>A block's mean over some frames, and the variance of that mean.</summary>
    private readonly record struct Level(Triple Mean, Triple Variance)
    {
        public static Level MeanOf(List<RegionStatistics> frames) =>
            new(
                Triple.Mean(frames.Select(frame => frame.Mean.Vector)),
                Triple.Mean(frames.Select(frame => frame.Error * frame.Error)) / frames.Count
            );
    }
}
