using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Instruments;
using Characterize.Engine.Reports;
using Characterize.Engine.Workflows;
using Characterize.Spectral.Sensors;

namespace Characterize.Cli.Commands;

internal sealed class CalibrateCommand : TableVerb
{
    private readonly Option<string?> sensitivities;
    private readonly Option<string?> method;
    private readonly Option<string?> profile;
    private readonly NeutralArgument neutral;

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
        neutral = new NeutralArgument(this);
        profile = Text(
            "--profile",
            "FILE",
            "Take it from a DCP, a DNG or a profile.json. With neither, it is fitted from the table."
        );
        Counting = new CountingArguments(this, takesSensitivities: true);
    }

    protected override bool ResultHasProvenance => true;

    protected override void Run(Call call, InstrumentCalibrating instruments, string table, InstrumentOutputs? outputs)
    {
        call.AtMostOne(sensitivities, profile);
        call.Needs(neutral.Option, sensitivities);
        call.Needs(method, sensitivities);
        BasicMethod chosen = BasicMethods.Read(call, method) ?? BasicMethod.APriori;
        var basic = new BasicProfileSource(call.Get(sensitivities), chosen, call.Get(profile))
        {
            Neutrals = neutral.Read(call),
        };

        ColorimeterFit result = instruments.Calibrate(table, basic, ReadProvenance(call));
        outputs?.Write(result);

        call.Terminal.Result(result.Calibration, () => ColorimeterReport.Summary(result.Calibration));
        call.Terminal.Tell(result.Calibration.Findings);
    }
}
