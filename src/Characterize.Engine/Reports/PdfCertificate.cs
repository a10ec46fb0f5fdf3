using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>Turns a certificate's blocks into strips. Lengths are in points, and are judgements.</summary>
internal sealed class PdfCertificate(PdfStyle style, float width)
{
    private const float StampPadding = 8;
    private const float StampFrame = 1.5f;

    private const float LogoHeight = 38;
    private const float LargestLogoWidth = 140;

    private const float CardPadding = 4;
    private const float ColumnGap = 9;
    private const float RuleThickness = 0.4f;
    private const float ScaleHeight = 15;
    private const float WordGap = 3;

    /// <summary>Width over height, as of a ColorChecker.</summary>
    private const float PatchesAspect = 1.5f;

    // Where a card's columns start, as shares of its width.
    private const float SmiLeft = 0.14f;
    private const float ScaleLeft = 0.355f;
    private const float ErrorLeft = 0.60f;
    private const float PatchesLeft = 0.82f;

    /// <summary>The title at the left, and any logo at the right.</summary>
    public Strip Letterhead(Section section)
    {
        float room = section.Logo is null ? width : width - LargestLogoWidth - ColumnGap;
        Strip title = Strip.Stack([.. style.Title.Lines(section.Title, room)]);
        if (section.Logo is not { } logo)
            return title;

        return new Strip(Math.Max(title.Height, LogoHeight), canvas =>
        {
            title.Draw(canvas);
            using SKImage image = SKImage.FromEncodedData(logo);
            float zoom = Math.Min(LogoHeight / image.Height, LargestLogoWidth / image.Width);
            canvas.DrawImage(image, new SKRect(width - zoom * image.Width, 0, width, zoom * image.Height));
        });
    }

    public Strip Of(Stamp stamp)
    {
        PdfFont font = stamp.WordInk == Palette.Text ? style.Large : style.LargeOnDark;
        float wordWidth = font.Width(stamp.Word) + 4 * StampPadding;
        float textLeft = wordWidth + StampPadding;
        Strip text = Strip.Stack([
            .. stamp.Lines.SelectMany(
                (line, index) => (index == 0 ? style.Banner : style.Body).Lines(line, width - textLeft - StampPadding)
            ),
        ]);
        float height = Math.Max(font.LineHeight, text.Height) + 2 * StampPadding;
        float inner = height - 2 * StampFrame;

        return new Strip(height, canvas =>
        {
            style.Fill(canvas, 0, 0, width, height, stamp.Colors.Bar);
            style.Fill(canvas, StampFrame, StampFrame, wordWidth - 2 * StampFrame, inner, stamp.WordGround);
            style.Fill(canvas, wordWidth, StampFrame, width - wordWidth - StampFrame, inner, Palette.Blank);
            font.Draw(canvas, stamp.Word, 2 * StampPadding, (height - font.LineHeight) / 2);
            DrawCentred(canvas, text, textLeft, height);
        });
    }

    public Strip Of(ScoreCard card)
    {
        float Room(float left, float right) => (right - left) * width - ColumnGap;

        Strip light = Of(card.Light, style.Heading, Room(0, SmiLeft));
        Strip smi = Of(card.Smi, card.Compact ? style.Title : style.Large, Room(SmiLeft, ScaleLeft));
        Strip scale = Of(card.Scale, Room(ScaleLeft, ErrorLeft) - ColumnGap);
        Strip error = Of(card.Error, style.Title, Room(ErrorLeft, PatchesLeft));

        float patchesHeight = card.Compact ? smi.Height : (1 - PatchesLeft) * width / PatchesAspect;
        float patchesWidth = Math.Min(patchesHeight * PatchesAspect, (1 - PatchesLeft) * width);
        Strip patches = Of(card.Patches, patchesWidth, patchesHeight);
        float height = new[] { light, smi, scale, error, patches }.Max(strip => strip.Height) + 2 * CardPadding;

        return new Strip(height, canvas =>
        {
            DrawCentred(canvas, light, 0, height);
            DrawCentred(canvas, smi, SmiLeft * width, height);
            DrawCentred(canvas, scale, ScaleLeft * width, height);
            DrawCentred(canvas, error, ErrorLeft * width, height);
            DrawCentred(canvas, patches, width - patchesWidth, height);
            style.Fill(canvas, 0, height - RuleThickness, width, RuleThickness, Palette.RowRule);
        });
    }

    private static void DrawCentred(SKCanvas canvas, Strip strip, float left, float height)
    {
        canvas.Save();
        canvas.Translate(left, (height - strip.Height) / 2);
        strip.Draw(canvas);
        canvas.Restore();
    }

    private Strip Of(Readout readout, PdfFont font, float room)
    {
        IEnumerable<Strip> Small(string text) => text.Length == 0 ? [] : style.Quiet.Lines(text, room);

        var value = new Strip(font.LineHeight, canvas =>
        {
            font.Draw(canvas, readout.Value, 0, 0);
            float left = font.Width(readout.Value) + WordGap;
            style.Banner.Draw(canvas, readout.After, left, font.Baseline - style.Banner.Baseline);
        });
        IEnumerable<Strip> middle = readout.After.Length == 0 ? font.Lines(readout.Value, room) : [value];
        return Strip.Stack([.. Small(readout.Above), .. middle, .. Small(readout.Below)]);
    }

    private Strip Of(Scale scale, float room)
    {
        var labels = new Strip(style.Quiet.LineHeight, canvas =>
        {
            foreach ((int index, string label) in scale.Labels.Index())
            {
                float center = room * index / (scale.Labels.Count - 1);
                style.Quiet.Draw(canvas, label, center - style.Quiet.Width(label) / 2, 0);
            }
        });
        return Strip.Stack([.. style.Quiet.Lines(scale.Caption, room), Of(scale.Drawing, room, ScaleHeight), labels]);
    }

    private Strip Of(Mosaic mosaic, float across, float height) => new(height, canvas =>
        {
            foreach (MosaicTile tile in mosaic.Tiles)
            {
                style.Fill(
                    canvas,
                    (float)tile.Left * across,
                    (float)tile.Top * height,
                    (float)tile.Width * across,
                    (float)tile.Height * height,
                    tile.Color
                );
            }
        });
}
