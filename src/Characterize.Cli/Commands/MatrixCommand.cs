using System.CommandLine;
using Characterize.Engine.Aces;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class MatrixCommand : Verb
{
    private readonly Argument<string> file;
    private readonly Option<string?> neutral,
        cct,
        duv,
        light,
        space,
        adaptation,
        presets,
        bits,
        libcamera,
        exifTool,
        analogBalance;
    private readonly (
        Option<string?> Illuminant,
        Option<string?> Color,
        Option<string?> Forward,
        Option<string?> Calibration,
        Option<string?> Rotation,
        Option<string?> Multipliers
    )[] sets;

    public MatrixCommand()
        : base(
            "matrix",
            "Evaluates a profile at a white, and converts it for cameras, dcraw and libcamera.",
            "matrix out/profile.dcp --neutral 0.52,1,0.71"
        )
    {
        file = Input("PROFILE", "A DCP, a DNG or a profile.json; or give the matrices below.", optional: true);
        neutral = Text("--neutral", "r,g,b", "The raw values of a grey.");
        cct = Text("--cct", "K", "The white's colour temperature.");
        duv = Text("--duv", "D", "Its distance from the Planckian locus [0].");
        light = Text(
            "--light",
            "LIGHT",
            "The white of a light. With none of these, that of the profile's last illuminant."
        );
        space = Text(
            "--space",
            "NAME",
            $"The output space: {string.Join(", ", Conversions.Spaces.Select(known => known.Name))} [srgb]."
        );
        adaptation = Text(
            "--adaptation",
            "NAME",
            "For the characterization matrix with adaptation: bradford (the default), cat02 or von-kries."
        );
        presets = Text("--presets", "K,K,...", "The temperatures of the table of presets.");
        bits = Text("--fraction-bits", "N", "The presets' fixed point [8].");
        libcamera = Text("--libcamera", "FILE", "Write the rpi.ccm entry of a libcamera tuning file.");
        exifTool = Text("--exiftool", "FILE", "Write arguments that set the matrices, for exiftool -@ FILE.");
        analogBalance = Text("--analog-balance", "r,g,b", "AnalogBalance.");
        sets =
        [
            .. Enumerable
                .Range(1, 2)
                .Select(n =>
                    (
                        Text(
                            $"--illuminant{n}",
                            "LIGHT",
                            $"The light of set {n} [{(n == 1 ? "A" : "D65; D50 for a rotation")}]."
                        ),
                        Text($"--color-matrix{n}", "9 numbers", "XYZ to camera, row by row."),
                        Text($"--forward-matrix{n}", "9 numbers", "White-balanced camera to XYZ D50."),
                        Text($"--camera-calibration{n}", "9 numbers", "Reference camera to this unit."),
                        Text($"--rotation{n}", "9 numbers", "White-balanced camera to sRGB, as DxOMark lists it."),
                        Text($"--multipliers{n}", "r,g,b", "The raw multipliers that go with that rotation.")
                    )
                ),
        ];
    }

    public override Exit Run(Call call)
    {
        call.AtMostOne(neutral, cct, light);
        if (call.Get(duv) is not null && call.Get(cct) is null)
            throw new InputException(duv.Name, "it needs --cct");
        DngProfile profile = ReadProfile(call);
        RgbSpace target = Conversions.SpaceNamed(call.Get(space) ?? "srgb");
        DngColorModel model = call.Triple(neutral) is { } grey
            ? DngColorModel.AtNeutral(profile, grey)
            : new(
                profile,
                call.Number(cct) is { } kelvin ? Conversions.WhiteAt(kelvin, call.Number(duv))
                    : call.Get(light) is { } name ? Light.Parse(name).White.ToChromaticity()
                    : profile.Calibrations[^1].Illuminant.White
            );
        Preset[] Presets(RgbSpace into) =>
            Conversions.Presets(
                profile,
                call.Numbers(presets, null) ?? Conversions.UsualPresets,
                into,
                call.Integer(bits, 4, 20) ?? 8
            );
        MatrixEvaluation result = MatrixEvaluation.Of(
            profile,
            model,
            target,
            IdtOptions.Adaptations[call.Choice(adaptation, "bradford", "cat02", "von-kries") ?? "bradford"],
            Presets(target)
        );
        using (var outputs = new OutputSet([profile.Source], call.Cancel))
        {
            if (call.Get(libcamera) is { } tuning)
                outputs.Add(tuning, Conversions.Libcamera(Presets(RgbSpace.Srgb)));
            if (call.Get(exifTool) is { } arguments)
                outputs.Add(arguments, string.Join('\n', result.ExifTool) + "\n");
            outputs.Commit();
        }
        call.Terminal.Result(result, () => Describe(result));
        call.Terminal.Tell(result.Findings);
        return Exit.Done;
    }

    private static Block[] Describe(MatrixEvaluation result) =>
        [
            Grid.Facts(
                ("White", $"{new WhitePoint(result.Xy, result.Cct, result.Duv)}"),
                ("Multipliers", Blocks.Listed(result.Multipliers, 4)),
                (
                    "Blend",
                    string.Join(
                        ", ",
                        result.Illuminants.Select(set =>
                            $"{Blocks.Percent(set.Weight)} of the matrices for {set.Name} (code {set.Code})"
                        )
                    )
                )
            ),
            new SideBySide(
                Blocks.Matrix("ColorMatrix", result.ColorMatrix),
                result.ForwardMatrix is { } forward ? Blocks.Matrix("ForwardMatrix", forward) : [],
                Blocks.Matrix("Raw to XYZ D50", result.CameraToPcs)
            ),
            new Heading($"Raw to linear {result.Space}"),
            new SideBySide(
                Blocks.Matrix("DNG method 1", result.Strategies.DngMethod1),
                result.Strategies.DngMethod2 is { } second ? Blocks.Matrix("DNG method 2", second) : [],
                Blocks.Matrix("Matrix and adaptation", result.Strategies.Adapted)
            ),
            new Heading("White-balanced raw to linear RGB"),
            new SideBySide(
                Blocks.Matrix($"Rotation to {result.Space}", result.Rotation),
                Blocks.Matrix("dcraw's rotation to sRGB", result.Dcraw.Rotation)
            ),
            Grid.Facts(
                ("dcraw's table entry", string.Join(',', result.Dcraw.Integers.Select(term => Blocks.Fixed(term, 0))))
            ),
            new Heading($"Presets, in units of 1/{result.Presets[0].FixedPointOne}"),
            new Grid(
                ["K", "Red", "Blue", "R from R", "G", "B", "G from R", "G", "B", "B from R", "G", "B"],
                [
                    .. result.Presets.Select(preset =>
                        preset
                            .FixedRotation.ToRowMajor()
                            .Prepend(preset.FixedMultipliers.Third)
                            .Prepend(preset.FixedMultipliers.First)
                            .Prepend(preset.Cct)
                            .Select(term => Blocks.Fixed(term, 0))
                            .ToArray()
                    ),
                ],
                0
            ),
        ];

    private DngProfile ReadProfile(Call call)
    {
        DngCalibration[] typed =
        [
            .. sets.Select(
                    (set, i) =>
                    {
                        call.AtMostOne(set.Color, set.Rotation);
                        DngIlluminant illuminant = DngIlluminant.For([
                            LightSummary.Of(
                                Light.Parse(
                                    call.Get(set.Illuminant)
                                        ?? (
                                            i == 0 ? "A"
                                            : call.Get(set.Rotation) is null ? "D65"
                                            : "D50"
                                        )
                                )
                            ),
                        ])[0];
                        return call.Matrix(set.Rotation) is { } rotation
                                ? Conversions.FromRotation(
                                    illuminant,
                                    rotation,
                                    call.Triple(set.Multipliers)
                                        ?? throw new InputException(
                                            set.Rotation.Name,
                                            $"it needs {set.Multipliers.Name}"
                                        )
                                )
                            : call.Matrix(set.Color) is { } color
                                ? new DngCalibration(illuminant, color, call.Matrix(set.Forward))
                                {
                                    CameraCalibration = call.Matrix(set.Calibration) ?? Matrix3.Identity,
                                }
                            : call.Get(set.Forward) is null ? null
                            : throw new InputException(set.Forward.Name, $"it needs {set.Color.Name}");
                    }
                )
                .OfType<DngCalibration>(),
        ];
        if ((typed.Length == 0) == (call.Get(file) is null))
            throw new InputException(Name, "give either a PROFILE or matrices, such as --color-matrix2");
        DngProfile profile =
            typed.Length == 0
                ? ProfileReader.Read(call.Get(file))
                : new DngProfile("the matrices given", typed).Checked();
        return call.Triple(analogBalance) is not { } gains ? profile
            : gains.Min > 0 ? profile with { AnalogBalance = gains / gains.Min }
            : throw new InputException(analogBalance.Name, "its gains must be above zero");
    }
}
