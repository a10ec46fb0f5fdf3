using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Results;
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
        report = new ReportArguments(this);
        capture = new CaptureArguments(this);
    }

    protected Option OutputOption => output;

    protected virtual bool NeedsLinearValues => true;

    protected virtual bool ResultHasProvenance => false;

    public override void Account(Call call, IdleOptions idle)
    {
        capture.Account(idle);
        if (NeedsLinearValues)
            capture.AssumeLinear(call, idle);

        bool hasResult = call.Has(output) || call.Has(JsonFlag);
        report.Account(call, idle, output, keepsNames: ResultHasProvenance && hasResult);
    }

    public sealed override Exit Run(Call call)
    {
        var instruments = new InstrumentCalibrating(capture.Read(call), call.Cancel);
        InstrumentOutputs? outputs = report.Output(call, call.Get(output)) is { } settings
            ? new InstrumentOutputs(settings.Folder, settings.Report, ReadProvenance(call), call.Cancel)
            {
                Logo = settings.Logo,
            }
            : null;

        Run(call, instruments, call.Get(table), outputs);
        return Exit.Done;
    }

    /// <summary><paramref name="outputs"/> is null if nothing is to be written.</summary>
    protected abstract void Run(Call call, InstrumentCalibrating instruments, string table, InstrumentOutputs? outputs);

    protected Provenance ReadProvenance(Call call) => report.ReadProvenance(call);
}
