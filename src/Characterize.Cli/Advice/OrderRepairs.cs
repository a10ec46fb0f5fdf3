namespace Characterize.Cli.Advice;

/// <summary>Mends arguments that are swapped, or that lack the option that they belong to.</summary>
internal static class OrderRepairs
{
    private const string Under = "--under";
    private const string Profile = "--profile";
    private const string Output = "--output";

    /// <summary>Stands where only the user can say what belongs.</summary>
    private const string AnyLight = "LIGHT";

    public static Repair? Of(TypedLine line) => ForCommand(line) ?? OfOutput(line);

    private static Repair? ForCommand(TypedLine line) =>
        line.Command.Name switch
        {
            "profile" => OfLights(line) ?? OfBareLight(line),
            "verify" => OfVerify(line) ?? OfLights(line) ?? OfBareLight(line) ?? OfUnlitCapture(line),
            "spectral" => OfLights(line) ?? OfSecondLight(line),
            "idt" => OfLights(line)
                ?? OfSecondLight(line)
                ?? OfBareLight(line)
                ?? Naming(line, "--sensitivities", File.Exists),
            "embed" => OfEmbed(line),
            "develop" => OfDevelop(line),
            "measure" => OfMeasure(line),
            "simulate" => Naming(line, Output, Looks.LikeCapture) ?? Naming(line, "--light", Looks.LikeLightName),
            _ => null,
        };

    private static Repair? OfLights(TypedLine line) =>
        line.RunsOf(Under).Select(run => OfLight(line, run)).FirstOrDefault(repair => repair is not null);

    private static Repair? OfLight(TypedLine line, Word[] run)
    {
        const string Why = "--under takes the light first, and then its files.";
        Word first = run[0];

        if (Looks.LikeLightName(first.Text))
        {
            int required = line.Command.Arguments.Count(argument => argument.Arity.MinimumNumberOfValues > 0);
            Word[] strays = Array.FindAll([.. line.Arguments.Skip(required)], word => Looks.LikeCapture(word.Text));
            bool lacksFiles = run.Length == 1 && strays.Length > 0;
            return lacksFiles ? new Repair(Why, line.Moving(strays, first.Index + 1)) : null;
        }

        Word? light = Array.Find(run, word => Looks.LikeLightName(word.Text));
        if (light is not null && Path.Exists(first.Text))
            return new Repair(Why, line.Moving([light], first.Index));
        if (!Looks.LikeCapture(first.Text))
            return null;

        // What follows a capture and is none may be the light's spectrum.
        Word? spectrum = Array.Find(run, word => !Looks.LikeCapture(word.Text) && File.Exists(word.Text));
        return new Repair(
            Why,
            spectrum is null ? line.Replacing(first.Index, AnyLight, first.Text) : line.Moving([spectrum], first.Index)
        );
    }

    /// <summary>A light's name among the arguments, or among the files of the light before it.</summary>
    private static Repair? OfBareLight(TypedLine line)
    {
        IEnumerable<Word> files = line.Arguments.Concat(line.RunsOf(Under).SelectMany(run => run.Skip(1)));
        Word? light = files.FirstOrDefault(word => Looks.LikeLightName(word.Text));
        return light is null
            ? null
            : new Repair("Each light follows an --under of its own.", line.Replacing(light.Index, Under, light.Text));
    }

    private static Repair? OfSecondLight(TypedLine line)
    {
        bool FollowsLight(Word word) => line.ValuesOf("--light").Any(light => light.Index == word.Index - 1);

        Word? second = Array.Find(line.Arguments, word => FollowsLight(word) && Looks.LikeLightName(word.Text));
        if (second is null)
            return null;

        return new Repair(
            "Each light needs a --light of its own.",
            line.Replacing(second.Index, "--light", second.Text)
        );
    }

