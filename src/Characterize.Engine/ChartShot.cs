using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tables;

namespace Characterize.Engine;

/// <summary>A chart under one light: its files, or its readings in memory.</summary>
/// <remarks>It copies what it is given, and never changes.</remarks>
public sealed class ChartShot
{
    private const int CornerCount = 4;

    private readonly CameraRgb[]? readings;

    /// <summary>A shot from files.</summary>
    /// <param name="light">See <see cref="Light"/>.</param>
    /// <param name="files">One or more captures or tables of readings, which are averaged.</param>
    /// <exception cref="ArgumentException">There is no file.</exception>
    public ChartShot(string light, params IEnumerable<string> files)
    {
        ArgumentNullException.ThrowIfNull(light);
        Light = light;
        Files = Given.Copy(files);
        if (Files.Count == 0)
            throw new ArgumentException($"The shot under {light} needs at least one file.", nameof(files));
    }

    private ChartShot(CameraRgb[] readings, string light)
    {
        this.readings = readings;
        Light = light;
        Files = [];
    }

    /// <summary>A name such as A, D65, F11 or 3200K, or the file of a measured spectrum.</summary>
    public string Light { get; }

    /// <summary>The captures or tables; none for readings in memory.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>Frames shot with the lens capped, whose mean is subtracted.</summary>
    public IReadOnlyList<string> Darks
    {
        get;
        init => field = Given.Copy(value);
    } = [];

    /// <summary>Frames of a plain card in the chart's place, by which shading is divided out.</summary>
    public IReadOnlyList<string> Flats
    {
        get;
        init => field = Given.Copy(value);
    } = [];

    /// <summary>
    /// The centres of the four corner patches (1, 6, 24 and 19 of a ColorChecker), in pixels of the image as stored.
    /// Null finds the chart.
    /// </summary>
    /// <exception cref="ArgumentException">They are not four.</exception>
    public IReadOnlyList<(double X, double Y)>? Corners
    {
        get;
        init
        {
            field = value is null ? null : Given.Copy(value);
            if (field is { Count: not CornerCount })
                throw new ArgumentException($"A chart has {CornerCount} corners, not {field.Count}.", nameof(value));
        }
    }

    /// <summary>A shot from patch means that the program has taken itself.</summary>
    /// <param name="light">See <see cref="Light"/>.</param>
    /// <param name="readings">
    /// One for each patch, row by row, linear and not white-balanced: 0 is black and 1 the white level. For counts,
    /// set <see cref="RawFormat.Black"/> and <see cref="RawFormat.White"/>.
    /// </param>
    public static ChartShot FromReadings(string light, IEnumerable<CameraRgb> readings)
    {
        ArgumentNullException.ThrowIfNull(light);
        ArgumentNullException.ThrowIfNull(readings);
        return new ChartShot([.. readings], light);
    }

    /// <summary>The shots as the workflows take them.</summary>
    internal static LitFrames[] Open(IEnumerable<ChartShot> shots)
    {
        LitFrames[] opened = [.. Given.Copy(shots).Select(shot => shot.Open())];

        // Each has its own darks and corners, so two cannot be merged.
        var byLight = opened.CountBy(shot => (shot.Light.Name, shot.Light.Path));
        foreach (var (light, _) in byLight.Where(count => count.Value > 1))
            throw new InputException(
                light.Name,
                $"two shots have this light; put its files in one {nameof(ChartShot)}"
            );

        return opened;
    }

    private static string[] EachOnce(IReadOnlyList<string> files)
    {
        Remarks.Repeats(files);
        return [.. files.DistinctBy(FileKey.Of)];
    }

    /// <summary>As a table they are scaled, ordered and checked just as a file of readings is.</summary>
    private static FrameSet AsTable(CameraRgb[] patches, string name)
    {
        List<Row> rows = [Row.WithoutLine(["R", "G", "B"])];
        foreach (var (index, patch) in patches.Index())
        {
            Cell[] cells = [.. CsvText.Cells(patch.Vector)];
            if (!cells.All(cell => Math.Abs(cell.Number) < Cell.TooLarge))
                throw new InputException(name, $"patch {index + 1} has a value that no camera could read");

            rows.Add(Row.WithoutLine(cells));
        }

        if (patches.Length == 0)
            throw new InputException(name, "there are none");

        return new FrameSet(name) { InMemory = new Table(name, "readings", rows) };
    }

    private LitFrames Open()
    {
        Lighting.Light light = Lighting.Light.Parse(Light);
        if (readings is not null)
            return new LitFrames(light, AsTable(readings, $"readings under {light.Name}"));

        if (Corners is not null)
        {
            const string Idle = "no effect, since the readings come from a table.";
            Remarks.Unused("--corners", Idle, "Leave it out.", unless: Encounter.ChartInCapture);
        }

        var frames = new FrameSet(EachOnce(Files), EachOnce(Darks), EachOnce(Flats))
        {
            Corners = Corners?.Select(corner => new Point(corner.X, corner.Y)).ToArray(),
        };
        return new LitFrames(light, frames);
    }
}
