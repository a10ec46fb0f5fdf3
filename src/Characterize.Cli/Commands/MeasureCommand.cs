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
    private readonly Argument<string> calibration;
    private readonly Argument<string> file;
    private readonly Option<string?> rgb;
    private readonly Option<string?> fNumber;
    private readonly Option<string?> seconds;
    private readonly Option<string?> iso;
    private readonly Option<string?> output;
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
        seconds = Text("--seconds", "T", "The exposure time, such as 0.02, 1/50 or 20ms.");
        iso = Text("--iso", "S", "The ISO speed.");
        regions = Texts("--region", "x,y,w,h", "A region to measure; give it again for more [the middle 64×64].");
        patches = Flag("--patches", "Measure the patches of the chart in the picture.");
        output = Output("DIR", "Where the XYZ TIFF, the luminance map and the report go.");
        report = new ReportArguments(this);
        chart = new ChartArguments(this);
    }

    public override void Account(Call call, IdleOptions idle)
    {
        Option[] forChart = [.. chart.Identity, .. chart.Sampling];
        if (call.Has(rgb))
            idle.Unused(
                [regions, patches, .. forChart, .. chart.Capture.Storage],
                "--rgb takes the place of a capture"
            );
        else if (!call.Has(patches))
            idle.Default(regions, "the middle of the frame is measured");

        idle.Without(patches, forChart);
        chart.Account(call, idle);
        report.Account(call, idle, output);
    }

    public override Exit Run(Call call)
    {
        bool hasCapture = call.Get(file) is not null;
        if (hasCapture == call.Has(rgb))
            throw new InputException(Name, "give either a capture or --rgb r,g,b");
        call.AtMostOne(rgb, output);

        var given = new CaptureInfo
        {
            FNumber = ReadSetting(call, fNumber, ExposureSetting.FNumber),
            Seconds = ReadSetting(call, seconds, ExposureSetting.Seconds),
            Iso = ReadSetting(call, iso, ExposureSetting.Iso),
        };
        ColorMeasuring measuring = ColorMeasuring.Load(call.Get(calibration), given, chart.Read(call));
        ColorMeasurement result = call.Triple(rgb) is { } reading
            ? measuring.OfReading(reading)
            : MeasureCapture(call, measuring);

        call.Terminal.Result(result, () => [ColorimeterReport.Summary(result.Readings)]);
        call.Terminal.Tell(result.Findings);
        return Exit.Done;
    }

    private static double? ReadSetting(Call call, Option<string?> option, ExposureSetting setting)
    {
        if (call.Get(option) is not { } text)
            return null;

        double value = setting.Parse(text);
        if (value is not (> 0 and < ExposureSettings.Implausible))
            throw new InputException(option.Name, $"'{text}' is not {setting.Form()}");

        return value;
    }

    private ColorMeasurement MeasureCapture(Call call, ColorMeasuring measuring)
    {
        Region[] chosen = [.. (call.Get(regions) ?? []).Select(text => Call.ParseRegion(regions, text))];
        OutputSettings? target = report.Output(call, call.Get(output));

        using Capture capture = CaptureReader.Open(call.Get(file), measuring.Sampling.Capture);
        ColorMeasurement result = measuring.OfCapture(capture, chosen, call.Get(patches), call.Cancel);

        if (target is not null)
        {
            var outputs = new MeasurementOutputs(measuring.Calibration, capture, result);
            outputs.Write(target, report.ReadProvenance(call), call.Cancel);
        }
        return result;
    }
}
