using System.CommandLine;
using Characterize.Cli.Options;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Instruments;
using Characterize.Engine.Reports;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Commands;

internal sealed class MeasureCommand : Verb
{
    private readonly Argument<string> calibration,
        file;
    private readonly Option<string?> rgb,
        fNumber,
        seconds,
        iso,
        output;
    private readonly Option<string[]> regions;
    private readonly Option<bool> patches;
    private readonly ReportArguments report;
    private readonly ChartArguments chart;

    public MeasureCommand()
        : base(
            "measure",
            "Measures absolute colour, in cd/m², with a calibrated camera.",
            "colorimeter measure cal.json examples/shoot/D65.dng --patches -o measured"
        )
    {
        calibration = Input("CAL.json", "From colorimeter calibrate.");
        file = Input("FILE", "The capture; or give --rgb.", optional: true);
        rgb = Text("--rgb", "r,g,b", "A reading, in the units of the calibration's table.");
        fNumber = Text("--f-number", "N", "The aperture, in place of the capture's.");
        seconds = Text("--seconds", "T", "The exposure time, such as 0.02 or 1/50.");
        iso = Text("--iso", "S", "The ISO speed.");
        regions = Texts("--region", "x,y,w,h", "A region to measure; give it again for more [the middle 64×64].");
        patches = Flag("--patches", "Measure the patches of the chart in the picture.");
        output = Output("DIR", "Where the XYZ TIFF, the luminance map and the report go.");
        (report, chart) = (new(this), new(this));
    }

    public override Exit Run(Call call)
    {
        double? Setting(Option<string?> option) =>
            call.Get(option) is not { } text ? null
            : MeasurementTable.SettingOf(text) is > 0 and < 1e9 and var value ? value
            : throw new InputException(option.Name, $"'{text}' is not a number above zero");
        if ((call.Get(file) is null) == (call.Get(rgb) is null))
            throw new InputException(Name, "give either a capture or --rgb r,g,b");
        call.AtMostOne(rgb, output);
        var measuring = new ColorMeasuring(
            call.Get(calibration),
            new CaptureInfo
            {
                FNumber = Setting(fNumber),
                Seconds = Setting(seconds),
                Iso = Setting(iso),
            },
            chart.Read(call).Sampling
        );
        Region[] chosen =
        [
            .. (call.Get(regions) ?? []).Select(text =>
                Region.Parse(text) ?? throw new InputException(regions.Name, $"'{text}' is not x,y,width,height")
            ),
        ];
        ColorMeasurement result = call.Triple(rgb) is { } reading
            ? measuring.OfReading(reading)
            : measuring.OfCapture(
                call.Get(file),
                chosen,
                call.Get(patches),
                report.Output(call, call.Get(output)),
                report.Provenance(call),
                call.Cancel
            );
        call.Terminal.Result(result, () => [ColorimeterReport.Summary(result.Readings)]);
        call.Terminal.Tell(result.Findings);
        return Exit.Done;
    }
}
