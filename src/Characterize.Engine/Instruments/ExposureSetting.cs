using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>The three settings that make an <see cref="Exposure"/>.</summary>
internal enum ExposureSetting
{
    FNumber,
    Seconds,
    Iso,
}

/// <summary>Reads the settings as people write them.</summary>
internal static class ExposureSettings
{
    /// <summary>A judgement: no f-number, time in seconds or ISO speed is this large.</summary>
    public const double Implausible = 1e9;

    /// <summary>
    /// In an ISO speed or under a fraction's stroke, a point before three digits may group thousands up to this many.
    /// A judgement: it takes in ISO 25.600 and 1/32.000 s, and leaves out a program's 100.000.
    /// </summary>
    private const double MostThousands = 33;

    public static Quantity Quantity(this ExposureSetting setting) =>
        setting switch
        {
            ExposureSetting.FNumber => Tables.Quantity.FNumber,
            ExposureSetting.Seconds => Tables.Quantity.Seconds,
            _ => Tables.Quantity.Iso,
        };

    /// <summary>Such as 1/60, f/5.6, 20 ms or ISO 1,600. NaN if it is none, or could be out by a thousand.</summary>
    public static double Parse(this ExposureSetting setting, string text)
    {
        TypedNumber? typed = TypedNumber.Parse(text);
        if (typed is null || (typed.Unit is not null && !setting.Quantity().ComesIn(typed.Unit)))
            return double.NaN;

        double value = Numerator(setting, typed.Numerator) / (typed.Denominator is { } under ? Count(under) : 1);
        return typed.Unit?.ToBase(value) ?? value;
    }

    /// <summary>What a setting must be, to end a message.</summary>
    public static string Form(this ExposureSetting setting) =>
        setting switch
        {
            ExposureSetting.FNumber => "a number above zero, such as 5.6",
            ExposureSetting.Seconds => "a number above zero, such as 1.5, 1/1000 or 20ms, with no mark for thousands",
            _ => "a number above zero, such as 1600, with no mark for thousands",
        };

    /// <summary>No f-number is in the thousands, and no ISO speed has decimals. A time may be either.</summary>
    private static double Numerator(ExposureSetting setting, string digits) =>
        setting switch
        {
            ExposureSetting.Iso => Count(digits),
            ExposureSetting.Seconds when TypedNumber.CouldGroup(digits, ',') => double.NaN,
            _ => CellParser.NumberIn(digits),
        };

    private static double Count(string digits)
    {
        double value = TypedNumber.WithThousands(digits);
        return TypedNumber.CouldGroup(digits, '.') && value < MostThousands ? double.NaN : value;
    }
}
