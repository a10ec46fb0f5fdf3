using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Reports;

/// <summary>
/// A report, apart from its medium. The PDF, the HTML and the terminal are all made from these blocks.
/// </summary>
internal sealed record Document(string Title, IReadOnlyList<Section> Sections)
{
    public IEnumerable<Figure> Figures => AllBlocks.OfType<Figure>();

    public IEnumerable<Picture> Pictures => AllBlocks.OfType<Picture>();

    private IEnumerable<Block> AllBlocks => Sections.SelectMany(section => OutOfColumns(section.Blocks));

    private static IEnumerable<Block> OutOfColumns(IEnumerable<Block> blocks) =>
        blocks.SelectMany(block => block is SideBySide row ? row.Columns.SelectMany(OutOfColumns) : [block]);
}

/// <summary>
/// Starts on a new page. One that must <paramref name="StandAlone"/> is shrunk a little rather than run over.
/// </summary>
internal sealed record Section(string Title, IReadOnlyList<Block> Blocks, bool StandAlone = false)
{
    /// <summary>How far it may be shrunk. A judgement: this leaves the body text just under 7 points.</summary>
    public float SmallestScale { get; init; } = 0.8f;

    /// <summary>A PNG to stand beside the title.</summary>
    public byte[]? Logo { get; init; }
}

internal abstract record Block;

internal sealed record Heading(string Text) : Block;

/// <summary><paramref name="Quiet"/> text explains the figures near it.</summary>
internal sealed record Paragraph(string Text, bool Quiet = false) : Block;

/// <summary>A verdict, in the colours of its severity.</summary>
internal sealed record Banner(string Text, Severity Severity) : Block;

/// <summary>
/// A table. Its first <paramref name="TextColumns"/> hold text, which wraps; the others hold figures.
/// </summary>
internal sealed record Grid(string[]? Headings, IReadOnlyList<string[]> Rows, int TextColumns = 1) : Block
{
    /// <summary>A colour for each row.</summary>
    public IReadOnlyList<Swatch>? Swatches { get; init; }

    /// <summary>The first column heads the rows, in place of headings above the columns.</summary>
    public bool HasRowLabels => Headings is null && TextColumns > 0;

    /// <summary>Labels and values; those without a value are left out.</summary>
    public static Grid Facts(params (string Label, string? Value)[] facts)
    {
        List<string[]> rows = [];
        foreach ((string label, string? value) in facts)
        {
            if (value is not null)
                rows.Add([label, value]);
        }
        return new Grid(Headings: null, rows, TextColumns: 2);
    }
}

/// <summary>
/// <paramref name="Aspect"/> is its height over its width. It is lettered for half of the page's width, or for all of
/// it if it is <paramref name="Wide"/>.
/// </summary>
internal sealed record Figure(
    string Caption,
    Action<ScottPlot.Plot> Draw,
    double Aspect = Figure.UsualAspect,
    bool Wide = false
) : Block
{
    public const double UsualAspect = 0.72;
}

internal sealed record Picture(string Caption, byte[] Png) : Block;

/// <summary>Columns of equal width.</summary>
internal sealed record SideBySide(params IReadOnlyList<Block>[] Columns) : Block;

/// <summary>Lines to sign a printed report on.</summary>
internal sealed record Signature : Block
{
    public static readonly string[] Fields = ["Checked by", "Signature", "Date"];
}
