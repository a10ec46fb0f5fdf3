using System.CommandLine;
using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Options;

/// <summary>The options of every command that fits captures of a chart under named lights.</summary>
internal sealed class FitArguments(Verb verb)
{
    private readonly ShotArguments shots = new(verb);
    private readonly Option<string?> exclude = verb.Text(
        "--exclude",
        "PATCHES",
        "Patches to leave out, by number, range or name: 13,19-20."
    );
    private readonly Option<string?> weights = verb.Text(
        "--weights",
        "LIST|FILE",
        "Weights for patches or training reflectances: 1=3,2=3, or one each."
    );
    private readonly Option<bool> noShading = verb.Flag(
        "--no-shading",
        "Don't take out uneven light fitted from the chart."
    );
    private readonly Option<bool> noFlare = verb.Flag(
        "--no-flare",
        "Don't take out fitted flare or a fitted black offset."
    );
    private readonly Option<bool> noBlack = verb.Flag("--no-black-offset", "Don't take out a fitted black offset.");
    private readonly Option<bool> keepSuspects = verb.Flag(
        "--keep-suspects",
        "Keep patches that the others contradict."
    );
    private readonly Option<bool> noCorrections = verb.Flag("--no-corrections", "All of the four above.");
    private readonly Option<string?> tolerance = verb.Text(
        "--reference-tolerance",
        "N",
        "How far the chart may be from its reference in each of L*, a* and b* [0.5; 0.2 for your own measurement]."
    );
    private readonly Option<string?> lampTolerance = verb.Text(
        "--lamp-tolerance",
        "MIREDS",
        "How far a lamp may be from its light, for the uncertainties [12; 2.4 for a measured one]."
    );
    private readonly Option<string?> observer = verb.Text("--observer", "2|10", "The CIE observer [2].");
    private readonly Option<bool> force = verb.Flag("--force", "Carry on in spite of errors in the captures.");
    private readonly ChartArguments chart = new(verb);

    public Option Under => shots.Under;

    public ChartArguments Chart => chart;

    /// <summary>Those that act only on a chart's captures or readings.</summary>
    public Option[] ForCaptures =>
        [noShading, noFlare, noBlack, keepSuspects, noCorrections, force, .. chart.Sampling, .. chart.Capture.Storage];

    public Option[] Weighting => [exclude, weights];

    public void Account(Call call, IdleOptions idle, bool givesUncertainty = false)
    {
        if (!givesUncertainty)
            idle.Unused([tolerance, lampTolerance], "it only sets the uncertainties that the profile command gives");
        chart.Account(call, idle);
        if (givesUncertainty || call.Has(Under))
            chart.AssumeEdition(call);
    }

    /// <summary>In place of <see cref="Account"/>, where finished pictures are scored and nothing is fitted.</summary>
    public void AccountForPictures(Call call, IdleOptions idle)
    {
        idle.Unused(chart.Capture.Curves, "a finished picture is decoded by its colour tag, or else as sRGB");
        idle.Unused([tolerance, lampTolerance], "nothing is fitted to a finished picture");
        idle.Needless([noShading, noFlare, noBlack], "nothing is taken out of a finished picture");
        if (call.Has(weights))
            Remarks.Assumed(weights.Name, "nothing is fitted to a finished picture, so only a weight of 0 counts.");

        chart.Account(call, idle, assumesLinear: false);
        chart.AssumeEdition(call);
    }

    public LitFrames[] Shots(Call call) => shots.Read(call, () => chart.Read(call));

    /// <summary>With <paramref name="weighChart"/> false, the weights are left for <see cref="Weights"/>.</summary>
    public ChartSettings Read(Call call, bool matrixOnly = false, bool weighChart = true)
    {
        SamplingOptions sampling = chart.Read(call);
        var fit = new FitOptions
        {
            Observer = call.Choice(observer, "2", "10") == "10" ? Observer.Cie1964 : Observer.Cie1931,
            Corrections = Corrections(call),
            KeepSuspects = call.Get(keepSuspects) || call.Get(noCorrections),
            MatrixOnly = matrixOnly,
            Weights = weighChart ? Weights(call, sampling.Chart.Names) : null,
            ReferenceTolerance = call.Number(tolerance, least: 0, most: 10),
            LampTolerance = call.Number(lampTolerance, least: 0, most: 100),
        };
        return new ChartSettings(sampling, fit) { Force = call.Get(force) };
    }

    /// <summary>One weight for each of a chart's patches or a training set's reflectances.</summary>
    public double[]? Weights(Call call, string[] names) =>
        PatchWeights.Parse(names, call.Get(exclude), call.Get(weights));

    private Effects Corrections(Call call)
    {
        if (call.Get(noCorrections))
            return Effects.None;

        Effects corrected = Effects.Correctable;
        if (call.Get(noShading))
            corrected &= ~(Effects.UnevenLight | Effects.Cast);
        if (call.Get(noFlare))
            corrected &= ~(Effects.StrayLight | Effects.AnyBlack | Effects.Specular);
        if (call.Get(noBlack))
            corrected &= ~Effects.AnyBlack;
        return corrected;
    }
}
