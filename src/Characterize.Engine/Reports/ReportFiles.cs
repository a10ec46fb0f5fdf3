using Characterize.Engine.Files;

namespace Characterize.Engine.Reports;

/// <summary>Writes a document as report.pdf and report.html.</summary>
internal static class ReportFiles
{
    /// <summary>Loads Skia and ScottPlot on another thread, while the captures are read.</summary>
    public static void WarmUp() => Task.Run(DrawEmptyFigure);

    /// <summary>With no <paramref name="paper"/> there is no report. A logo heads its first page.</summary>
    public static void Add(
        OutputSet outputs,
        string folder,
        Func<Document> build,
        Paper? paper,
        string name = "report",
        byte[]? logo = null
    )
    {
        if (paper is null)
            return;

        string pdfPath = Path.Combine(folder, name + ".pdf");
        string htmlPath = Path.Combine(folder, name + ".html");
        Document document = build();
        document = document with
        {
            Sections = [document.Sections[0] with { Logo = logo }, .. document.Sections.Skip(1)],
        };
        using Drawings drawings = Drawings.Of(document.Figures, document.Pictures);
        MemoryShortage.RequireRoomFor(MemoryShortage.SkiaBytes);

        Action[] writers =
        [
            () => outputs.Add(pdfPath, PdfReport.Of(document, drawings, paper.Value)),
            () => outputs.Add(htmlPath, file => HtmlReport.Write(file, document, drawings, paper.Value)),
        ];
        Parallelism.For(writers.Length, index => writers[index]());
    }

    private static void DrawEmptyFigure()
    {
        var figure = new Figure("", plot => plot.Titles("x", "y"));
        Drawings.Of([figure], []).Dispose();
    }
}
