using System.CommandLine;
using Characterize.Engine.Charts;

namespace Characterize.Cli.Options;

/// <summary>Which chart it is.</summary>
internal sealed class ChartChoice(Verb verb)
{
    private readonly Option<string?> chart = verb.Text(
        "--chart",
        "CHART",
        $"{Chart.Current} (the default), {string.Join(", ", Chart.BuiltInNames[1..])}, "
            + "or a layout file (.json, or Argyll's .cht)."
    );
    private readonly Option<string?> reference = verb.Text(
        "--reference",
        "FILE",
        "Your measurements of the chart: spectra, XYZ or L*a*b*."
    );

    public Option[] All => [chart, reference];

    /// <summary>Says which edition is taken where the user names none.</summary>
    public void AssumeEdition(Call call)
    {
        if (call.Get(chart) is null && call.Get(reference) is null)
            ColorCheckerEditions.AssumeCurrent();
    }

    public Chart Read(Call call) => Chart.Load(call.Get(chart), call.Get(reference));
}
