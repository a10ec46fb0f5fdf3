using System.Collections.Concurrent;
using System.Text;
using SkiaSharp;
using SkiaSharp.HarfBuzz;

namespace Characterize.Engine.Reports;

/// <summary>
/// Letters outside the bundled font. They are drawn as outlines from a system font, or as boxes if there is none;
/// either way the true text goes into the PDF with them, and no large font is embedded.
/// </summary>
internal static class FallbackText
{
    /// <summary>A TrueType font's first glyph, .notdef, stands for a letter that it lacks.</summary>
    private const ushort BoxGlyph = 0;

    public static float Measure(string text, SKFont bundled)
    {
        SKTypeface? typeface = FindTypeface(text);
        if (typeface is null)
            return MeasureBoxes(text, bundled);

        using var font = new SKFont(typeface, bundled.Size);
        return Shape(text, SKPoint.Empty, font, typeface).Width;
    }

    /// <summary>Draws the text from <paramref name="start"/>, on its baseline, and returns its width.</summary>
    public static float Draw(SKCanvas canvas, string text, SKPoint start, SKFont bundled, SKPaint ink)
    {
        SKTypeface? typeface = FindTypeface(text);
        if (typeface is null)
        {
            float boxesWidth = MeasureBoxes(text, bundled);
            using SKTextBlob? boxes = StandIns(text, BoxGlyph, start, boxesWidth, bundled);
            canvas.DrawText(boxes, 0, 0, ink);
            return boxesWidth;
        }

        using var font = new SKFont(typeface, bundled.Size);
        SKShaper.Result shaped = Shape(text, start, font, typeface);
        DrawOutlines(canvas, shaped, font, ink);

        using SKTextBlob? blanks = StandIns(text, bundled.GetGlyph(' '), start, shaped.Width, bundled);
        canvas.DrawText(blanks, 0, 0, ink);
        return shaped.Width;
    }

    /// <summary>A system font that has the text's first letter.</summary>
    private static SKTypeface? FindTypeface(string text)
    {
        int letter = text.EnumerateRunes().First().Value;
        return SKFontManager.Default.MatchCharacter(letter) ?? SystemFonts.Covering(letter);
    }

    private static float MeasureBoxes(string text, SKFont bundled) =>
        text.EnumerateRunes().Count() * bundled.MeasureText([BoxGlyph]);

    private static SKShaper.Result Shape(string text, SKPoint start, SKFont font, SKTypeface typeface)
    {
        using var shaper = new SKShaper(typeface);
        return shaper.Shape(text, start.X, start.Y, font);
    }

    private static void DrawOutlines(SKCanvas canvas, SKShaper.Result shaped, SKFont font, SKPaint ink)
    {
        foreach ((uint glyph, SKPoint place) in shaped.Codepoints.Zip(shaped.Points))
        {
            using SKPath? outline = font.GetGlyphPath((ushort)glyph);
            if (outline is null)
                continue;

            outline.Offset(place);
            canvas.DrawPath(outline, ink);
        }
    }

    /// <summary>One glyph of the bundled font for each letter, carrying the true text to search and copy.</summary>
    private static SKTextBlob? StandIns(string text, ushort glyph, SKPoint start, float width, SKFont bundled)
    {
        int letters = text.EnumerateRunes().Count();
        byte[] utf8 = Encoding.UTF8.GetBytes(text);

        using var builder = new SKTextBlobBuilder();
        SKRawRunBuffer<float> run = builder.AllocateRawHorizontalTextRun(bundled, letters, start.Y, utf8.Length);
        run.Glyphs.Fill(glyph);
        for (int index = 0; index < letters; index++)
            run.Positions[index] = start.X + index * width / letters;

        // All the glyphs make one cluster, which stands for the whole text.
        run.Clusters.Clear();
        utf8.CopyTo(run.Text);
        return builder.Build();
    }

    /// <summary>Skia's Linux build cannot search fonts by letter, so each installed family is tried.</summary>
    private static class SystemFonts
    {
        private static readonly SKTypeface[] All = LoadAll();
        private static readonly ConcurrentDictionary<int, SKTypeface?> Found = [];

        public static SKTypeface? Covering(int letter) =>
            Found.GetOrAdd(letter, _ => Array.Find(All, typeface => typeface.ContainsGlyph(letter)));

        private static SKTypeface[] LoadAll()
        {
            SKFontManager manager = SKFontManager.Default;
            IEnumerable<string> families = manager.FontFamilies.Order(StringComparer.Ordinal);
            return [.. families.Select(family => manager.MatchFamily(family)).OfType<SKTypeface>()];
        }
    }
}
