using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>Reads the exposure of a measurement table's rows: from the row, else from its capture.</summary>
/// <param name="columns">The table.</param>
/// <param name="settingColumns">The column of each <see cref="ExposureSetting"/>, or -1.</param>
internal sealed class ExposureColumns(Columns columns, int[] settingColumns)
{
    /// <summary>In seconds: the longest time on an ordinary camera's dial.</summary>
    private const double LongestShutterTime = 30;

    /// <summary>A judgement: the f-numbers of all but pinholes and a few record lenses lie between these.</summary>
    private const double LeastFNumber = 0.7;

    /// <inheritdoc cref="LeastFNumber"/>
    private const double LargestFNumber = 128;

    /// <summary>The whole numbers on the scales of half and third stops.</summary>
    private static readonly double[] WholeFNumbers =
    [
        1,
        2,
        4,
        5,
        8,
        9,
        10,
        11,
        13,
        14,
        16,
        18,
        19,
        20,
        22,
        25,
        27,
        29,
        32,
        36,
        38,
        40,
        45,
        51,
        54,
        57,
        64,
    ];

    private static readonly ExposureSetting[] Settings =
    [
        ExposureSetting.FNumber,
        ExposureSetting.Seconds,
        ExposureSetting.Iso,
    ];

    /// <summary>The columns of the settings that the table has.</summary>
    public IEnumerable<int> Columns => settingColumns.Where(column => column >= 0);

    public static ExposureColumns In(Columns columns)
    {
        int fNumber = columns.AllOf(Quantity.FNumber).FirstOrDefault(column => HoldsFNumbers(columns, column), -1);
        return new ExposureColumns(
            columns,
            [fNumber, columns.IndexOf(Quantity.Seconds), columns.IndexOf(Quantity.Iso)]
        );
    }

    public int ColumnOf(ExposureSetting setting) => settingColumns[(int)setting];

    /// <summary>The heading of a setting's column, if it has one.</summary>
    public string NameOf(ExposureSetting setting) =>
        ColumnOf(setting) < 0 ? setting.Quantity().Name : columns.HeadingOf(ColumnOf(setting)).Text;

    /// <summary>Enters the settings as used, whether they come from columns or from the captures.</summary>
    public void UseIn(ColumnAccount account, IReadOnlyList<Measurement> rows)
    {
        foreach (ExposureSetting setting in Settings)
            account.Use(ColumnOf(setting), setting.Quantity());

        bool ComesFromCaptures(ExposureSetting setting) =>
            rows.Any(row => row.Row[ColumnOf(setting)].IsEmpty && StatedByCapture(row, setting) is not null);

        string[] fromCaptures = [.. Settings.Where(ComesFromCaptures).Select(setting => setting.Quantity().Name)];
        if (fromCaptures.Length > 0)
            account.Add($"From the captures: {string.Join(", ", fromCaptures)}.");

        DoubtBareShutterSpeeds();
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
        int column = ColumnOf(setting);
        Cell cell = row.Row[column];
        double? value = cell.IsEmpty ? StatedByCapture(row, setting) : ValueOf(cell, setting);

        // A dark frame may have no time at all.
        bool isZeroTime = setting == ExposureSetting.Seconds && value == 0;
        if (value is null or (> 0 and < ExposureSettings.Implausible) || isZeroTime)
            return value;

        throw columns.Table.Error(row.Row.Line, $"{NameOf(setting)} is '{cell}', and must be {setting.Form()}");
    }

    /// <summary>N is the papers' letter for the f-number, and many tables' for a row's number or a count.</summary>
    private static bool HoldsFNumbers(Columns columns, int column)
    {
        ColumnHeading heading = columns.HeadingOf(column);
        if (heading.Name != "n" || heading.IsGiven)
            return true;

        static bool IsFNumber(double value) =>
            double.IsInteger(value) ? WholeFNumbers.Contains(value) : value is >= LeastFNumber and <= LargestFNumber;

        return columns.Rows.All(row => !row[column].IsNumber || IsFNumber(row[column].Number));
    }

    private static double? StatedByCapture(Measurement row, ExposureSetting setting) =>
        setting switch
        {
            ExposureSetting.FNumber => row.Info?.FNumber,
            ExposureSetting.Seconds => row.Info?.Seconds,
            _ => row.Info?.Iso,
        };

    /// <summary>A cell's own unit goes before its heading's, and 1/60 under "1/s" is a time already.</summary>
    private double ValueOf(Cell cell, ExposureSetting setting)
    {
        int column = ColumnOf(setting);
        if (cell.IsNumber)
            return cell.Number == 0 ? 0 : columns.ToBase(cell.Number, column, setting.Quantity());

        double value = setting.Parse(cell.Text!);
        bool standsAlone =
            TypedNumber.Parse(cell.Text!)?.Unit is not null || columns.HeadingOf(column).Unit is { IsReciprocal: true };
        return standsAlone ? value : columns.ToBase(value, column, setting.Quantity());
    }

    /// <summary>A camera's display shows 1/125 s as 125.</summary>
    private void DoubtBareShutterSpeeds()
    {
        int column = ColumnOf(ExposureSetting.Seconds);
        if (column < 0 || columns.HeadingOf(column) is not { Unit: null, IsGiven: false } heading)
            return;

        bool isShutter = heading.Name.StartsWith("shutter", StringComparison.Ordinal);
        if (!isShutter || !columns.Rows.Any(row => row[column].Number > LongestShutterTime))
            return;

        Remarks.Doubtful(
            columns.Table.Path,
            Invariant($"The column '{heading.Text}' is taken as seconds, though it goes above {LongestShutterTime}."),
            $"If 125 stands for 1/125 s, give {ColumnAccount.Option((heading.Text, "1/s"))}; else =s, =ms or =us."
        );
    }

    private double Require(Measurement row, ExposureSetting setting)
    {
        double? value = Find(row, setting);
        if (value is not null)
            return value.Value;
        if (ColumnOf(setting) >= 0)
            throw columns.Table.Error(row.Row.Line, $"{NameOf(setting)} is missing");

        string norInCapture = row.Info is null ? "" : $", and the capture of line {row.Row.Line} does not state it";
        throw columns.Missing(NameOf(setting), norInCapture);
    }
}
