using Characterize.Engine.Files;

namespace Characterize.Engine.Reports;

/// <summary>Writes a document as report.pdf and report.html.</summary>
internal static class ReportFiles
{
    /// <summary>Loads Skia and ScottPlot on another thread, while the captures are read.</summary>
    public static void WarmUp() =>
        Task.Run(() => new Drawings([new Figure("", plot => plot.Titles("x", "y"))]).Dispose());

    /// <summary>With no <paramref name="paper"/> there is no report, and an earlier one, which would describe another result, goes.</summary>
    public static void Add(OutputSet outputs, string folder, Func<Document> build, Paper? paper, string name = "report")
    {
        string pdf = Path.Combine(folder, name + ".pdf"),
            html = Path.Combine(folder, name + ".html");
        if (paper is not { } size)
        {
            outputs.Outdate(pdf);
            outputs.Outdate(html);
            return;
        }
        Document document = build();
        using var drawings = new Drawings(document.Figures);
        Parallelism.For(2, part =>
            _ =
                part == 0
                    ? outputs.Add(pdf, PdfReport.Of(document, drawings, size))
                    : outputs.Add(html, HtmlReport.Of(document, drawings, size))
        );
    }
}
