using Characterize.Engine.Diagnosis;
using Characterize.Engine.Lighting;

namespace Characterize.Engine.Shoots;

/// <summary>How one figure varies over a batch. <paramref name="Deviation"/> is the standard deviation.</summary>
internal sealed record Spread(string Figure, double Mean, double Deviation, double Min, double Max);

/// <summary>A batch under one light, with a spread for each of <see cref="UnitLight.FigureNames"/>.</summary>
internal sealed record BatchLight(string Light, int Units, Matrix3 MeanColorMatrix, Spread[] Spreads);

/// <summary>A batch of units: their spread, their outliers, and each one's calibration against the mean.</summary>
internal sealed record BatchSummary(IReadOnlyList<UnitSummary> Units, IReadOnlyList<BatchLight> Lights)
{
    /// <summary>Those about the whole batch. Each unit has its own in its profile.json.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public static BatchSummary Of(IReadOnlyList<UnitSummary> units)
    {
        Dictionary<string, BatchStatistics> byLight = units
            .SelectMany(unit => unit.Lights)
            .GroupBy(calibration => calibration.Light)
            .ToDictionary(group => group.Key, group => BatchStatistics.Of(group.Key, [.. group]));

        return new BatchSummary(
            [.. units.Select(unit => CompareWithBatch(unit, byLight))],
            [.. byLight.Values.Select(statistics => statistics.Summary)]
        );
    }

    private static UnitSummary CompareWithBatch(UnitSummary unit, Dictionary<string, BatchStatistics> byLight)
    {
        List<UnitLight> lights = [];
        List<OutlyingFigure> outliers = [];
        foreach (UnitLight light in unit.Lights)
        {
            BatchStatistics batch = byLight[light.Light];
            Matrix3 meanCameraToUnit = light.ColorMatrix * batch.Summary.MeanColorMatrix.Inverse();
            lights.Add(light with { CameraCalibration = meanCameraToUnit });
            outliers.AddRange(batch.FindOutliers(light));
        }

        OutlyingFigure? furthest = outliers.MaxBy(figure => figure.Distance);
        return unit with { Outlier = furthest?.Description, Lights = lights };
    }
}
