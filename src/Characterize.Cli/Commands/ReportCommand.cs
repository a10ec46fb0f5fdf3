using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Profiles;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class ReportCommand : Verb
{
    private readonly Argument<string> file;
    private readonly Option<string?> output,
        serial;
    private readonly ReportArguments report;
    private readonly ToleranceArguments tolerances;

    public ReportCommand()
        : base("report", "Makes the reports again from a stored result.", "report out/profile.json --paper letter")
    {
        file = Input("PROFILE", "A profile.json.");
        output = Output("DIR", "Where the reports go [beside the profile].");
        serial = Text("--serial", "TEXT", "The camera's serial number.");
        (report, tolerances) = (new(this, optional: false), new(this));
    }

    public override Exit Run(Call call)
    {
        CameraProfile stored = ProfileFile.Read(call.Get(file));
        Provenance given = report.Provenance(call),
            earlier = stored.Provenance ?? Provenance.Here;
        CameraProfile profile = stored with
        {
            Camera = stored.Camera with { SerialNumber = call.Get(serial) ?? stored.Camera.SerialNumber },
            Provenance = earlier with { Lab = given.Lab ?? earlier.Lab, Operator = given.Operator ?? earlier.Operator },
            Tolerances = tolerances.Read(call).Check(stored.Calibrations) is { Length: > 0 } checks
                ? checks
                : stored.Tolerances,
        };
        IReadOnlyList<string> files = ProfileOutputs.WriteReport(
            profile,
            call.Get(file),
            call.Get(output),
            report.Paper(call)!.Value,
            call.Cancel
        );
        call.Terminal.Result(new WrittenFiles(files), () =>
            [.. Blocks.Tolerances(profile.Tolerances), .. files.Order().Select(path => new Paragraph($"Wrote {path}"))]
        );
        return ExitFor(profile.Tolerances);
    }
}
