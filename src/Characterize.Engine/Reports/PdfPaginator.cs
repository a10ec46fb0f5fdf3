namespace Characterize.Engine.Reports;

/// <summary>What one page holds, and the scale at which it is drawn.</summary>
internal sealed record PdfPage(Strip Content, float Scale = 1);

/// <summary>Breaks sections into pages that have the given room, in points.</summary>
internal sealed class PdfPaginator(PdfLayout layout, float width, float height)
{
    private const float ScaleStep = 0.04f;

    /// <summary>In points: above every gap between blocks, and below every line of text.</summary>
    private const float LargestGap = 8;

    public List<PdfPage> Paginate(Section section)
    {
        PdfPage? single = section.StandAlone ? ShrinkToOnePage(section) : null;
        if (single is not null)
            return [single];

        return BreakIntoPages(layout.LayOut(section, width));
    }

    /// <summary>The height of a strip together with those that must follow it on the same page.</summary>
    private static float UnbrokenHeight(List<Strip> strips, int first)
    {
        float total = strips[first].Height;
        for (int index = first; index + 1 < strips.Count && strips[index].KeepWithNext; index++)
            total += strips[index + 1].Height;
        return total;
    }

    /// <summary>At the largest scale that fits; null if none does.</summary>
    private PdfPage? ShrinkToOnePage(Section section)
    {
        // Half a step of slack, since the steps don't add up exactly.
        for (float scale = 1; scale > section.SmallestScale - ScaleStep / 2; scale -= ScaleStep)
        {
            Strip content = Strip.Stack(layout.LayOut(section, width / scale));
            if (content.Height * scale <= height)
                return new PdfPage(content, scale);
        }
        return null;
    }

    private List<PdfPage> BreakIntoPages(List<Strip> strips)
    {
        List<PdfPage> pages = [];
        List<Strip> page = [];
        float used = 0;
        foreach ((int index, Strip strip) in strips.Index())
        {
            bool overflows = used > 0 && used + UnbrokenHeight(strips, index) > height;

            // A gap may hang into the margin rather than start an empty page.
            if (overflows && strip.Height > LargestGap)
            {
                pages.Add(new PdfPage(Strip.Stack(page)));
                page = strip.Heading is null ? [] : [strip.Heading];
                used = strip.Heading?.Height ?? 0;
            }

            page.Add(strip);
            used += strip.Height;
        }

        pages.Add(new PdfPage(Strip.Stack(page)));
        return pages;
    }
}
