using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>Aperture, time and gain.</summary>
internal sealed record Exposure(double FNumber, double Seconds, double Iso)
{
    /// <summary>Time and ISO, which trade against each other.</summary>
    public double Duration() => Seconds * Iso / 100;

    /// <summary>What a luminance is multiplied by on its way to the sensor, by the 1/N² law.</summary>
    public double Factor() => Duration() / (FNumber * FNumber);
}

/// <summary>One row: its reading as a share of full scale, and its pixel noise where it came from a capture.</summary>
internal sealed record Measurement(Row Row, Triple Rgb, bool Clipped, Triple? Noise = null, CaptureInfo? Info = null);

/// <summary>A table whose rows hold either readings, or a capture file and a region of it.</summary>
internal sealed class MeasurementTable
{
    public const double ClipLevel = 0.998;

    private static readonly string[] FileNames = ["file", "filename", "capture", "path"];
    private static readonly string[][] ExposureNames =
    [
        ["fNumber", "aperture", "fstop", "N"],
        ["seconds", "time", "exposureTime", "shutter", "t"],
        ["iso", "isoSpeed"],
    ];

    private readonly CaptureOptions options;
    private readonly List<string> files = [];

    public MeasurementTable(string path, CaptureOptions options, CancellationToken cancel = default)
    {
        Table table = TableReader.Read(path);
        this.options = options;
        Columns = Columns.Find(table, ColumnNames.Rgb)
            ?? Columns.Find(table, FileNames)
            ?? throw table.Error(MissingReadings(table));
        int[]? rgb = Columns.Three("RGB", ColumnNames.Rgb);
        int file = Columns.IndexOf(FileNames),
            clipped = Columns.IndexOf("clipped");
        bool HasReading(Row row) => rgb is not null && (file < 0 || !row[rgb[0]].IsEmpty);
        double largest = Columns
            .Rows.Where(HasReading)
            .Select(row => Columns.Triple(row, rgb!).Max)
            .DefaultIfEmpty(0)
            .Max();
        FullScale =
            largest == 0
                ? 1
                : options.White
                    ?? (largest <= 1.5 ? 1 : Math.Pow(2, Math.Max(8, Math.Ceiling(Math.Log2(largest + 1)))) - 1);
        Black = largest == 0 ? 0 : options.Black ?? 0;
        if (!(FullScale > Black))
            throw table.Error(Invariant($"the white level {FullScale} is not above the black level {Black}"));
        var read = new Dictionary<int, Measurement>();
        // Each capture is opened once, however many rows name it.
        foreach (
            var rows in Columns
                .Rows.Index()
                .Where(row => !HasReading(row.Item))
                .GroupBy(row => row.Item[file].ToString())
        )
        {
            cancel.ThrowIfCancellationRequested();
            using Capture capture = Open(rows.First().Item, file);
            foreach (var (index, row) in rows)
                read[index] = Sample(row, capture);
        }
        Rows =
        [
            .. Columns.Rows.Select(
                (row, index) =>
                    read.GetValueOrDefault(index)
                    ?? FromReading(
                        row,
                        Columns.Triple(row, rgb!),
                        Table.Key(row[clipped].ToString()) is "true" or "yes" or "1"
                    )
            ),
        ];
        if (Rows.Length == 0)
            throw table.Error("the table has no rows");
    }

    public Columns Columns { get; }

    public Table Table => Columns.Table;

    public Measurement[] Rows { get; }

    /// <summary>The reading at which the camera clips: 1, or for counts <c>--white</c>, or else the next whole number of bits.</summary>
    public double FullScale { get; }

    public double Black { get; }

    public IEnumerable<string> Files => files.Prepend(Table.Path);

    /// <summary>Reads 1/60, f/5.6 and 0.5 s too.</summary>
    public static double? SettingOf(string text) =>
        text.Trim()
            .TrimEnd('s', 'S', ' ')
            .ToLowerInvariant()
            .Replace("iso", "", StringComparison.Ordinal)
            .TrimStart('f')
            .Split('/')
            .Select(part => new CellParser("").Parse(part))
            .ToArray() switch
        {
            [{ IsNumber: true } only] => only.Number,
            [{ IsEmpty: true }, { IsNumber: true } number] => number.Number,
            [{ IsNumber: true } top, { IsNumber: true } bottom] => top.Number / bottom.Number,
            _ => null,
        };

