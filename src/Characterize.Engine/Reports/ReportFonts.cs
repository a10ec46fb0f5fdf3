using Characterize.Engine.Files;
using ScottPlot;
using SkiaSharp;

namespace Characterize.Engine.Reports;

/// <summary>The bundled font, under a name that no system font has.</summary>
internal sealed class ReportFonts : IFontResolver
{
    public const string Family = "Characterize Sans";

    static ReportFonts()
    {
        (Regular, Bold) = (
            SKTypeface.FromData(SKData.CreateCopy(Bytes(bold: false))),
            SKTypeface.FromData(SKData.CreateCopy(Bytes(bold: true)))
        );
        Fonts.FontResolvers.Insert(0, new ReportFonts());
        Fonts.Default = Family;
    }

    public static SKTypeface Regular { get; }

    public static SKTypeface Bold { get; }

    public static byte[] Bytes(bool bold) => InputFile.Embedded(bold ? "sans-bold" : "sans-regular");

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) =>
        fontName != Family ? null
        : bold ? Bold
        : Regular;

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        CreateTypeface(fontName, weight >= FontWeight.SemiBold, italic: false);
}
