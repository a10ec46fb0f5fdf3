using System.CommandLine;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Options;

/// <summary>The texts that a profile carries.</summary>
internal sealed class NamingArguments(Verb verb)
{
    private readonly Option<string?> name = verb.Text(
        ProfileNaming.NameOption,
        "TEXT",
        "The name that converters list the profile by; a batch adds each unit's [the lights, lens and serial number]."
    );
    private readonly Option<string?> copyright = verb.Text(
        ProfileNaming.CopyrightOption,
        "TEXT",
        "The profile's copyright notice."
    );

    public Option[] All => [name, copyright];

    public ProfileNaming Read(Call call) => ProfileNaming.Parse(call.Get(name), call.Get(copyright));

    public void AccountForIcc(Call call, int iccVersion) => Read(call).AccountForIcc(iccVersion);
}
