using System.CommandLine;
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
    private readonly ToleranceArguments tolerances = new(verb);
    private readonly ReportArguments report = new(verb);

    public Option<bool> MatrixOnly { get; } = verb.Flag("--matrix-only", "Leave the hue-saturation map out.");

    public ProfileLabels Labels(Call call) =>
        new(call.Get(camera), call.Get(serial), call.Get(lens))
        {
            Tolerances = tolerances.Read(call),
            Provenance = report.ReadProvenance(call),
        };

    public OutputSettings? Output(Call call, string? folder)
    {
        if (report.Output(call, folder) is not { } output)
            return null;

        return output with
        {
            IccVersion = call.Choice(icc, "2", "4") == "4" ? 4 : 2,
        };
    }
}
