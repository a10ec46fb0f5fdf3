using Characterize.Engine.Detection;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Sampling;

namespace Characterize.Engine.Checks;

/// <summary>Two charts in a frame are seldom in one light, and only the user knows which is in the named one.</summary>
internal static class SecondChartCheck
{
    public static Finding? Of(ChartReadings readings)
    {
        if (readings.Choice is not { } choice)
            return null;

        IEnumerable<string> others = choice.Others.Select(
            (region, index) => $"{ChartInRegion.Option} {region} for chart {index + 2}"
        );
        return new Finding(
            "two-charts",
            Severity.Warning,
            $"{choice.Others.Length + 1} charts are in the frame, and their light may differ. "
                + $"Chart 1, at {choice.Taken}, was taken because {choice.Reason}.",
            $"Give {ChartInRegion.Option} {choice.Taken} for chart 1, or {string.Join(", or ", others)}."
        );
    }
}
