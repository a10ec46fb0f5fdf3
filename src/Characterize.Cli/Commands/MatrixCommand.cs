using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Cli.Output;
using Characterize.Engine.Aces;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class MatrixCommand : Verb
{
    private readonly Argument<string> file;
    private readonly Option<string?> neutral;
    private readonly WhiteArguments white;
    private readonly Option<string?> space;
    private readonly Option<string?> adaptation;
    private readonly Option<string?> presets;
    private readonly Option<string?> bits;
    private readonly Option<string?> libcamera;
    private readonly Option<string?> exifTool;
    private readonly Option<string?> analogBalance;
    private readonly MatrixSetArguments[] sets;

    public MatrixCommand()
        : base(
            "matrix",
            "Evaluates a profile at a white, and converts it for cameras, dcraw and libcamera.",
            "matrix out/profile.dcp --neutral 0.52,1,0.71"
        )
    {
        file = Input("PROFILE", "A DCP, a DNG or a profile.json; or give the matrices below.", optional: true);
        neutral = Text("--neutral", "r,g,b", "The raw values of a grey.");
        white = new WhiteArguments(
            Text("--cct", "K", "The white's colour temperature."),
            Text("--duv", "D", "Its distance from the Planckian locus [0]."),
            Text("--light", "LIGHT", "The white of a light. With none of these, that of the profile's last illuminant.")
        );
        space = Text(
            "--space",
            "NAME",
            $"The output space: {string.Join(", ", OutputSpaces.All.Select(known => known.Name))} [srgb]."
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
        sets = [new MatrixSetArguments(this, 1), new MatrixSetArguments(this, 2)];
        Counting = new CountingArguments(this, takesSensitivities: false);
    }

    public override void Account(Call call, IdleOptions idle)
    {
        foreach (MatrixSetArguments set in sets)
            set.Account(call, idle);
    }

    public override Exit Run(Call call)
    {
        call.AtMostOne(neutral, white.Cct, white.Lamp);
        call.Needs(white.Duv, white.Cct);
        DngProfile profile = WithAnalogBalance(call, ReadProfile(call));
        RgbSpace target = OutputSpaces.Named(call.Get(space) ?? "srgb");
        string adaptationName = call.Choice(adaptation, "bradford", "cat02", "von-kries") ?? "bradford";
        var evaluating = new MatrixEvaluating(profile, target, IdtOptions.Adaptations[adaptationName])
        {
            Neutral = call.Triple(neutral),
            White = white.Read(call),
            PresetKelvins = call.Numbers(presets, count: null),
            FractionBits = call.Integer(bits, least: 4, most: 20) ?? MatrixEvaluating.UsualFractionBits,
        };

        MatrixEvaluation result = evaluating.Run();
        evaluating.Write(result, call.Get(libcamera), call.Get(exifTool), call.Cancel);

        call.Terminal.Result(result, () => MatrixText.Of(result));
        call.Terminal.Tell(result.Findings);
        return Exit.Done;
    }

    private DngProfile ReadProfile(Call call)
    {
        DngCalibration[] typed = [.. sets.Select(set => set.Read(call)).OfType<DngCalibration>()];
        string? path = call.Get(file);
        if (path is not null && typed.Length == 0)
            return ProfileReader.Read(path);
        if (path is null && typed.Length > 0)
            return new DngProfile("the matrices given", typed).Checked();

        throw new InputException(Name, "give either a PROFILE or matrices, such as --color-matrix2");
    }

    private DngProfile WithAnalogBalance(Call call, DngProfile profile)
    {
        if (call.Triple(analogBalance) is not { } gains)
            return profile;
        if (gains.Min <= 0)
            throw new InputException(analogBalance.Name, "its gains must be above zero");

        return profile with
        {
            AnalogBalance = gains / gains.Min,
        };
    }
}
