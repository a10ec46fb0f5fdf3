using Characterize.Engine.Diagnosis;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Reports;

/// <summary>A report, apart from its medium. The PDF, the HTML and the terminal are all made from these blocks.</summary>
internal sealed record Document(string Title, IReadOnlyList<Section> Sections)
{
    public IEnumerable<Figure> Figures =>
        Sections
            .SelectMany(section => section.Blocks)
            .SelectMany(block => block is SideBySide row ? row.Columns.SelectMany(column => column) : [block])
            .OfType<Figure>();
}

/// <summary>Starts on a new page. One that must <paramref name="StandAlone"/> is shrunk a little rather than run over.</summary>
internal sealed record Section(string Title, IReadOnlyList<Block> Blocks, bool StandAlone = false);

internal abstract record Block;

internal sealed record Heading(string Text) : Block;

/// <summary><paramref name="Quiet"/> text explains the figures near it.</summary>
internal sealed record Paragraph(string Text, bool Quiet = false) : Block;

internal sealed record Banner(string Text, Severity Severity) : Block;

/// <summary>A table. Its first <paramref name="TextColumns"/> hold text, which wraps; the others hold figures.</summary>
internal sealed record Grid(string[]? Headings, IReadOnlyList<string[]> Rows, int TextColumns = 1) : Block
{
    /// <summary>A colour for each row.</summary>
    public IReadOnlyList<Swatch>? Swatches { get; init; }

    /// <summary>Labels and values; those without a value are left out.</summary>
    public static Grid Facts(params (string Label, string? Value)[] facts) =>
        new(
            null,
            [.. facts.Where(fact => fact.Value is not null).Select(fact => new[] { fact.Label, fact.Value! })],
            2
        );
}

/// <summary><paramref name="Aspect"/> is its height over its width.</summary>
internal sealed record Figure(string Caption, Action<ScottPlot.Plot> Draw, double Aspect = 0.72, bool Wide = false)
    : Block;

internal sealed record Picture(string Caption, byte[] Png) : Block;

internal sealed record SideBySide(params IReadOnlyList<Block>[] Columns) : Block;

internal sealed record Signature : Block
{
    public static readonly string[] Fields = ["Checked by", "Signature", "Date"];
}

/// <summary>A colour for display, in 8-bit sRGB.</summary>
internal readonly record struct Swatch(byte R, byte G, byte B)
{
    public string Hex => $"#{R:x2}{G:x2}{B:x2}";

    public static Swatch Of(Lab color, Chromaticity white)
    {
        Triple srgb = (RgbSpace.Srgb.XyzToRgbUnder(white.ToXyz()) * color.ToXyz(white.ToXyz())).Map(value =>
            Math.Round(255 * RgbSpace.Srgb.Encode(Math.Clamp(value, 0, 1)))
        );
        return new((byte)srgb.First, (byte)srgb.Second, (byte)srgb.Third);
    }
}
