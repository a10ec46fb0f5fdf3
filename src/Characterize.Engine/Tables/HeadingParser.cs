using System.Text.RegularExpressions;

namespace Characterize.Engine.Tables;

/// <summary>
/// The one place where a heading's text becomes a quantity, a unit and qualifiers (docs/formats.md, Headings). Readers
/// call <see cref="HeadingRow"/>, which adds the row of units and <c>--columns</c>.
/// </summary>
internal static partial class HeadingParser
{
    /// <summary>In characters. A judgement: longer text is a sentence, and searching it would only take time.</summary>
    private const int LongestHeading = 120;

    /// <summary>Qualifiers that programs join to a name without a break, as in Ravg and LD50.</summary>
    private static readonly string[] JoinedQualifiers =
        "avg mean raw camera error err noise stdev std dev min max dark d50 d65".Split(' ');

    /// <summary>One heading, and the cell under it in a row of units.</summary>
    public static ColumnHeading Parse(string text, string? under = null)
    {
        if (text.Length > LongestHeading)
            return new ColumnHeading(text, Table.Key(text));

        string plain = Narrowed(text);
        ColumnHeading heading = WithName(new ColumnHeading(text, ""), Bracketed().Replace(plain, " ").Trim());
        foreach (Match note in Bracketed().Matches(plain))
            heading = WithNote(heading, note.Value[1..^1]);

        string below = Narrowed(under ?? "");
        if (below.Length > 0)
            heading = WithNote(heading, Bracketed().Match(below).Length == below.Length ? below[1..^1] : below);

        return NamedByUnit(heading);
    }

