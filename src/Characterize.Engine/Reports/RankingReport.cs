using Characterize.Engine.Charts;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>One camera's line in a ranking.</summary>
internal sealed record RankedCamera(
    int Rank,
    string Name,
    string File,
    double Neugebauer,
    double Vora,
    double Cqf,
    SmiSet? Smi,
    IReadOnlyList<RankedLight> Lights
);

internal sealed record RankedLight(string Light, double Smi, ErrorSummary DeltaE2000, Triple NoiseGain);

/// <summary>Several cameras side by side, best first by their SMI on the chart under D55, then by Vora's factor.</summary>
internal sealed record RankingReport(IReadOnlyList<RankedCamera> Cameras)
{
    public static RankedCamera LineOf(CameraProfile profile, string file) =>
        new(
            0,
            profile.Camera.UniqueCameraModel,
            Path.GetFileName(file),
            profile.Sensor!.Neugebauer,
            profile.Sensor.Vora,
            profile.Sensor.Cqf,
            profile.Sensor.Smi,
            [
                .. profile.Calibrations.Select(calibration => new RankedLight(
                    calibration.Light.Name,
                    calibration.Smi.Value,
                    calibration.DeltaE2000,
                    calibration.NoiseGain
                )),
            ]
        );

    public static RankingReport Of(IEnumerable<RankedCamera> cameras) =>
        new([
            .. cameras
                .OrderByDescending(camera => camera.Smi?.ColorChecker18)
                .ThenByDescending(camera => camera.Vora)
                .Select((camera, i) => camera with { Rank = i + 1 }),
        ]);

    public Block[] Table() =>
        [
            new Grid(
                [
                    "Camera",
                    "SMI 18",
                    "SMI 8",
                    "Vora",
                    "Neugebauer",
                    "CQF",
                    .. LightNames().Select(light => $"ΔE00 {light}"),
                ],
                [
                    .. Cameras.Select(camera =>
                        (string[])
                            [
                                $"{camera.Rank}. {camera.Name}",
                                Fixed(camera.Smi?.ColorChecker18, 1),
                                Fixed(camera.Smi?.Cie8, 1),
                                Fixed(camera.Vora, 4),
                                Fixed(camera.Neugebauer, 4),
                                Fixed(camera.Cqf, 4),
                                .. LightNames()
                                    .Select((_, i) => Fixed(camera.Lights.ElementAtOrDefault(i)?.DeltaE2000.Mean, 2)),
                            ]
                    ),
                ]
            ),
            new Paragraph(
                "SMI is after ISO 17321-1, under D55, on the chart's coloured patches and on CIE 13.3 samples 1-8. ΔE00 is the fitted matrix's mean on the training reflectances, against each light's white.",
                Quiet: true
            ),
        ];

    public string Csv() =>
        CsvText.Of(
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
            ],
            Cameras.Select(camera =>
                (Cell[])
                    [
                        camera.Rank,
                        camera.Name,
                        camera.File,
                        camera.Smi?.ColorChecker18 ?? double.NaN,
                        camera.Smi?.Cie8 ?? double.NaN,
                        camera.Vora,
                        camera.Neugebauer,
                        camera.Cqf,
                        .. camera.Lights.SelectMany(light => new Cell[] { light.Smi, light.DeltaE2000.Mean }),
                    ]
            )
        );

    public Document Document(Provenance provenance, string training) =>
        new(
            $"Comparison of {Cameras.Count} cameras",
            [
                new(
                    "Camera comparison",
                    [.. Table(), .. Cameras.Any(camera => camera.Smi is not null) ? [Scatter()] : (Block[])[]]
                ),
                Method(
                    [
                        "Every figure is computed from the cameras' spectral sensitivities, from 380 to 780 nm by 5. Each SMI has its own white-preserving matrix, optimised for the mean ΔE*ab that it is made from.",
                    ],
                    provenance,
                    ("Training set", training)
                ),
            ]
        );

    private string[] LightNames() =>
        [.. Cameras.MaxBy(camera => camera.Lights.Count)!.Lights.Select(light => light.Light)];

    private Figure Scatter() =>
        new(
            "SMI on the chart's coloured patches under D55, against Vora's factor. The numbers are ranks.",
            plot =>
            {
                RankedCamera[] shown = [.. Cameras.Where(camera => camera.Smi?.ColorChecker18 is not null)];
                plot.Dots(
                    shown.Select(camera => camera.Vora),
                    shown.Select(camera => camera.Smi!.ColorChecker18!.Value),
                    2
                );
                foreach (RankedCamera camera in shown.Where((_, i) => i < 3 || i >= shown.Length - 3))
                    plot.Caption(
                        $"  {camera.Rank}",
                        camera.Vora,
                        camera.Smi!.ColorChecker18!.Value,
                        ScottPlot.Alignment.MiddleLeft
                    );
                plot.Titles("Vora's factor", "SMI");
            },
            0.45,
            Wide: true
        );
}