    /// <summary>A last argument too many that names nothing yet, as cp takes its output.</summary>
    private static Repair? OfOutput(TypedLine line)
    {
        static bool IsNew(string word) => !Path.Exists(word) && !Looks.LikeOption(word) && !Looks.LikeNumber(word);

        if (line.OptionNamed(Output) is null || line.Arguments is not [.. Word[] inputs, Word last])
            return null;
        if (inputs.Length > line.Command.Arguments.Count || !inputs.All(input => Path.Exists(input.Text)))
            return null;

        // Where there may be more inputs, a name with an extension is likelier to be a missing one.
        bool takesMore = line.Command.Arguments.Any(argument => argument.Arity.MaximumNumberOfValues > 1);
        return takesMore && Path.HasExtension(last.Text)
            ? null
            : Naming(line, Output, word => word == last.Text && IsNew(word));
    }

    private static Repair? OfVerify(TypedLine line)
    {
        const string Why = "The profile comes first, and the capture follows --under and its light.";

        Word[] given = line.Arguments;
        Word? profile = Array.Find(line.Values, word =>
            word.Owner?.Name is null or Under && IsProfileBeside(word, line)
        );
        if (profile is null || given.Take(1).Any(first => IsProfileBeside(first, line)))
            return null;

        return new Repair(
            Why,
            given.Length == 0 ? line.Moving([profile], line.Depth) : line.Swapping(given[0], profile)
        );
    }

    /// <summary>A capture is never JSON, but the light that leads an --under may be.</summary>
    private static bool IsProfileBeside(Word word, TypedLine line) =>
        Looks.LikeProfile(word.Text) || (Looks.LikeJson(word.Text) && line.Words[word.Index - 1] != Under);

    private static Repair? OfUnlitCapture(TypedLine line)
    {
        // A finished picture needs no profile before it.
        Word? capture = line.Arguments is [Word only] && IsFinished(only) ? only : line.Arguments.ElementAtOrDefault(1);
        if (line.Has(Under) || capture is null)
            return null;

        return new Repair(
            "The capture follows --under and its light.",
            line.Replacing(capture.Index, Under, AnyLight, capture.Text)
        );
    }

    private static bool IsFinished(Word word) =>
        Path.GetExtension(word.Text).ToLowerInvariant() is ".jpg" or ".jpeg" or ".png" or ".tif" or ".tiff";

    private static Repair? OfEmbed(TypedLine line)
    {
        Word[] given = line.Arguments;
        Word? profile = Array.Find(given, word => IsProfileBeside(word, line));
        if (profile is null || !Looks.LikeCapture(given[0].Text))
            return null;

        return new Repair("The profile comes first, and then the DNGs.", line.Moving([profile], given[0].Index));
    }

    private static Repair? OfDevelop(TypedLine line)
    {
        static bool IsProfile(string word) => Looks.LikeProfile(word) || Looks.LikeJson(word);

        if (line.Arguments is [Word first] && line.ValuesOf(Profile) is [Word second])
        {
            bool areSwapped = IsProfile(first.Text) && Looks.LikeCapture(second.Text);
            return areSwapped
                ? new Repair("The capture and the profile are swapped.", line.Swapping(first, second))
                : null;
        }

        return Naming(line, Profile, IsProfile)
            ?? Naming(line, Output, word => Looks.LikePicture(word) && !File.Exists(word));
    }

    private static Repair? OfMeasure(TypedLine line)
    {
        if (
            line.Arguments is not [Word first, Word second]
            || !Looks.LikeCapture(first.Text)
            || Looks.LikeCapture(second.Text)
        )
            return null;

        return new Repair("The calibration comes first, and then the capture.", line.Swapping(first, second));
    }

    /// <summary>Makes an argument too many the value of an option that is not given.</summary>
    private static Repair? Naming(TypedLine line, string option, Func<string, bool> suits)
    {
        Word? value = Array.FindLast(line.Arguments, word => suits(word.Text));
        if (value is null || line.Has(option) || line.Arguments.Length <= line.Command.Arguments.Count)
            return null;

        string name = option == Output ? "-o" : option;
        return new Repair($"'{value.Text}' needs {name} before it.", line.Replacing(value.Index, name, value.Text));
    }
}
