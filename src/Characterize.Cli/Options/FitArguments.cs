using System.CommandLine;
using System.CommandLine.Parsing;
using Characterize.Engine.Charts;
using Characterize.Engine.Corrections;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Lighting;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Options;

/// <summary>The options of every command that fits captures of a chart under named lights.</summary>
internal sealed class FitArguments(Verb verb)
{
    private readonly Option<string[]> under = verb.Texts(
        "--under",
        "LIGHT FILE...",
        $"A light, then the captures or readings under it. A light is {Light.Choices}.",
        severalAtOnce: true
    );
    private readonly Option<string[]> dark = verb.Texts(
        "--dark",
        "FILE...",
        "Dark frames for the --under before it.",
        severalAtOnce: true
    );
    private readonly Option<string[]> flat = verb.Texts(
        "--flat",
        "FILE...",
        "Flat fields for the --under before it.",
        severalAtOnce: true
    );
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
        "How far the chart may be from its reference in each of L*, a* and b* [0.5; 0.2 with --reference]."
    );
    private readonly Option<string?> observer = verb.Text("--observer", "2|10", "The CIE observer [2].");
    private readonly Option<bool> force = verb.Flag("--force", "Carry on in spite of errors in the captures.");
    private readonly ChartArguments chart = new(verb);

    /// <summary>With <paramref name="weighChart"/> false, the weights are for a training set: see <see cref="Weights"/>.</summary>
    public ChartSettings Read(Call call, bool matrixOnly = false, bool weighChart = true)
    {
        ChartSettings settings = chart.Read(call);
        Effects off = call.Get(noCorrections)
            ? Effects.Correctable
            : (call.Get(noShading) ? Effects.UnevenLight : 0)
                | (call.Get(noFlare) ? Effects.StrayLight | Effects.Black : 0)
                | (call.Get(noBlack) ? Effects.Black : 0);
        return settings with
        {
            Force = call.Get(force),
            Files = [.. settings.Files, .. File.Exists(call.Get(weights)) ? [call.Get(weights)!] : (string[])[]],
            Fit = new FitOptions
            {
                Observer = call.Choice(observer, "2", "10") == "10" ? Observer.Cie1964 : Observer.Cie1931,
                Corrections = Effects.Correctable & ~off,
                KeepSuspects = call.Get(keepSuspects) || call.Get(noCorrections),
                MatrixOnly = matrixOnly,
                Weights = weighChart ? Weights(call, settings.Sampling.Chart.Names) : null,
                ReferenceTolerance = call.Number(tolerance, 0, 10),
            },
        };
    }

    public double[]? Weights(Call call, string[] names) =>
        PatchWeights.Parse(names, call.Get(exclude), call.Get(weights));

    /// <summary>The order of the options matters here, so they are read from the tokens. A light that is named twice gathers its files.</summary>
    public LitFrames[] Shots(Call call)
    {
        List<(string Light, Option Role, string File)> files = [];
        (Option? Role, string? Light) current = default;
        foreach (Token token in call.Parsed.Tokens)
        {
            if (token.Type != TokenType.Argument)
            {
                Option? role = new Option[] { under, dark, flat }.FirstOrDefault(option => option.Name == token.Value);
                current =
                    role == under ? (role, null)
                    : role is null || current.Light is not null ? (role, current.Light)
                    : throw new InputException(role.Name, "it must follow the --under that it belongs to");
            }
            else if (current.Role is not null)
            {
                bool isLight = current.Light is null;
                current.Light ??= Light.Named(token.Value)?.Name ?? token.Value;
                files.Add((current.Light, current.Role, isLight ? "" : token.Value));
            }
        }
        return
        [
            .. files
                .GroupBy(file => file.Light)
                .Select(group =>
                {
                    string[] Of(Option role) =>
                        [
                            .. group
                                .Where(file => file.Role == role && file.File != "")
                                .Select(file => file.File)
                                .Distinct(),
                        ];
                    return Of(under).Length > 0
                        ? new LitFrames(Light.Parse(group.Key), new FrameSet(Of(under), Of(dark), Of(flat)))
                        : throw new InputException(
                            $"--under {group.Key}",
                            "it needs a light and then its files, as in --under D65 d65.dng"
                        );
                }),
        ];
    }
}