    /// <summary>From the row, else from its capture.</summary>
    public Exposure ExposureOf(Measurement row) =>
        Triple.Of(k => Setting(row, k) ?? throw Missing(row, k)) is var (number, seconds, iso)
            ? new(number, seconds, iso)
            : null!;

    /// <summary>The 1/N² law over whichever settings are given. One that any row has, all must have.</summary>
    public double[] RelativeExposures(IReadOnlyList<Measurement> rows)
    {
        bool[] given = [.. Enumerable.Range(0, 3).Select(k => rows.Any(row => Setting(row, k) is not null))];
        double Value(Measurement row, int k, double usual) =>
            !given[k] ? usual : Setting(row, k) ?? throw Missing(row, k);
        return [.. rows.Select(row => new Exposure(Value(row, 0, 1), Value(row, 1, 1), Value(row, 2, 100)).Factor())];
    }

    public double? Setting(Measurement row, int which)
    {
        Cell cell = row.Row[Columns.IndexOf(ExposureNames[which])];
        double? value =
            cell.IsEmpty ? new[] { row.Info?.FNumber, row.Info?.Seconds, row.Info?.Iso }[which]
            : cell.IsNumber ? cell.Number
            : SettingOf(cell.Text!) ?? double.NaN;
        return value is null or (> 0 and < 1e9) || (which == 1 && value == 0)
            ? value
            : throw Table.Error(
                row.Row.Line,
                $"{ExposureNames[which][0]} is '{cell}', and must be a number above zero"
            );
    }

    /// <summary>The row's region in another capture that it names, such as its dark frame.</summary>
    public Measurement Sample(Row row, int fileColumn)
    {
        using Capture capture = Open(row, fileColumn);
        return Sample(row, capture);
    }

    public Triple Scaled(Triple reading) =>
        ((reading - Triple.One * Black) / (FullScale - Black)) is var level && options.Transfer is { } transfer
            ? Triple.Of(k => transfer.ToLinear(k, level[k]))
            : level;

    private static string MissingReadings(Table table) =>
        Columns.Find(table, [.. ColumnNames.Rgb.SelectMany(names => names)]) is { } some
            ? $"the column {"RGB"[Array.FindIndex(ColumnNames.Rgb, names => some.IndexOf(names) < 0)]} is missing"
            : "the columns R, G and B, or else file, are missing";

    private Measurement FromReading(Row row, Triple reading, bool marked) =>
        new(row, Scaled(reading), marked || reading.Max >= ClipLevel * FullScale);

    private InputException Missing(Measurement row, int which) =>
        Table.Error(
            row.Row.Line,
            Columns.IndexOf(ExposureNames[which]) < 0
                ? $"the column {ExposureNames[which][0]} is missing{(row.Info is null ? "" : ", and the capture does not state it")}"
                : $"{ExposureNames[which][0]} is missing"
        );

    private Capture Open(Row row, int column)
    {
        string name = row[column].IsEmpty
            ? throw Table.Error(row.Line, "there is neither a reading nor a file")
            : row[column].ToString().Replace('\\', Path.DirectorySeparatorChar);
        files.Add(Path.Combine(Path.GetDirectoryName(Table.Path) ?? "", name));
        return CaptureReader.Open(files[^1], options);
    }

    private Measurement Sample(Row row, Capture capture)
    {
        RegionStatistics block = RegionStatistics.Of(
            capture,
            RegionOf(row) ?? Region.Middle(capture.Width, capture.Height)
        );
        return new(row, block.Mean, block.IsClipped, block.Noise, capture.Image.Info);
    }

    private Region? RegionOf(Row row)
    {
        if (row[Columns.IndexOf("region")] is { IsEmpty: false } cell)
            return Region.Parse(cell.ToString())
                ?? throw Table.Error(row.Line, $"the region '{cell}' is not x y width height");
        int width = Columns.IndexOf("width", "w");
        if (width < 0)
            return null;
        // x and y stand just before width; X and Y may be there too, as colour.
        int[] corner = Columns.Three(
            "xyw",
            [
                ["x", "left"],
                ["y", "top"],
                ["width", "w"],
            ]
        ) ?? throw Table.Error("the columns x and y of the region are missing");
        Triple start = Columns.Triple(row, corner);
        return new(
            (int)start.First,
            (int)start.Second,
            (int)start.Third,
            (int)Columns.Number(row, Columns.Require("height", "h"))
        );
    }
}
