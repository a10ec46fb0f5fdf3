namespace Characterize.Engine.Tables;

/// <summary>What a column says of its quantity.</summary>
internal enum ColumnRole
{
    /// <summary>The measurement itself, or its mean.</summary>
    Value,

    /// <summary>Its standard error or uncertainty.</summary>
    Error,

    /// <summary>Another statistic of it: a standard deviation, a least or a greatest value.</summary>
    Spread,

    /// <summary>Its reading in the dark.</summary>
    Dark,
}

/// <summary>A column's heading, as <see cref="HeadingParser"/> understands it.</summary>
/// <param name="Text">As the file has it, and as <c>--columns</c> takes it.</param>
/// <param name="Name">Without case, punctuation, unit and qualifiers: <c>r</c> for <c>Mean R (%)</c>.</param>
internal sealed record ColumnHeading(string Text, string Name)
{
    public ColumnRole Role { get; init; }

    /// <summary>Null if none is stated, or none that we know.</summary>
    public Unit? Unit { get; init; }

    /// <summary>What stands where a unit would, and is neither a unit nor a qualifier that we know.</summary>
    public string? UnknownUnit { get; init; }

    /// <summary>A stated light, such as the D65 of <c>L* (D65/10°)</c>.</summary>
    public string? Light { get; init; }

    /// <summary>A stated observer's field, 2 or 10.</summary>
    public int? ObserverDegrees { get; init; }

    /// <summary>Whether a word such as QE or PFD, or the unit, says that it counts photons.</summary>
    public bool CountsPhotons { get; init; }

    /// <summary>What <c>--columns</c> says that it is; null if it says nothing.</summary>
    public string? Given { get; init; }

    /// <summary>The name, after any role but that of a value: <c>r</c>, <c>errorr</c>, <c>darkr</c>.</summary>
    public string Key =>
        Role switch
        {
            ColumnRole.Error => $"error{Name}",
            ColumnRole.Spread => $"spread{Name}",
            ColumnRole.Dark => $"dark{Name}",
            _ => Name,
        };

    public bool IsGiven => Given is not null;

    public bool IsKnown => Quantity.IsSpelling(Name);

    public bool IsIgnored => IsGiven && Is(Quantity.Ignored);

    public bool IsPercent => Unit?.IsPercent == true;

    /// <summary>Whether it starts with a capital, which tells X from x and B from b.</summary>
    public bool IsCapital => (Given ?? Text) is [char first, ..] && char.IsUpper(first);

    public bool Is(Quantity quantity, ColumnRole role = ColumnRole.Value) =>
        Role == role && quantity.Spellings.Contains(Name);

    /// <summary>The stated unit that is not known as one of this quantity; null if there is none.</summary>
    public string? ForeignUnit(Quantity quantity) =>
        Unit is not null && !quantity.ComesIn(Unit) ? Unit.Symbol : UnknownUnit;
}
