using System.CommandLine;
using Characterize.Engine.Instruments;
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

    protected override void Run(Call call, InstrumentCalibrating instruments, string table, string? output)
    {
        MonochromatorScan scan = instruments.MeasureSensitivities(table, call.Get(camera), output);
        call.Terminal.Result(scan, () => ScanReport.Summary(scan));
        call.Terminal.Tell(scan.Findings);
    }
}
