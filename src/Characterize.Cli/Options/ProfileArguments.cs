using System.CommandLine;
using Characterize.Engine.Checks;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Options;

/// <summary>The options of the two commands that write a profile.</summary>
internal sealed class ProfileArguments(Verb verb)
{
    private readonly Option<string?> camera = verb.Text(
        "--camera",
        "NAME",
        "The UniqueCameraModel, in place of the input's."
    );
    private readonly Option<string?> serial = verb.Text("--serial", "TEXT", "The camera's serial number.");
    private readonly Option<string?> lens = verb.Text("--lens", "TEXT", "The lens.");
    private readonly Option<string?> icc = verb.Text("--icc-version", "2|4", "The version of the ICC profiles [2].");
    private readonly Option<bool> luts = verb.Flag(
        LutOutputs.Option,
        "Also write a LUT ICC profile and a .cube file for each light, which carry the map."
    );
    private readonly NamingArguments naming = new(verb);
    private readonly DcpArguments dcp = new(verb);
    private readonly ToleranceArguments tolerances = new(verb);
    private readonly ReportArguments report = new(verb);

    public Option<bool> MatrixOnly { get; } = verb.Flag("--matrix-only", "Leave the hue-saturation map out.");

    public Option<string?> BlueFloor { get; } =
        verb.Text(
            DeepBlueCheck.FloorOption,
            "Y",
            "The least luminance that a ForwardMatrix may give blue, such as -0.1, to keep blue LEDs from clipping."
        );

    /// <summary>Those that have nothing to act on where no matrix is made.</summary>
    public Option[] ForMatrices => [icc, luts, MatrixOnly, BlueFloor, .. naming.All, .. dcp.All, .. tolerances.All];

    /// <summary>With <paramref name="printsJson"/>, the labels are in the result even if no file is written.</summary>
    public void Account(Call call, IdleOptions idle, Option output, bool printsJson)
    {
        bool keepsLabels = printsJson || call.Has(output);
        if (!call.Has(output))
        {
            Option[] forFiles = keepsLabels ? [icc, luts] : [icc, luts, serial, lens, .. naming.All, dcp.Curve];
            idle.Unused(forFiles, "no profile is written", "Give -o to have it written.");
        }
        else
        {
            naming.AccountForIcc(call, IccVersion(call));
        }
        report.Account(call, idle, output, keepsLabels);
    }

    public void AccountForRanking(Call call, IdleOptions idle, Option output)
    {
        idle.Unused(
            [camera, serial, lens, icc, luts, .. naming.All, .. dcp.All],
            "a ranking makes no profile",
            "Give one camera, without --csv."
        );
        idle.Needless([MatrixOnly], "a ranking is of matrices alone");
        report.Account(call, idle, output);
    }

    public ChartSettings WithBlueFloor(Call call, ChartSettings settings) =>
        settings with
        {
            Fit = settings.Fit with { BlueFloor = call.Number(BlueFloor, least: -1, most: 0.1) },
        };

    /// <summary>A ranking has no verdict, so it takes no standing tolerances.</summary>
    public ProfileLabels Labels(Call call, bool ranks = false) =>
        new(call.Get(camera), call.Get(serial), call.Get(lens))
        {
            Naming = naming.Read(call),
            ToneCurve = dcp.ReadToneCurve(call),
            ColorMatrices = dcp.ReadMatrices(call),
            Tolerances = tolerances.Read(call, ranks ? null : report.Settings(call)),
            Provenance = report.ReadProvenance(call),
        };

    public OutputSettings? Output(Call call, string? folder)
    {
        if (report.Output(call, folder) is not { } output)
            return null;

        return output with
        {
            IccVersion = IccVersion(call),
            Luts = call.Get(luts),
        };
    }

    private int IccVersion(Call call) => call.Choice(icc, "2", "4") == "4" ? 4 : 2;
}
