using Characterize.Engine.Instruments;
using Characterize.Engine.Reports;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class OecfCommand()
    : TableVerb(
        "oecf",
        "Measures each channel's response curve from an exposure series or a grey scale.",
        "oecf examples/oecf.csv -o oecf.json",
        "any of exposure, seconds, fNumber, iso, luminance, reflectance, stops or density"
    )
{
    protected override bool NeedsLinearValues => false;

    protected override void Run(Call call, InstrumentCalibrating instruments, string table, InstrumentOutputs? outputs)
    {
        Oecf oecf = instruments.MeasureOecf(table);
        outputs?.Write(oecf);
        call.Terminal.Result(oecf, () => OecfReport.Summary(oecf));
        call.Terminal.Tell(oecf.Findings ?? []);
    }
}
