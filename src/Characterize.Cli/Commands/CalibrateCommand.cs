using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Files;
using Characterize.Engine.Instruments;
using Characterize.Engine.Reports;
using Characterize.Engine.Workflows;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Commands;

internal sealed class CalibrateCommand : TableVerb
{
    private readonly Option<string?> sensitivities,
        method,
        profile;

    public CalibrateCommand()
        : base(
            "calibrate",
            "Calibrates a camera against measured XYZ.",
            "colorimeter calibrate examples/colorimeter.csv -o cal.json",
            "fNumber, seconds, iso and X,Y,Z in cd/m²"
        )
    {
        sensitivities = Text("--sensitivities", "FILE", "Take the basic profile from these sensitivities.");
        method = Text("--method", "NAME", $"Which one: {string.Join(", ", BasicMethods.Names)} [a-priori].");
        profile = Text(
            "--profile",
            "FILE",
            "Take it from a DCP, a DNG or a profile.json. With neither, it is fitted from the table."
        );
    }

    protected override void Run(Call call, InstrumentCalibrating instruments, string table, string? output)
    {
        call.AtMostOne(sensitivities, profile);
        if (call.Get(method) is not null && call.Get(sensitivities) is null)
            throw new InputException(method.Name, "it needs --sensitivities");
        ColorimeterCalibration calibration = instruments.Calibrate(
            table,
            call.Get(sensitivities),
            BasicMethods.Read(call, method) ?? BasicMethod.APriori,
            call.Get(profile),
            output
        );
        call.Terminal.Result(calibration, () => ColorimeterReport.Summary(calibration));
        call.Terminal.Tell(calibration.Findings);
    }
}
