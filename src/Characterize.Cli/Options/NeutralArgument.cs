using System.CommandLine;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Options;

/// <summary>The measured white balance that every command which takes sensitivities can give them.</summary>
internal sealed class NeutralArgument(Verb verb)
{
    public Option<string?> Option { get; } =
        verb.Text(
            "--neutral",
            "LIGHT=R,G,B",
            "The camera's raw response to grey under a light: the sensitivities take their white balance from it."
        );

    /// <summary>None or one. Without its light, it is under the command's only one, or else under D65.</summary>
    public MeasuredNeutral[] Read(Call call, params IReadOnlyList<Light> lights)
    {
        if (call.Get(Option) is not { } text)
            return [];

        int mark = text.LastIndexOf('=');
        double[] values = Call.ParseNumbers(Option, text[(mark + 1)..], count: 3);
        if (values.Min() <= 0)
            throw new InputException(Option.Name, "its three values must be above 0");

        Light unnamed = lights is [Light only] ? only : Light.Named("D65")!;
        Light light = mark < 0 ? unnamed : Light.Parse(text[..mark]);
        return [new MeasuredNeutral(light, Triple.Of(k => values[k]), Option.Name)];
    }
}
