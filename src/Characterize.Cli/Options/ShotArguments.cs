using System.CommandLine;
using System.CommandLine.Parsing;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;

namespace Characterize.Cli.Options;

/// <summary>The lights, each with its captures, darks and flats.</summary>
internal sealed class ShotArguments(Verb verb)
{
    private readonly Option<string[]> under = verb.Texts(
        "--under",
        "LIGHT FILE...",
        $"A light, then the captures or readings under it, or a folder that holds them. A light is {Light.Choices}.",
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

    public Option Under => under;

    /// <param name="call">The command as typed.</param>
    /// <param name="sampling">How captures are read. It is asked for only where a folder is given.</param>
    public LitFrames[] Read(Call call, Func<SamplingOptions> sampling)
    {
        LitFrames[] typed = [.. ReadTokens(call).Select(Open)];
        bool hasFolders = typed.SelectMany(shot => shot.Frames.AllFiles).Any(Directory.Exists);
        return hasFolders ? GivenFolders.Expand(typed, sampling(), call.Cancel) : typed;
    }

    /// <summary>The order of the options matters here, so they are read from the tokens.</summary>
    private List<TypedShot> ReadTokens(Call call)
    {
        List<TypedShot> shots = [];
        Option? role = null;
        TypedShot? shot = null;
        foreach (Token token in call.Parsed.Tokens)
        {
            if (token.Type != TokenType.Argument)
            {
                role = RoleNamed(token.Value);
                if (role == under)
                    shot = null;
                else if (role is not null && shot is null)
                    throw new InputException(role.Name, "it must follow the --under that it belongs to");
            }
            else if (role is not null && shot is null)
            {
                shot = ShotUnder(token.Value, shots);
            }
            else if (role is not null && token.Value.Length > 0)
            {
                shot!.Files.Add(new TypedFile(role, token.Value));
            }
        }
        return shots;
    }

    /// <summary>A light that is named twice gathers its files.</summary>
    private static TypedShot ShotUnder(string light, List<TypedShot> shots)
    {
        string name = Light.Meant(light)?.Announced().Name ?? light;
        if (shots.Find(shot => shot.Light == name) is { } earlier)
            return earlier;

        shots.Add(new TypedShot(name, []));
        return shots[^1];
    }

    private Option<string[]>? RoleNamed(string name) =>
        new[] { under, dark, flat }.FirstOrDefault(role => role.Name == name);

    private LitFrames Open(TypedShot shot)
    {
        string[] FilesFor(Option role) =>
            [.. shot.Files.Where(file => file.Role == role).Select(file => file.Path).DistinctBy(FileKey.Of)];

        foreach (IGrouping<Option, TypedFile> sameRole in shot.Files.GroupBy(file => file.Role))
            Remarks.Repeats(sameRole.Select(file => file.Path));

        if (FilesFor(under).Length == 0)
        {
            throw new InputException(
                $"--under {shot.Light}",
                "it needs a light and then its files, as in --under D65 d65.dng"
            );
        }

        return new LitFrames(Light.Parse(shot.Light), new FrameSet(FilesFor(under), FilesFor(dark), FilesFor(flat)));
    }

    private sealed record TypedShot(string Light, List<TypedFile> Files);

    private sealed record TypedFile(Option Role, string Path);
}
