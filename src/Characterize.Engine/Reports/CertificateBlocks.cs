using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Reports;

/// <summary>
/// A report's one verdict. Its word says it without colour, and that of an error is also set light on dark.
/// </summary>
internal sealed record Stamp(string Word, IReadOnlyList<string> Lines, Severity Severity) : Block
{
    /// <summary>Nothing was judged, so it must not have the green of a pass.</summary>
    public bool IsNeutral { get; init; }

    public BannerColors Colors => IsNeutral ? Palette.Neutral : Palette.Of(Severity);

    public Swatch WordGround => Severity == Severity.Error ? Colors.Bar : Colors.Ground;

    public Swatch WordInk => Severity == Severity.Error ? Palette.Blank : Palette.Text;
}

/// <summary>One light's result, across the page. A <paramref name="Compact"/> one leaves room for many.</summary>
internal sealed record ScoreCard(Readout Light, Readout Smi, Scale Scale, Readout Error, Mosaic Patches, bool Compact)
    : Block;

/// <summary>A large value, with small words above it, after it and below it.</summary>
internal sealed record Readout(string Above, string Value, string After, string Below);

/// <summary>A drawing, with <paramref name="Labels"/> spread evenly below it from end to end.</summary>
internal sealed record Scale(string Caption, Mosaic Drawing, IReadOnlyList<string> Labels);

/// <summary>A drawing of rectangles alone, each over those before it, which can be stretched to any size.</summary>
internal sealed record Mosaic(string Description, IReadOnlyList<MosaicTile> Tiles);

/// <summary>Its lengths are shares of the drawing's width and height.</summary>
internal readonly record struct MosaicTile(double Left, double Top, double Width, double Height, Swatch Color);
