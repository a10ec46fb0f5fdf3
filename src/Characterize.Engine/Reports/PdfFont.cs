using System.Text;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace Characterize.Engine.Reports;

/// <summary>
/// Measures, wraps and draws text. Letters outside the bundled font are drawn as outlines from a system font, or as boxes
/// if there is none; either way the true text goes into the PDF with them, and no large font is embedded.
/// </summary>
internal sealed class PdfFont(float size, bool bold = false, byte grey = 0x1A) : IDisposable
{
    private readonly SKFont font = new(bold ? ReportFonts.Bold : ReportFonts.Regular, size)
    {
        Subpixel = true,
        LinearMetrics = true,
        Hinting = SKFontHinting.None,
    };
    private readonly SKPaint ink = new() { Color = new SKColor(grey, grey, grey), IsAntialias = true };

    public float LineHeight => size * 1.36f;

    public float Width(string text) =>
        Runs(text).Sum(run => run.Bundled ? font.MeasureText(run.Text) : Foreign(run.Text, null, 0, 0));

    /// <summary>Draws one line, whose box starts at <paramref name="top"/>.</summary>
    public void Draw(SKCanvas canvas, string text, float x, float top)
    {
        float baseline = top + 1.03f * size;
        foreach (var (run, bundled) in Runs(text))
        {
            if (bundled)
                canvas.DrawText(run, x, baseline, SKTextAlign.Left, font, ink);
            x += bundled ? font.MeasureText(run) : Foreign(run, canvas, x, baseline);
        }
    }

    /// <summary>Breaks at spaces, and inside a word that is wider than the line.</summary>
    public List<string> Wrap(string text, float width)
    {
        if (Width(text) <= width + 0.01f)
            return [text];
        List<string> lines = [""];
        float used = 0,
            space = font.MeasureText(" ");
        foreach (string word in text.Split((char[])[' ', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries))
        {
            string[] parts = Width(word) <= width ? [word] : [.. word.EnumerateRunes().Select(rune => rune.ToString())];
            foreach (var (index, part) in parts.Index())
            {
                float needed = Width(part),
                    gap = index == 0 && used > 0 ? space : 0;
                if (used > 0 && used + gap + needed > width)
                    (used, gap) = (0, 0);
                if (used == 0 && lines[^1].Length > 0)
                    lines.Add("");
                lines[^1] += (gap > 0 ? " " : "") + part;
                used += gap + needed;
            }
        }
        return lines;
    }

    public void Dispose()
    {
        font.Dispose();
        ink.Dispose();
    }

    private List<(string Text, bool Bundled)> Runs(string text)
    {
        if (text.Length == 0 || font.ContainsGlyphs(text))
            return text.Length == 0 ? [] : [(text, true)];
        List<(string Text, bool Bundled)> runs = [];
        foreach (Rune rune in text.EnumerateRunes().Select(rune => Rune.IsControl(rune) ? new Rune(' ') : rune))
        {
            bool bundled = font.ContainsGlyph(rune.Value);
            if (runs.Count > 0 && runs[^1].Bundled == bundled)
                runs[^1] = (runs[^1].Text + rune, bundled);
            else
                runs.Add((rune.ToString(), bundled));
        }
        return runs;
    }

    /// <summary>Returns the run's width, and draws it if there is a canvas.</summary>
    private float Foreign(string text, SKCanvas? canvas, float x, float baseline)
    {
        Rune[] runes = [.. text.EnumerateRunes()];
        SKTypeface? system = SKFontManager.Default.MatchCharacter(runes[0].Value)
            ?? SystemFonts.Covering(runes[0].Value);
        float width = runes.Length * font.MeasureText([(ushort)0]);
        if (system is not null)
        {
            using var other = new SKFont(system, size);
            using var shaper = new SKShaper(system);
            SKShaper.Result shaped = shaper.Shape(text, x, baseline, other);
            width = shaped.Width;
            foreach (var (glyph, place) in canvas is null ? [] : shaped.Codepoints.Zip(shaped.Points))
            {
                using SKPath? outline = other.GetGlyphPath((ushort)glyph);
                outline?.Offset(place);
                if (outline is not null)
                    canvas!.DrawPath(outline, ink);
            }
        }
        if (canvas is not null)
        {
            byte[] utf8 = Encoding.UTF8.GetBytes(text);
            using var builder = new SKTextBlobBuilder();
            var run = builder.AllocateRawHorizontalTextRun(font, runes.Length, baseline, utf8.Length);
            run.Glyphs.Fill(system is null ? (ushort)0 : font.GetGlyph(' '));
            run.Clusters.Clear();
            utf8.CopyTo(run.Text);
            for (int i = 0; i < runes.Length; i++)
                run.Positions[i] = x + i * width / runes.Length;
            using SKTextBlob? blob = builder.Build();
            canvas.DrawText(blob, 0, 0, ink);
        }
        return width;
    }

    /// <summary>Skia's Linux build cannot search fonts by letter, so the installed families are tried in turn.</summary>
    private static class SystemFonts
    {
        private static readonly SKTypeface[] All =
        [
            .. SKFontManager
                .Default.FontFamilies.Order(StringComparer.Ordinal)
                .Select(family => SKFontManager.Default.MatchFamily(family))
                .OfType<SKTypeface>(),
        ];
        private static readonly System.Collections.Concurrent.ConcurrentDictionary<int, SKTypeface?> Found = [];

        public static SKTypeface? Covering(int letter) =>
            Found.GetOrAdd(letter, _ => Array.Find(All, typeface => typeface.ContainsGlyph(letter)));
    }
}
