using Characterize.Engine.Diagnosis;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Results;

/// <summary>
/// Several cameras side by side, best first by their SMI on the chart under D55, then by Vora's factor.
/// </summary>
internal sealed record Ranking(IReadOnlyList<RankedCamera> Cameras)
{
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public static Ranking Of(IEnumerable<RankedCamera> cameras)
    {
        IEnumerable<RankedCamera> bestFirst = cameras
            .OrderByDescending(camera => camera.Smi?.ColorChecker18)
            .ThenByDescending(camera => camera.Vora);
        return new Ranking([.. bestFirst.Select((camera, index) => camera with { Rank = index + 1 })]);
    }

    /// <summary>From the camera that has most, since one with over three channels has no calibrations.</summary>
    public string[] LightNames()
    {
        RankedCamera fullest = Cameras.MaxBy(camera => camera.Lights.Count)!;
        return [.. fullest.Lights.Select(light => light.Light)];
    }

    /// <summary>One row a camera.</summary>
    public string Csv()
    {
        string[] headings =
        [
            "rank",
            "camera",
            "file",
            "smiColorChecker18",
            "smiCie8",
            "vora",
            "neugebauer",
            "cqf",
            .. LightNames().SelectMany(light => new[] { $"smi {light}", $"meanDeltaE2000 {light}" }),
        ];
        return CsvText.Of(headings, Cameras.Select(camera => Padded(CsvRow(camera), headings.Length)));
    }

    private static Cell[] Padded(Cell[] row, int width) =>
        [.. row, .. Enumerable.Repeat(Cell.Empty, width - row.Length)];

    private static Cell[] CsvRow(RankedCamera camera) =>
        [
            camera.Rank,
            camera.MarkedName(),
            camera.File,
            camera.Smi?.ColorChecker18 ?? double.NaN,
            camera.Smi?.Cie8 ?? double.NaN,
            camera.Vora,
            camera.Neugebauer,
            camera.Cqf,
            .. camera.Lights.SelectMany(light => new Cell[] { light.Smi, light.DeltaE2000.Mean }),
        ];
}

/// <summary>One camera's line in a ranking. <paramref name="Rank"/> counts from 1, and is 0 until ranked.</summary>
internal sealed record RankedCamera(
    int Rank,
    string Name,
    string File,
    double Neugebauer,
    double Vora,
    double Cqf,
    SmiSet? Smi,
    IReadOnlyList<RankedLight> Lights
)
{
    /// <summary>Only where its sensitivities were estimated from chart captures.</summary>
    public EstimateMark? Estimated { get; init; }

    /// <summary>The name as a table shows it.</summary>
    public string MarkedName() => Estimated is null ? Name : $"{Name} (estimated)";

    /// <summary>The line of a profile that was made from the sensitivities at <paramref name="path"/>.</summary>
    public static RankedCamera Of(CameraProfile profile, string path)
    {
        SensorAnalysis sensor = profile.Sensor!;
        return new RankedCamera(
            Rank: 0,
            profile.Camera.UniqueCameraModel,
            Path.GetFileName(path),
            sensor.Neugebauer,
            sensor.Vora,
            sensor.Cqf,
            sensor.Smi,
            [.. profile.Calibrations.Select(RankedLight.Of)]
        )
        {
            Estimated = sensor.Estimated,
        };
    }
}

/// <summary>How a ranked camera's matrix does under one light.</summary>
internal sealed record RankedLight(string Light, double Smi, ErrorSummary DeltaE2000, Triple NoiseGain)
{
    public static RankedLight Of(Calibration calibration) =>
        new(calibration.Light.Name, calibration.Smi.Value, calibration.DeltaE2000, calibration.NoiseGain);
}
