using Characterize.Engine.Files;
using ScottPlot;
using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>The bundled font, under a name that no system font has.</summary>
internal sealed class ReportFonts : IFontResolver
{
    public const string Family = "Characterize Sans";

    private static bool isRegistered;

    public static SKTypeface Regular { get; } = Load(bold: false);

    public static SKTypeface Bold { get; } = Load(bold: true);

    /// <summary>The TrueType file.</summary>
    public static byte[] Bytes(bool bold) => InputFile.Embedded(bold ? "sans-bold" : "sans-regular");

    /// <summary>Makes this ScottPlot's default font. Like ScottPlot, it is for one thread at a time.</summary>
    public static void EnsureRegistered()
    {
        if (isRegistered)
            return;

        Fonts.FontResolvers.Insert(0, new ReportFonts());
        Fonts.Default = Family;
        isRegistered = true;
    }

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic)
    {
        if (fontName != Family)
            return null;

        return bold ? Bold : Regular;
    }

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        CreateTypeface(fontName, weight >= FontWeight.SemiBold, italic: false);

    private static SKTypeface Load(bool bold) => SKTypeface.FromData(SKData.CreateCopy(Bytes(bold)));
}
