using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Sampling;

/// <summary>The red, green and blue columns of a table, read in the unit of its readings.</summary>
/// <param name="columns">The table.</param>
/// <param name="channels">Red, green and blue.</param>
/// <param name="secondGreen">The column of a Bayer mosaic's other green, which is averaged in; or -1.</param>
/// <param name="unit">The share of full scale that the readings are written in; null if none is stated.</param>
internal sealed class ChannelColumns(Columns columns, int[] channels, int secondGreen, Unit? unit)
{
    /// <summary>A judgement: shares of full scale may pass 1 a little, and counts pass it by far.</summary>
    public const double Headroom = 1.5;

    private static readonly Quantity[] Quantities = [Quantity.Red, Quantity.Green, Quantity.Blue];

    private Unit? StatedUnit => unit;

    /// <summary>The readings; null if the table lacks a channel.</summary>
    public static ChannelColumns? In(ColumnAccount account) => Find(account, ColumnRole.Value, readings: null);

    /// <summary>The same channels' errors or dark readings; null if the table lacks one.</summary>
    public static ChannelColumns? Beside(ChannelColumns? readings, ColumnAccount account, ColumnRole role) =>
        Find(account, role, readings);

    /// <summary>The error for a table without all three channels: it names one, if another is there.</summary>
    public static InputException Missing(Table table, string otherwise)
    {
        string[] anyChannel = [.. ColumnNames.Rgb.SelectMany(names => names)];
        Columns? incomplete = Columns.Find(table, anyChannel);
        Quantity? missing = Array.Find(Quantities, quantity => incomplete?.IndexOf(quantity) < 0);
        if (missing is not null)
            return incomplete!.Missing(missing.Name);

        return table.Error($"{otherwise}; other headings can be named, as in {ColumnAccount.Option(("Rot", "R"))}");
    }

    /// <summary>A sentence on the scale that readings are taken to be on. A null white level is not known.</summary>
    public static string DescribeScale(double black, double? white, CaptureOptions given)
    {
        if (white is null)
            return Invariant($"Black is taken as {black} (see --black), and without --white clipping cannot be seen.");

        bool isGuessed = white != 1 && (given.Black is null || given.White is null);
        return Invariant(
            $"Black is taken as {black} and full scale as {white}{(isGuessed ? " (see --black, --white)" : "")}."
        );
    }

    public bool IsBlankIn(Row row) => row[channels[0]].IsEmpty;

    public Triple Read(Row row)
    {
        Triple rgb = Triple.Of(channel => LevelIn(row, channels[channel]));
        if (row[secondGreen].IsEmpty)
            return rgb;

        return new Triple(rgb.Red, (rgb.Green + LevelIn(row, secondGreen)) / 2, rgb.Blue);
    }

    /// <summary>A value of any column that holds levels, in the unit of the readings.</summary>
    public double LevelIn(Row row, int column)
    {
        Unit? own = ShareUnitOf(columns, column);
        double value = columns.Number(row, column);
        return own is null || unit is null ? value : value * (own.Factor / unit.Factor);
    }

    /// <summary>1 for shares, else what the headings state, if the readings fit it. Null for bare counts.</summary>
    public double? FullScale(double largestReading)
    {
        // Cells that a workbook shows as percent are shares already, whatever their heading says.
        if (largestReading <= Headroom)
            return 1;

        double? stated = unit is null ? null : Math.Round(1 / unit.Factor);
        return largestReading <= Headroom * stated ? stated : null;
    }

    private static ChannelColumns? Find(ColumnAccount account, ColumnRole role, ChannelColumns? readings)
    {
        Columns columns = account.Columns;
        int[] channels = Array.ConvertAll(Quantities, quantity => FindChannel(columns, quantity, role));
        if (channels.Contains(-1))
            return null;

        string prefix = role == ColumnRole.Value ? "" : role.ToString().ToLowerInvariant();
        int secondGreen = FindSecondGreen(account, role, channels[1]);
        foreach ((int column, Quantity quantity) in channels.Zip(Quantities))
            account.Use(column, quantity, prefix + quantity.Name);
        account.Use(secondGreen, Quantity.SecondGreen, $"{prefix}G2 (averaged with {prefix}G)");

        int[] all = secondGreen < 0 ? channels : [.. channels, secondGreen];
        Unit? unit = role == ColumnRole.Value ? CommonUnit(columns, all) : readings?.StatedUnit;
        return new ChannelColumns(columns, channels, secondGreen, unit);
    }

    /// <summary>A bare small b, above all after an a, is that of L*a*b* if there is another.</summary>
    private static int FindChannel(Columns columns, Quantity quantity, ColumnRole role)
    {
        bool FollowsA(int column) =>
            column > 0
            && columns.HeadingOf(column) is { Name: "b", IsGiven: false }
            && columns.HeadingOf(column - 1).Is(Quantity.LabA);

        bool IsBare(int column) => columns.HeadingOf(column) is { Text: "b", Unit: null, IsGiven: false };

        return columns.AllOf(quantity, role).OrderBy(FollowsA).ThenBy(IsBare).FirstOrDefault(-1);
    }

    private static int FindSecondGreen(ColumnAccount account, ColumnRole role, int green)
    {
        Columns columns = account.Columns;
        int second = columns.IndexOf(Quantity.SecondGreen, role);

        // Beside both G1 and G2, G is their mean already. RawDigger writes zeros for a camera with one green.
        string[] greens = [.. columns.AllOf(Quantity.Green, role).Select(column => columns.HeadingOf(column).Name)];
        bool isMean = columns.HeadingOf(green).Name is "g" or "green" && greens.Any(name => name is "g1" or "gr");
        if (isMean)
            account.Pass(Quantity.Green, Quantity.SecondGreen);

        return isMean || !columns.Rows.Any(row => row[second].Number > 0) ? -1 : second;
    }

    private static Unit? CommonUnit(Columns columns, int[] channels)
    {
        int[] bare = Array.FindAll(channels, column => ShareUnitOf(columns, column) is null);
        Unit? unit = channels.Select(column => ShareUnitOf(columns, column)).FirstOrDefault(one => one is not null);
        if (unit is null || bare.Length == 0)
            return unit;

        string[] headings = [.. channels.Select(column => columns.HeadingOf(column).Text)];
        Remarks.Doubtful(
            columns.Table.Path,
            $"Only some of '{string.Join("', '", headings)}' state a scale, and all are taken to be in {unit.Symbol}.",
            "Give each its own, as in "
                + $"{ColumnAccount.Option(bare.Select(column => (columns.HeadingOf(column).Text, unit.Symbol)))}."
        );
        return unit;
    }

    private static Unit? ShareUnitOf(Columns columns, int column) =>
        columns.HeadingOf(column).Unit is { Dimension: Dimension.Share } stated ? stated : null;
}
