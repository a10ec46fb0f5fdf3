using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Tables;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

/// <summary>A command that starts from a table of measurements.</summary>
internal abstract class TableVerb : Verb
{
    private readonly Argument<string> table;
    private readonly Option<string?> output;
    private readonly ReportArguments report;
    private readonly CaptureArguments capture;

    protected TableVerb(string name, string description, string example, string columns)
        : base(name, description, example)
    {
        table = Input("TABLE", $"Columns R,G,B (or file and x,y,width,height), and {columns}.");
        output = Output("FILE.json|DIR", "The result; its report goes beside it.");
        (report, capture) = (new(this), new(this));
    }

    public sealed override Exit Run(Call call)
    {
        Run(
            call,
            new InstrumentCalibrating(
                capture.Read(call),
                report.Provenance(call),
                report.Output(call, call.Get(output))?.Report,
                call.Cancel
            ),
            call.Get(table),
            call.Get(output)
        );
        return Exit.Done;
    }

    protected abstract void Run(Call call, InstrumentCalibrating instruments, string table, string? output);
}
