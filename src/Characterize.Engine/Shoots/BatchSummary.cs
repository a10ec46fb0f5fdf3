using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;

namespace Characterize.Engine.Shoots;

/// <summary>How one figure varies over a batch. <paramref name="Deviation"/> is the standard deviation.</summary>
internal sealed record Spread(string Figure, double Mean, double Deviation, double Min, double Max);

/// <summary>
/// A batch under one light, with a spread for each of <see cref="UnitLight.FigureNames"/>. It is of the units that are
/// <see cref="UnitSummary.InMean"/>; if none is, there is no mean and no spread.
/// </summary>
internal sealed record BatchLight(string Light, int Units, Matrix3? MeanColorMatrix, Spread[] Spreads);

/// <summary>A batch of units: their spread, their outliers, and each one's calibration against the mean.</summary>
internal sealed record BatchSummary(IReadOnlyList<UnitSummary> Units, IReadOnlyList<BatchLight> Lights)
{
    /// <summary>Those about the whole batch. Each unit has its own in its profile.json.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public static BatchSummary Of(IReadOnlyList<UnitSummary> units, IEnumerable<Finding> findings)
    {
        UnitSummary[] profiled = [.. units.Where(unit => unit.Lights.Count > 0)];
        string[] expectedLights = ExpectedLights(profiled);
        string? usualCamera = UsualCamera(profiled);
        Dictionary<string, BatchStatistics> byLight = profiled
            .SelectMany(unit => unit.Lights)
            .GroupBy(calibration => calibration.Light)
            .ToDictionary(group => group.Key, group => BatchStatistics.Of([.. group]));

        UnitSummary Judge(UnitSummary unit) =>
            MarkMissingLights(MarkOutlier(unit, byLight, usualCamera), expectedLights);
        UnitSummary[] judged = [.. units.Select(unit => unit.Lights.Count > 0 ? Judge(unit) : unit)];

        ILookup<string, UnitLight> counted = judged
            .Where(unit => unit.InMean)
            .SelectMany(unit => unit.Lights)
            .ToLookup(calibration => calibration.Light);
        BatchLight[] lights = [.. byLight.Keys.Select(light => BatchStatistics.Summarize(light, [.. counted[light]]))];

        return new BatchSummary([.. judged.Select(unit => CalibrateAgainst(lights, unit))], lights)
        {
            Findings = [.. findings, .. TooFewForOutliers(profiled.Length)],
        };
    }

    /// <summary>
    /// Of the units with most lights, the commonest set: one unit under a wrong light does not fault the rest.
    /// </summary>
    private static string[] ExpectedLights(UnitSummary[] units)
    {
        static string[] LightsOf(UnitSummary unit) => [.. unit.Lights.Select(light => light.Light)];

        IGrouping<string, string[]>[] sets = [.. units.Select(LightsOf).GroupBy(lights => string.Join('\n', lights))];
        IEnumerable<IGrouping<string, string[]>> leading = sets.GroupBy(set => (set.First().Length, set.Count()))
            .MaxBy(equals => equals.Key)
            ?? Enumerable.Empty<IGrouping<string, string[]>>();
        return [.. leading.SelectMany(set => set.First()).Distinct()];
    }

    /// <summary>The one that more than half of the units name; null if there is none.</summary>
    private static string? UsualCamera(UnitSummary[] units) =>
        units.GroupBy(unit => unit.Camera).FirstOrDefault(same => 2 * same.Count() > units.Length)?.Key;

    private static UnitSummary MarkOutlier(
        UnitSummary unit,
        Dictionary<string, BatchStatistics> byLight,
        string? camera
    )
    {
        IEnumerable<OutlyingFigure> figures = unit.Lights.SelectMany(light => byLight[light.Light].FindOutliers(light));
        string? outlier = CameraNames.Differ(unit.Camera, camera)
            ? $"it is a {unit.Camera}; most are a {camera}"
            : figures.MaxBy(figure => figure.Distance)?.Description;

        return outlier is null ? unit : unit.Doubted(problem: null) with { Outlier = outlier };
    }

    private static UnitSummary MarkMissingLights(UnitSummary unit, string[] expected)
    {
        string[] missing = [.. expected.Except(unit.Lights.Select(light => light.Light))];
        if (missing.Length == 0)
            return unit;

        string problem = $"It has no capture under {string.Join(" or ", missing)}, which other units have.";
        return unit.Doubted(problem) with { MissingLights = missing };
    }

    private static UnitSummary CalibrateAgainst(BatchLight[] batch, UnitSummary unit)
    {
        UnitLight Calibrated(UnitLight light)
        {
            Matrix3? mean = batch.First(whole => whole.Light == light.Light).MeanColorMatrix;
            return light with { CameraCalibration = light.ColorMatrix * mean?.Inverse() };
        }

        return unit with
        {
            Lights = [.. unit.Lights.Select(Calibrated)],
        };
    }

    private static Finding[] TooFewForOutliers(int units)
    {
        const int Least = BatchStatistics.LeastUnitsForOutliers;
        if (units is 0 or >= Least)
            return [];

        return [Finding.Note($"With fewer than {Least} profiled units, their figures were not searched for outliers.")];
    }
}
