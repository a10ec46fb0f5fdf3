using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Engine.Reports;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Workflows;

internal sealed record SampledPatch(
    int Id,
    string Name,
    double[] Center,
    CameraRgb Rgb,
    bool Clipped,
    double ClippedShare,
    Triple Noise,
    double[] Block
);

/// <summary>A chart's patches in one capture, with no fit.</summary>
internal sealed record ChartSample(
    string File,
    int Width,
    int Height,
    string Chart,
    SampledPatch[] Patches,
    IReadOnlyList<Finding> Findings
)
{
    /// <summary><paramref name="light"/> only gives the reference values of the .ti3.</summary>
    public static ChartSample Run(
        string path,
        ChartSettings settings,
        Light light,
        string? folder,
        CancellationToken cancel = default
    )
    {
        Charts.Chart chart = settings.Sampling.Chart;
        using Capture capture = CaptureReader.Open(path, settings.Sampling.Capture);
        ChartReadings readings = ChartSampler.Read(capture, settings.Sampling, cancel);
        // The readings are true whatever a fit would make of them, so nothing here is an error.
        Finding[] findings =
        [
            .. CaptureChecks
                .Of(readings, chart)
                .Select(finding =>
                    finding.Severity == Severity.Error
                        ? new Finding(finding.Code, Severity.Warning, finding.Message, finding.Remedy)
                        : finding
                ),
        ];
        SampledPatch[] patches =
        [
            .. readings.Patches.Select(
                (patch, i) =>
                    new SampledPatch(
                        i + 1,
                        chart.Names[i],
                        [patch.Center!.Value.X, patch.Center.Value.Y],
                        patch.Rgb,
                        patch.IsClipped,
                        patch.ClippedShare,
                        patch.Noise,
                        [patch.Block!.Value.X, patch.Block.Value.Y, patch.Block.Value.Width, patch.Block.Value.Height]
                    )
            ),
        ];
        if (folder is not null)
        {
            using var outputs = new OutputSet([path, .. settings.Files], cancel);
            outputs.Add(
                Path.Combine(folder, "patches.csv"),
                CsvText.Of(
                    "id name R G B clipped x y noiseR noiseG noiseB errorR errorG errorB".Split(' '),
                    patches.Zip(readings.Patches, (patch, reading) =>
                        (Cell[])
                            [
                                patch.Id,
                                patch.Name,
                                .. CsvText.Cells(patch.Rgb),
                                patch.Clipped ? "true" : "false",
                                patch.Center[0],
                                patch.Center[1],
                                .. CsvText.Cells(patch.Noise),
                                .. CsvText.Cells(reading.Error),
                            ]
                    )
                )
            );
            Matrix3 toD50 = ChromaticAdaptation.Bradford.Between(light.White, Xyz.D50);
            outputs.Add(
                Path.Combine(folder, "patches.ti3"),
                ReadingsFile.Ti3([
                    .. patches.Zip(chart.Reflectances, (patch, reflectance) =>
                        (patch.Rgb.Vector, Xyz.From(toD50 * Observer.Cie1931.See(reflectance, light.Spectrum)))
                    ),
                ])
            );
            outputs.Add(Path.Combine(folder, "overlay.png"), Overlay.Png(capture, readings, cancel));
            outputs.Commit();
        }
        return new(Path.GetFileName(path), capture.Width, capture.Height, chart.Layout.Name, patches, findings);
    }
}
