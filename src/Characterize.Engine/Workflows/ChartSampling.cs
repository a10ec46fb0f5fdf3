using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Checks;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Rendering;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Workflows;

/// <summary>A sample, with the readings behind it and the capture's overlay if one was asked for.</summary>
internal sealed record SamplingResult(ChartSample Sample, ChartReadings Readings, byte[]? Overlay);

/// <summary>Finds a chart and averages its patches, with no fit.</summary>
internal sealed record ChartSampling(SamplingOptions Options)
{
    private const string Headings = "id name R G B clipped x y noiseR noiseG noiseB errorR errorG errorB";

    public SamplingResult Run(string path, bool drawOverlay, CancellationToken cancel = default)
    {
        using Capture capture = CaptureReader.Open(path, Options.Capture);
        ChartReadings readings = ChartSampler.Read(capture, Options, cancel);
        Triple? grey = Survey.GreyOf(readings.WithoutAnalogBalance(), Options.Chart);

        var sample = new ChartSample(
            Path.GetFileName(path),
            capture.Width,
            capture.Height,
            Options.Chart.Layout.Name,
            [.. readings.Patches.Select(Sampled)],
            [.. Remarks.SoFar, .. CaptureChecks.Of(readings, Options.Chart).Select(AtMostWarning)],
            grey is Triple neutral ? MakersMatrices.Of(capture)?.Read(neutral)?.White : null
        );
        byte[]? overlay = drawOverlay ? Overlay.Of(capture, readings, cancel).Png(leftOut: []) : null;
        return new SamplingResult(sample, readings, overlay);
    }

    /// <summary><paramref name="light"/> only gives the reference values of the .ti3.</summary>
    public void Write(SamplingResult result, Light light, string folder, CancellationToken cancel = default)
    {
        IEnumerable<Cell[]> rows = result.Sample.Patches.Zip(result.Readings.Patches, Row);

        using var outputs = new OutputSet(cancel);
        outputs.Add(Path.Combine(folder, "patches.csv"), CsvText.Of(Headings.Split(' '), rows));
        outputs.Add(Path.Combine(folder, "patches.ti3"), Ti3(result.Sample, light));
        if (result.Overlay is not null)
            outputs.Add(Path.Combine(folder, ProfileOutputs.OverlayName), result.Overlay);

        CaptureInfo shot = result.Readings.Info;
        new ResultFolder(folder).Commit(outputs, new ListedResult(ListedResult.Sample, shot.Camera, shot.SerialNumber));
    }

    /// <summary>The readings are true whatever a fit would make of them, so nothing here is an error.</summary>
    private static Finding AtMostWarning(Finding finding) =>
        finding.Severity == Severity.Error ? finding.With(Severity.Warning) : finding;

    private static Cell[] Row(SampledPatch patch, PatchReading reading) =>
        [
            patch.Id,
            patch.Name,
            .. CsvText.Cells(patch.Rgb),
            patch.Clipped ? "true" : "false",
            patch.Center[0],
            patch.Center[1],
            .. CsvText.Cells(patch.Noise),
            .. CsvText.Cells(reading.Error),
        ];

    private SampledPatch Sampled(PatchReading patch, int index)
    {
        Point center = patch.Center!.Value;
        Region block = patch.Block!.Value;
        return new SampledPatch(
            index + 1,
            Options.Chart.Names[index],
            [center.X, center.Y],
            patch.Rgb,
            patch.IsClipped,
            patch.ClippedShare,
            patch.Noise,
            [block.X, block.Y, block.Width, block.Height]
        );
    }

    private string Ti3(ChartSample sample, Light light)
    {
        Matrix3 lightToD50 = ChromaticAdaptation.Bradford.Between(light.White, Xyz.D50);
        IEnumerable<Xyz> references = Options.Chart.Reflectances.Select(reflectance =>
            Xyz.From(lightToD50 * Observer.Cie1931.See(reflectance, light.Spectrum))
        );
        return Ti3File.Format([.. sample.Patches.Zip(references, (patch, xyz) => new Ti3Patch(patch.Rgb, xyz))]);
    }
}
