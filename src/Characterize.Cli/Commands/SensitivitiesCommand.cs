using System.CommandLine;
using Characterize.Engine.Reports;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class SensitivitiesCommand : TableVerb
{
    private readonly Option<string?> camera;

    public SensitivitiesCommand()
        : base(
            "sensitivities",
            "Measures spectral sensitivities from a monochromator scan.",
            "sensitivities examples/scan.csv -o measured",
            "wavelength, radiance, and any of seconds, fNumber and iso"
        ) => camera = Text("--camera", "NAME", "The camera's make and model.");

    public override void Account(Call call, IdleOptions idle)
    {
        idle.Without(OutputOption, [camera]);
        base.Account(call, idle);
    }

    protected override void Run(Call call, InstrumentCalibrating instruments, string table, InstrumentOutputs? outputs)
    {
        ScanResult result = instruments.MeasureSensitivities(table);
        outputs?.Write(result with { Camera = call.Get(camera) ?? result.Camera });

        call.Terminal.Result(result.Scan, () => ScanReport.Summary(result.Scan));
        call.Terminal.Tell(result.Scan.Findings);
    }
}
