using System.CommandLine;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;

namespace Characterize.Cli.Options;

/// <summary>
/// A white, given as a temperature or as a light. Each command words these options' help in its own way.
/// </summary>
internal sealed record WhiteArguments(Option<string?> Cct, Option<string?> Duv, Option<string?> Lamp)
{
    public Chromaticity? Read(Call call)
    {
        if (call.Number(Cct) is { } kelvin)
            return Conversions.WhiteAt(kelvin, call.Number(Duv));
        if (call.Get(Lamp) is { } name)
            return Light.Parse(name).White.ToChromaticity();

        return null;
    }
}
