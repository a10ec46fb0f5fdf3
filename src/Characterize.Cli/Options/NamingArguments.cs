using System.CommandLine;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Options;

/// <summary>The texts that a profile carries.</summary>
internal sealed class NamingArguments(Verb verb)
{
    /// <summary>With one of these in an ICC profile's copyright, RawTherapee applies that maker's curves.</summary>
    private static readonly string[] MakersWithCurves = ["Phase One A/S", "Nikon Corporation"];

    private readonly Option<string?> name = verb.Text(
        "--name",
        "TEXT",
        "The name that converters list the profile by; a batch adds each unit's [the lights, lens and serial number]."
    );
    private readonly Option<string?> copyright = verb.Text("--copyright", "TEXT", "The profile's copyright notice.");

    public Option[] All => [name, copyright];

    public ProfileNaming Read(Call call) => new(OneLine(call, name), OneLine(call, copyright));

    /// <summary>Says where the ICC profiles will not do with a text what the user expects.</summary>
    public void AccountForIcc(Call call, int iccVersion)
    {
        bool LosesLetters(Option<string?> option) =>
            iccVersion == 2 && call.Get(option) is { } text && !IccText.FitsAscii(text);

        const string Remedy = "The DCP has it whole, and --icc-version 4 would too.";
        if (LosesLetters(name))
            Remarks.Assumed(name.Name, $"some programs show ? for letters beyond ASCII in a version 2 ICC. {Remedy}");
        if (LosesLetters(copyright))
            Remarks.Assumed(copyright.Name, $"a version 2 ICC has ? for its letters beyond ASCII. {Remedy}");

        string notice = call.Get(copyright) ?? "";
        if (Array.Find(MakersWithCurves, maker => notice.Contains(maker, StringComparison.Ordinal)) is { } named)
        {
            Remarks.Doubtful(
                copyright.Name,
                $"RawTherapee adds the maker's own curves to an ICC profile whose copyright has \"{named}\".",
                "Word it differently, or give RawTherapee the DCP."
            );
        }
    }

    private static string? OneLine(Call call, Option<string?> option)
    {
        string? text = call.Get(option)?.Trim();
        if (text is not null && (text.Length == 0 || text.Any(char.IsControl)))
            throw new InputException(option.Name, "it must be one line of text");

        return text;
    }
}