    /// <summary>East Asian keyboards type brackets and letters in Unicode's full-width forms of ASCII.</summary>
    private static string Narrowed(string text) =>
        string.Concat(text.Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter));

    /// <summary>Reads what stands outside brackets: a name, qualifiers on either side, and a unit at the end.</summary>
    private static ColumnHeading WithName(ColumnHeading heading, string text)
    {
        if (Quantity.IsSpelling(KeyOf(text)) && !text.Contains('%', StringComparison.Ordinal))
            return heading with { Name = KeyOf(text) };
        if (Unit.Parse(text) is { } alone && text.Length > 1)
            return heading with { Unit = alone, Name = KeyOf(Quantity.MeasuredIn(alone)?.Name ?? text) };

        foreach (Match gap in GapBeforeUnit().Matches(text))
        {
            Unit? unit = Unit.Parse(text[(gap.Index + gap.Length)..]);
            if (unit is null)
                continue;

            ColumnHeading named = WithWords(heading, text[..gap.Index]) with { Unit = unit };
            if (CanHaveItsUnit(NamedByUnit(named)))
                return named;
        }

        ColumnHeading worded = WithWords(heading, text);
        return text.StartsWith('%') ? worded with { Unit = Unit.Parse("%") } : worded;
    }

    /// <summary>The min of R_min is no unit, though that of time_min is; nor is the m of "Lamp M".</summary>
    private static bool CanHaveItsUnit(ColumnHeading heading)
    {
        Unit unit = heading.Unit!;
        if (!heading.IsKnown)
            return unit.IsPercent || (unit.Symbol.Length > 1 && Qualify(heading, KeyOf(unit.Symbol)) is null);

        return unit.Dimension == Dimension.Photons
            || Quantity.All.Any(quantity => heading.Is(quantity, heading.Role) && quantity.ComesIn(unit));
    }

    private static ColumnHeading WithWords(ColumnHeading heading, string text)
    {
        if (Quantity.IsSpelling(KeyOf(text)))
            return heading with { Name = KeyOf(text) };

        string name = "";
        foreach (Match word in Word().Matches(text))
        {
            string key = KeyOf(word.Value);
            ColumnHeading? qualified = Qualify(heading, key);
            heading = qualified ?? heading;
            name += qualified is null ? key : "";
        }

        if (name.Length == 0 && heading.Role == ColumnRole.Dark)
            return heading with { Name = Quantity.Dark.Name, Role = ColumnRole.Value };

        return WithoutJoinedQualifier(heading with { Name = name });
    }

    private static ColumnHeading WithoutJoinedQualifier(ColumnHeading heading)
    {
        string name = heading.Name;
        if (heading.IsKnown)
            return heading;

        foreach (string qualifier in JoinedQualifiers)
        {
            if (name.EndsWith(qualifier, StringComparison.Ordinal) && Quantity.IsSpelling(name[..^qualifier.Length]))
                return Qualify(heading, qualifier)! with { Name = name[..^qualifier.Length] };
            if (name.StartsWith(qualifier, StringComparison.Ordinal) && Quantity.IsSpelling(name[qualifier.Length..]))
                return Qualify(heading, qualifier)! with { Name = name[qualifier.Length..] };
        }
        return heading;
    }

    /// <summary>Reads what stands in brackets or in a row of units: a unit, qualifiers, or the name itself.</summary>
    private static ColumnHeading WithNote(ColumnHeading heading, string note)
    {
        if (Unit.Parse(note) is { } whole)
            return WithUnit(heading, whole);
        if (heading.Name.Length == 0 && Quantity.IsSpelling(KeyOf(note)))
            return heading with { Name = KeyOf(note) };

        foreach (Match part in NotePart().Matches(note))
            heading = WithNotePart(heading, part.Value) ?? heading with { UnknownUnit = note.Trim() };

        return heading;
    }

    /// <summary>A dash states nothing. Of two units that disagree, neither is trusted.</summary>
    private static ColumnHeading WithUnit(ColumnHeading heading, Unit unit)
    {
        if (unit.Symbol is "-" or "–")
            return heading;
        if (heading.Unit is not { Dimension: not Dimension.Relative } earlier)
            return heading with { Unit = unit };

        bool disagree = unit.Dimension != Dimension.Relative && earlier with { Symbol = unit.Symbol } != unit;
        return disagree ? heading with { Unit = null, UnknownUnit = $"{earlier.Symbol} or {unit.Symbol}" } : heading;
    }

    /// <summary>Within a note, a letter is a light and a bare 2 or 10 an observer. Null if it is not known.</summary>
    private static ColumnHeading? WithNotePart(ColumnHeading heading, string part)
    {
        if (LightInNote().IsMatch(part))
            return heading with { Light = part.ToUpperInvariant() };
        if (part is "2" or "10")
            return Qualify(heading, $"{part}deg");
        if (Qualify(heading, KeyOf(part)) is { } qualified)
            return qualified;

        return heading.Unit is null && Unit.Parse(part) is { } unit ? heading with { Unit = unit } : null;
    }

    /// <summary>The heading with what a word says of it; null if the word is no qualifier.</summary>
    private static ColumnHeading? Qualify(ColumnHeading heading, string word) =>
        word switch
        {
            "mean"
            or "avg"
            or "average"
            or "raw"
            or "camera"
            or "cam"
            or "linear"
            or "value"
            or "level"
            or "signal"
            or "channel"
            or "response"
            or "responsivity"
            or "sensitivity"
            or "spectral"
            or "ssf"
            or "measured"
            or "relative"
            or "rel"
            or "normalized"
            or "normalised"
            or "deg"
            or "observer" => heading,
            "error" or "err" or "sem" or "stderr" or "uncertainty" or "unc" => heading with { Role = ColumnRole.Error },
            "std"
            or "sd"
            or "stdev"
            or "stddev"
            or "dev"
            or "deviation"
            or "sigma"
            or "σ"
            or "noise"
            or "variance"
            or "snr"
            or "min"
            or "max" => heading with
            {
                Role = ColumnRole.Spread,
            },
            "dark" => heading with { Role = ColumnRole.Dark },
            "qe" or "eqe" or "quantum" or "quanta" or "qntm" or "photon" or "photons" or "pfd" or "ppfd" => heading with
            {
                CountsPhotons = true,
            },
            "efficiency" when heading.CountsPhotons => heading,
            "2deg" or "1931" => heading with { ObserverDegrees = 2 },
            "10deg" or "1964" => heading with { ObserverDegrees = 10 },
            ['d', >= '4' and <= '9', >= '0' and <= '9'] => heading with { Light = word.ToUpperInvariant() },
            _ => null,
        };

    /// <summary>"Exposure" is a time in seconds, stops in EV, and a logarithm where it says so.</summary>
    private static ColumnHeading NamedByUnit(ColumnHeading heading)
    {
        Dimension? dimension = heading.Unit?.Dimension;
        if (dimension == Dimension.Photons)
            return heading with { CountsPhotons = true };

        bool isExposure = heading.Name is "exposure" or "exp";
        return dimension switch
        {
            Dimension.Time when isExposure => heading with { Name = "exposuretime" },
            Dimension.Stops when isExposure => heading with { Name = "stops" },
            Dimension.Decades when isExposure || heading.Name == "luminance" => heading with { Name = "logexposure" },
            Dimension.Luminance when heading.Name is "l" or "" => heading with { Name = "luminance" },
            _ => heading,
        };
    }

    /// <summary>As <see cref="Table.Key"/>, but it keeps the marks that tell b* from B and u′ from u.</summary>
    private static string KeyOf(string text) =>
        Table.Key(
            text.Replace("*", "star", StringComparison.Ordinal)
                .Replace("°", "deg", StringComparison.Ordinal)
                .Replace("#", "no", StringComparison.Ordinal)
                .Replace('′', '\'')
                .Replace('’', '\'')
                .Replace("'", "prime", StringComparison.Ordinal)
        );

    /// <summary>Brackets, which may hold one more pair: (W/(sr m²)).</summary>
    [GeneratedRegex(@"\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\]")]
    private static partial Regex Bracketed();

    /// <summary>What may stand before a unit: "time in ms", "time / ms", "time_ms", "timeMs", "R%".</summary>
    [GeneratedRegex(@"\s+in\s+|[\s_,/:-]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\w)(?=%)")]
    private static partial Regex GapBeforeUnit();

    /// <summary>A word, which a capital after a small letter also starts.</summary>
    [GeneratedRegex(@"[\p{L}\p{N}#](?:[\p{Ll}\p{Lo}\p{N}]|(?<!\p{Ll})\p{Lu})*[*°'′]?")]
    private static partial Regex Word();

    [GeneratedRegex(@"[^\s,;/_]+")]
    private static partial Regex NotePart();

    [GeneratedRegex("^(?:[ACE]|[Dd][0-9]{2}|FL?[0-9]{1,2}|TL-?8[34]|CWF)$")]
    private static partial Regex LightInNote();
}
