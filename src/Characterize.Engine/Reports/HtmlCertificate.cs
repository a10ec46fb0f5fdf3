using static Characterize.Engine.Reports.HtmlReport;

namespace Characterize.Engine.Reports;

/// <summary>The markup and the style of a certificate's blocks.</summary>
internal static class HtmlCertificate
{
    public static string Style =>
        $$"""
            .head { display: flex; gap: 16px; justify-content: space-between; align-items: start; }
            .head img { width: auto; max-width: 30%; max-height: 4.2em; margin-bottom: .4em; }
            .stamp { display: flex; flex-wrap: wrap; border: 2px solid; margin: .3em 0 .7em; }
            .stamp > b { flex: 1 0 auto; display: grid; place-items: center; padding: .15em .6em; font-size: 2.8em; }
            .stamp > div { flex: 999 1 16em; align-self: center; padding: .4em .9em; }
            .stamp p { margin: 0; } .stamp p:first-child { font-weight: bold; font-size: 1.15em; }
            .card { display: flex; flex-wrap: wrap; gap: .4em 1.2em; align-items: center; padding: .4em 0; }
            .card { border-bottom: 1px solid {{Palette.RowRule.Hex}}; break-inside: avoid; }
            .card > div { flex: 1 1 9.5em; min-width: 0; } .card > .light { flex: .5 1 6em; }
            .card small { display: block; color: {{Palette.QuietText.Hex}}; }
            .card b { font-size: 1.15em; } .card strong { font-size: 2em; line-height: 1.15; }
            .card .light strong { font-size: 1.3em; } .card:not(.compact) .smi strong { font-size: 3em; }
            .card .scale { padding: 0 .8em; } .scale svg { height: 1.7em; }
            .card .ticks { display: flex; justify-content: space-between; margin: 0 -1em; }
            .ticks span { width: 2em; text-align: center; }
            .card > .patches { flex: 0 0 10.5em; } .compact > .patches { flex-basis: 7em; }
            .patches svg { aspect-ratio: 1.5; }
            """;

    public static string Letterhead(string title, byte[] logo) =>
        $"<div class=\"head\"><h1>{Escape(title)}</h1>"
        + $"<img alt=\"The lab's logo\" src=\"data:image/png;base64,{Convert.ToBase64String(logo)}\"></div>";

    public static string Of(Stamp stamp) =>
        $"<div class=\"stamp\" style=\"border-color:{stamp.Colors.Bar.Hex}\">"
        + $"<b style=\"color:{stamp.WordInk.Hex};background:{stamp.WordGround.Hex}\">{Escape(stamp.Word)}</b>\n"
        + $"<div>{string.Concat(stamp.Lines.Select(line => $"<p>{Escape(line)}</p>\n"))}</div></div>";

    public static string Of(ScoreCard card) =>
        string.Join(
            '\n',
            card.Compact ? "<div class=\"card compact\">" : "<div class=\"card\">",
            Of(card.Light, "light"),
            Of(card.Smi, "smi"),
            Of(card.Scale),
            Of(card.Error, "error"),
            $"<div class=\"patches\">{Of(card.Patches)}</div></div>"
        );

    private static string Of(Readout readout, string kind) =>
        $"<div class=\"{kind}\"><small>{Escape(readout.Above)}</small> <strong>{Escape(readout.Value)}</strong> "
        + $"<b>{Escape(readout.After)}</b> <small>{Escape(readout.Below)}</small></div>";

    private static string Of(Scale scale)
    {
        string labels = string.Join(' ', scale.Labels.Select(label => $"<span>{Escape(label)}</span>"));
        return $"<div class=\"scale\"><small>{Escape(scale.Caption)}</small>{Of(scale.Drawing)}"
            + $"<small class=\"ticks\">{labels}</small></div>";
    }

    private static string Of(Mosaic mosaic) =>
        $"<svg role=\"img\" aria-label=\"{Escape(mosaic.Description)}\" viewBox=\"0 0 1 1\" "
        + $"preserveAspectRatio=\"none\">{string.Concat(mosaic.Tiles.Select(Of))}</svg>";

    private static string Of(MosaicTile tile) =>
        Invariant($"<rect x=\"{tile.Left:0.####}\" y=\"{tile.Top:0.####}\" width=\"{tile.Width:0.####}\" ")
        + Invariant($"height=\"{tile.Height:0.####}\" fill=\"{tile.Color.Hex}\"/>");
}
