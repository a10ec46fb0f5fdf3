using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Lighting;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class SampleCommand : Verb
{
    /// <summary>About that of a ColorChecker's white patch.</summary>
    private const double WhiteReflectance = 0.9;

    /// <summary>Keeps a dead channel from dividing by zero.</summary>
    private const double LeastLevel = 1e-9;

    private readonly Argument<string> file;
    private readonly Option<string?> output;
    private readonly Option<string?> light;
    private readonly ChartArguments chart;

    public SampleCommand()
        : base("sample", "Finds the chart in a capture and averages its patches.", "sample d65.dng -o patches")
    {
        file = Input("FILE", "The capture.");
        output = Output("DIR", "Where patches.csv, patches.ti3 and overlay.png go.");
        light = Text("--light", "LIGHT", "The light for the reference values in the .ti3 [D50].");
        chart = new ChartArguments(this);
        Counting = new CountingArguments(this, takesSensitivities: false);
    }

    public override void Account(Call call, IdleOptions idle)
    {
        idle.Without(output, [light]);
        if (call.Has(output))
            idle.Default(light, "the reference values in patches.ti3 are for D50");
        chart.Account(call, idle);
    }

    protected override string ResultKind => ListedResult.Sample;

    public override Exit Run(Call call)
    {
        var sampling = new ChartSampling(chart.Read(call));
        Light referenceLight = Light.Parse(call.Get(light) ?? "D50");
        string? folder = call.Get(output);

        SamplingResult result = sampling.Run(call.Get(file), drawOverlay: folder is not null, call.Cancel);
        if (folder is not null)
            sampling.Write(result, referenceLight, folder, call.Cancel);

        call.Terminal.Result(result.Sample, () => [Describe(result.Sample.Patches), .. Lamp(result.Sample)]);
        call.Terminal.Tell(result.Sample.Findings);
        return Exit.Done;
    }

    private static Paragraph[] Lamp(ChartSample sample) =>
        sample.EstimatedLight is { } lamp ? [new($"By the maker's matrices, the lamp is {lamp.Rounded()}.")] : [];

    private static Grid Describe(SampledPatch[] patches) =>
        new(["Patch", "x", "y", "R", "G", "B", "Noise", "Clipped"], [.. patches.Select(Row)])
        {
            Swatches = RoughSwatches(patches),
        };

    private static string[] Row(SampledPatch patch) =>
        [
            $"{patch.Id} {patch.Name}",
            .. patch.Center.Select(coordinate => Blocks.Fixed(coordinate, 1)),
            .. Blocks.Cells(patch.Rgb, 4),
            Blocks.Fixed(patch.Noise.Green, 4),
            patch.Clipped ? Blocks.Percent(patch.ClippedShare, 0) : "",
        ];

    /// <summary>There is no fit, so the readings are balanced on the brightest patch and shown as if sRGB.</summary>
    private static Swatch[] RoughSwatches(SampledPatch[] patches)
    {
        Triple brightest = patches.MaxBy(patch => patch.Rgb.G)!.Rgb.Vector;
        Triple white = brightest.Map(level => Math.Max(level, LeastLevel) / WhiteReflectance);
        RgbSpace srgb = RgbSpace.Srgb;

        Swatch SwatchOf(SampledPatch patch)
        {
            Xyz color = Xyz.From(srgb.RgbToXyz * (patch.Rgb / white));
            return Swatch.Of(color.ToLab(srgb.White), srgb.White.ToChromaticity());
        }

        return [.. patches.Select(SwatchOf)];
    }
}
