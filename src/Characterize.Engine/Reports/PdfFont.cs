using System.Text;
using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>
/// Measures, wraps and draws text in the bundled font, in points. Letters that the font lacks are left to
/// <see cref="FallbackText"/>.
/// </summary>
internal sealed class PdfFont(float size, Swatch color, bool bold = false) : IDisposable
{
    // Multiples of the font's size; judgements.
    private const float LineSpacing = 1.36f;
    private const float BaselineDepth = 1.03f;

    /// <summary>In points. A column that was sized for a text must still hold it after rounding.</summary>
    private const float FitTolerance = 0.01f;

    private static readonly char[] WordBreaks = [' ', '\n', '\t'];

    private readonly SKFont font = new(bold ? ReportFonts.Bold : ReportFonts.Regular, size)
    {
        Subpixel = true,
        LinearMetrics = true,
        Hinting = SKFontHinting.None,
    };
    private readonly SKPaint ink = new() { Color = new SKColor(color.R, color.G, color.B), IsAntialias = true };

    public float LineHeight => size * LineSpacing;

    /// <summary>Below the top of a line.</summary>
    public float Baseline => size * BaselineDepth;

    public float Width(string text) => SplitIntoRuns(text).Sum(Measure);

    /// <summary>Draws one line, whose box starts at <paramref name="top"/>.</summary>
    public void Draw(SKCanvas canvas, string text, float x, float top)
    {
        float baseline = top + Baseline;
        foreach (Run run in SplitIntoRuns(text))
        {
            float runWidth = Draw(canvas, run, x, baseline);
            x += runWidth;
        }
    }

    /// <summary>A strip for each line of the wrapped text.</summary>
    public IEnumerable<Strip> Lines(string text, float width, float indent = 0) =>
        Wrap(text, width - 2 * indent).Select(line => new Strip(LineHeight, canvas => Draw(canvas, line, indent, 0)));

    /// <summary>Breaks at spaces, and inside a word that is wider than the line.</summary>
    public List<string> Wrap(string text, float width)
    {
        if (Width(text) <= width + FitTolerance)
            return [text];

        float spaceWidth = font.MeasureText(" ");
        List<string> lines = [""];
        float used = 0;
        foreach (Piece piece in SplitIntoPieces(text, width))
        {
            float pieceWidth = Width(piece.Text);
            float gap = piece.StartsWord ? spaceWidth : 0;
            if (used > 0 && used + gap + pieceWidth <= width)
            {
                lines[^1] += piece.StartsWord ? " " + piece.Text : piece.Text;
                used += gap + pieceWidth;
                continue;
            }

            if (lines[^1].Length > 0)
                lines.Add("");
            lines[^1] = piece.Text;
            used = pieceWidth;
        }
        return lines;
    }

    public void Dispose()
    {
        font.Dispose();
        ink.Dispose();
    }

    private float Measure(Run run) => run.IsBundled ? font.MeasureText(run.Text) : FallbackText.Measure(run.Text, font);

    /// <summary>Returns the run's width.</summary>
    private float Draw(SKCanvas canvas, Run run, float x, float baseline)
    {
        if (!run.IsBundled)
            return FallbackText.Draw(canvas, run.Text, new SKPoint(x, baseline), font, ink);

        canvas.DrawText(run.Text, x, baseline, SKTextAlign.Left, font, ink);
        return font.MeasureText(run.Text);
    }

    private IEnumerable<Piece> SplitIntoPieces(string text, float lineWidth)
    {
        foreach (string word in text.Split(WordBreaks, StringSplitOptions.RemoveEmptyEntries))
        {
            if (Width(word) <= lineWidth)
            {
                yield return new Piece(word, StartsWord: true);
                continue;
            }

            foreach ((int index, Rune letter) in word.EnumerateRunes().Index())
                yield return new Piece(letter.ToString(), StartsWord: index == 0);
        }
    }

    private List<Run> SplitIntoRuns(string text)
    {
        if (text.Length == 0)
            return [];
        if (font.ContainsGlyphs(text))
            return [new Run(text, IsBundled: true)];

        List<Run> runs = [];
        foreach (Rune rune in text.EnumerateRunes())
        {
            Rune letter = Rune.IsControl(rune) ? new Rune(' ') : rune;
            bool isBundled = font.ContainsGlyph(letter.Value);
            if (runs.Count > 0 && runs[^1].IsBundled == isBundled)
                runs[^1] = new Run(runs[^1].Text + letter, isBundled);
            else
                runs.Add(new Run(letter.ToString(), isBundled));
        }
        return runs;
    }

    /// <summary>Letters that are all in the bundled font, or all outside it.</summary>
    private readonly record struct Run(string Text, bool IsBundled);

    /// <summary>What a line is never broken within: a word, or one letter of a word that fits no line.</summary>
    private readonly record struct Piece(string Text, bool StartsWord);
}
