using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;

namespace Characterize.Engine.Detection;

/// <summary>Finds a chart in the part of a capture that the user chose.</summary>
internal static class ChartInRegion
{
    public const string Option = "--chart-region";

    /// <summary>What lies beyond the capture's edges is left out of the region.</summary>
    public static ChartLocation Find(Capture capture, Chart chart, Region region, CancellationToken cancel)
    {
        if (region.X >= capture.Width || region.Y >= capture.Height)
        {
            string size = $"{capture.Width}×{capture.Height}";
            throw new InputException(capture.Path, $"{Option} {region} lies outside the picture, which is {size}");
        }

        Region part = OnPatternWithin(capture, region);
        try
        {
            ChartLocation found = ChartDetector.Find(capture.Part(part), chart, cancel);
            return found with
            {
                Centers = Array.ConvertAll(found.Centers, center => center + new Point(part.X, part.Y)),
                Choice = found.Choice?.Shifted(part.X, part.Y),
            };
        }
        catch (ChartNotFoundException error) when (!error.NamesAnotherChart)
        {
            throw new ChartNotFoundException(
                $"No whole {chart.Layout.Name} was found within {region} of {Path.GetFileName(capture.Path)}.",
                $"Give a {Option} that holds the whole chart, as x,y,width,height in pixels, or leave it out."
            );
        }
    }

    /// <summary>Widened to start where the colour pattern does.</summary>
    private static Region OnPatternWithin(Capture capture, Region region)
    {
        int left = region.X - region.X % (capture.Pattern?.Columns ?? 1);
        int top = region.Y - region.Y % (capture.Pattern?.Rows ?? 1);
        int right = region.X + Math.Min(region.Width, capture.Width - region.X);
        int bottom = region.Y + Math.Min(region.Height, capture.Height - region.Y);
        return new Region(left, top, right - left, bottom - top);
    }
}
