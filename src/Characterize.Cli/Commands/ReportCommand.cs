using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Files;
using Characterize.Engine.Reports;
using Characterize.Engine.Results;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class ReportCommand : Verb
{
    private readonly Argument<string> file;
    private readonly Option<string?> output;
    private readonly Option<string?> serial;
    private readonly ReportArguments report;
    private readonly ToleranceArguments tolerances;

    public ReportCommand()
        : base(
            "report",
            "Makes the reports again from a stored result.",
            "report out/profile.json --paper letter",
            readsTables: false
        )
    {
        file = Input("PROFILE", "A profile.json.");
        output = Output("DIR", "Where the reports go [beside the profile].");
        serial = Text("--serial", "TEXT", "The camera's serial number.");
        report = new ReportArguments(this, optional: false);
        tolerances = new ToleranceArguments(this);
    }

    public override Exit Run(Call call)
    {
        string path = call.Get(file);
        TakenSettings? settings = report.Settings(call, ProfileFile.Read(path));
        OutputSettings target = report.Output(call, call.Get(output) ?? Reprinting.HomeOf(path))!;
        var labels = new ProfileLabels(SerialNumber: call.Get(serial))
        {
            Tolerances = tolerances.Read(call, settings),
            Provenance = report.ReadProvenance(call),
        };

        ProfileResult result = Reprinting.Load(path, labels);
        IReadOnlyList<string> files = Reprinting.Write(result, target, call.Cancel);

        IReadOnlyList<ToleranceCheck>? checks = result.Profile.Tolerances;
        IEnumerable<Block> written = files.Order().Select(name => new Paragraph($"Wrote {name}"));
        call.Terminal.Result(new WrittenFiles(files), () => [.. Blocks.Tolerances(checks), .. written]);
        call.Terminal.Tell(Remarks.SoFar);
        return ExitFor(checks);
    }
}
