using Characterize.Engine.Profiles;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;

namespace Characterize.Cli.Output;

/// <summary>A profile at one white, for the terminal.</summary>
internal static class MatrixText
{
    private static readonly string[] PresetHeadings =
    [
        "K",
        "Red",
        "Blue",
        .. "RGB".SelectMany(output => new[] { $"{output} from R", "G", "B" }),
    ];

    public static Block[] Of(MatrixEvaluation result) =>
        [.. AtWhite(result), .. Strategies(result), .. Rotations(result), .. Presets(result.Presets)];

    private static Block[] AtWhite(MatrixEvaluation result)
    {
        IEnumerable<string> shares = result.Illuminants.Select(set =>
            $"{Blocks.Percent(set.Weight)} of the matrices for {set.Name} (code {set.Code})"
        );
        return
        [
            Grid.Facts(
                ("White", $"{new WhitePoint(result.Xy, result.Cct, result.Duv)}"),
                ("Multipliers", Blocks.Listed(result.Multipliers, 4)),
                ("Blend", string.Join(", ", shares))
            ),
            new SideBySide(
                Blocks.Matrix("ColorMatrix", result.ColorMatrix),
                result.ForwardMatrix is { } forward ? Blocks.Matrix("ForwardMatrix", forward) : [],
                Blocks.Matrix("Raw to XYZ D50", result.CameraToPcs)
            ),
        ];
    }

    private static Block[] Strategies(MatrixEvaluation result) =>
        [
            new Heading($"Raw to linear {result.Space}"),
            new SideBySide(
                Blocks.Matrix("DNG method 1", result.Strategies.DngMethod1),
                result.Strategies.DngMethod2 is { } second ? Blocks.Matrix("DNG method 2", second) : [],
                Blocks.Matrix("Matrix and adaptation", result.Strategies.Adapted)
            ),
        ];

    private static Block[] Rotations(MatrixEvaluation result) =>
        [
            new Heading("White-balanced raw to linear RGB"),
            new SideBySide(
                Blocks.Matrix($"Rotation to {result.Space}", result.Rotation),
                Blocks.Matrix("dcraw's rotation to sRGB", result.Dcraw.Rotation)
            ),
            Grid.Facts(
                ("dcraw's table entry", string.Join(',', result.Dcraw.Integers.Select(term => Blocks.Fixed(term, 0))))
            ),
        ];

    private static Block[] Presets(Preset[] presets) =>
        [
            new Heading($"Presets, in units of 1/{presets[0].FixedPointOne}"),
            presets[0].Light is null
                ? new Grid(PresetHeadings, [.. presets.Select(PresetRow)], TextColumns: 0)
                : new Grid(["Light", .. PresetHeadings], [.. presets.Select(NamedPresetRow)]),
        ];

    private static string[] NamedPresetRow(Preset preset) => [preset.Light!, .. PresetRow(preset)];

    private static string[] PresetRow(Preset preset)
    {
        Triple multipliers = preset.FixedMultipliers;
        double[] terms = [preset.Cct, multipliers.Red, multipliers.Blue, .. preset.FixedRotation.ToRowMajor()];
        return [.. terms.Select(term => Blocks.Fixed(term, 0))];
    }
}
