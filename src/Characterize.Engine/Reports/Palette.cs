using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Reports;

/// <summary>The colours that the PDF and the HTML share. Those of the figures are in <see cref="Plots"/>.</summary>
internal static class Palette
{
    public static readonly Swatch Text = new(0x1A, 0x1A, 0x1A);
    public static readonly Swatch Blank = new(0xFF, 0xFF, 0xFF);
    public static readonly Swatch QuietText = new(0x48, 0x48, 0x48);
    public static readonly Swatch RowRule = new(0xD8, 0xD8, 0xD8);
    public static readonly BannerColors Neutral = new(Bar: QuietText, Ground: new(0xEC, 0xEC, 0xEC));

    private static readonly BannerColors Red = new(Bar: new(0xB0, 0x30, 0x20), Ground: new(0xFB, 0xE6, 0xE3));
    private static readonly BannerColors Amber = new(Bar: new(0xB9, 0x77, 0x0E), Ground: new(0xFD, 0xF3, 0xDC));
    private static readonly BannerColors Green = new(Bar: new(0x1E, 0x84, 0x49), Ground: new(0xE6, 0xF4, 0xEA));

    public static BannerColors Of(Severity severity) =>
        severity switch
        {
            Severity.Error => Red,
            Severity.Warning => Amber,
            _ => Green,
        };
}

/// <summary>The strong bar at a banner's left edge, and the pale ground behind its text.</summary>
internal readonly record struct BannerColors(Swatch Bar, Swatch Ground);
