using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>The three settings that make an <see cref="Exposure"/>.</summary>
internal enum ExposureSetting
{
    FNumber,
    Seconds,
    Iso,
}

/// <summary>Reads the exposure of a measurement table's rows: from the row, else from its capture.</summary>
internal sealed class ExposureColumns(Columns columns)
{
    /// <summary>A judgement: no f-number, time in seconds or ISO speed is this large.</summary>
    public const double ImplausibleSetting = 1e9;

    private static readonly string[] FNumberHeadings = ["fNumber", "aperture", "fstop", "N"];
    private static readonly string[] SecondsHeadings = ["seconds", "time", "exposureTime", "shutter", "t"];
    private static readonly string[] IsoHeadings = ["iso", "isoSpeed"];

    /// <summary>A setting as people write it: 1/60, f/5.6, 0.5 s, ISO 100. Null if it is none of these.</summary>
    public static double? Parse(string text)
    {
        string withoutSeconds = text.Trim().TrimEnd('s', 'S', ' ').ToLowerInvariant();
        string bare = withoutSeconds.Replace("iso", "", StringComparison.Ordinal).TrimStart('f');
        Cell[] parts = [.. bare.Split('/').Select(part => new CellParser("").Parse(part))];
        return parts switch
        {
            [{ IsNumber: true } number] => number.Number,
            [{ IsEmpty: true }, { IsNumber: true } fNumber] => fNumber.Number,
            [{ IsNumber: true } numerator, { IsNumber: true } denominator] => numerator.Number / denominator.Number,
            _ => null,
        };
    }

    /// <summary>All three settings must be stated.</summary>
    public Exposure ExposureOf(Measurement row) =>
        new(
            Require(row, ExposureSetting.FNumber),
            Require(row, ExposureSetting.Seconds),
            Require(row, ExposureSetting.Iso)
        );

    /// <summary>The 1/N² law over whichever settings are stated. One that any row has, all must have.</summary>
    public double[] RelativeExposures(IReadOnlyList<Measurement> rows)
    {
        bool IsStated(ExposureSetting setting) => rows.Any(row => Find(row, setting) is not null);

        bool hasFNumber = IsStated(ExposureSetting.FNumber);
        bool hasSeconds = IsStated(ExposureSetting.Seconds);
        bool hasIso = IsStated(ExposureSetting.Iso);

        IEnumerable<Exposure> exposures = rows.Select(row => new Exposure(
            hasFNumber ? Require(row, ExposureSetting.FNumber) : 1,
            hasSeconds ? Require(row, ExposureSetting.Seconds) : 1,
            hasIso ? Require(row, ExposureSetting.Iso) : Exposure.BaseIso
        ));
        return [.. exposures.Select(exposure => exposure.Factor())];
    }

    /// <summary>Null if neither the row nor its capture states the setting.</summary>
    public double? Find(Measurement row, ExposureSetting setting)
    {
        string[] headings = HeadingsOf(setting);
        Cell cell = row.Row[columns.IndexOf(headings)];
        double? value = cell.IsEmpty ? StatedByCapture(row, setting) : NumberIn(cell);

        // A dark frame may have no time at all.
        bool isZeroTime = setting == ExposureSetting.Seconds && value == 0;
        if (value is null or (> 0 and < ImplausibleSetting) || isZeroTime)
            return value;

        throw columns.Table.Error(row.Row.Line, $"{headings[0]} is '{cell}', and must be a number above zero");
    }

    private static string[] HeadingsOf(ExposureSetting setting) =>
        setting switch
        {
            ExposureSetting.FNumber => FNumberHeadings,
            ExposureSetting.Seconds => SecondsHeadings,
            _ => IsoHeadings,
        };

    private static double? StatedByCapture(Measurement row, ExposureSetting setting) =>
        setting switch
        {
            ExposureSetting.FNumber => row.Info?.FNumber,
            ExposureSetting.Seconds => row.Info?.Seconds,
            _ => row.Info?.Iso,
        };

    private static double NumberIn(Cell cell) => cell.IsNumber ? cell.Number : Parse(cell.Text!) ?? double.NaN;

    private double Require(Measurement row, ExposureSetting setting)
    {
        double? value = Find(row, setting);
        if (value is not null)
            return value.Value;

        string[] headings = HeadingsOf(setting);
        if (columns.IndexOf(headings) >= 0)
            throw columns.Table.Error(row.Row.Line, $"{headings[0]} is missing");

        string norInCapture = row.Info is null ? "" : ", and the capture does not state it";
        throw columns.Table.Error(row.Row.Line, $"the column {headings[0]} is missing{norInCapture}");
    }
}
