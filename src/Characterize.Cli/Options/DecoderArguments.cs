using System.CommandLine;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;

namespace Characterize.Cli.Options;

/// <summary>Where the programs are that read makers' raws.</summary>
internal sealed class DecoderArguments(Verb verb)
{
    private readonly Option<string?> libRaw = verb.Text(
        RawDecoders.LibRawOption,
        "PATH",
        $"LibRaw's library, or its folder [{RawDecoders.LibRawVariable}, else the usual places]."
    );
    private readonly Option<string?> converter = verb.Text(
        RawDecoders.ConverterOption,
        "PATH",
        $"{DngConverter.Name}, for raws that LibRaw does not know "
            + $"[{RawDecoders.ConverterVariable}, else the usual places]."
    );

    public void Account(IdleOptions idle)
    {
        idle.NeedlessUnless(Encounter.LibRaw, [libRaw], "no file needs LibRaw");
        idle.NeedlessUnless(Encounter.DngConverter, [converter], "no file needs converting");
    }

    public GivenDecoders Read(Call call) => new(call.Get(libRaw), call.Get(converter));
}

/// <summary>The paths as they were typed; null where the option is not given.</summary>
internal sealed record GivenDecoders(string? LibRaw = null, string? Converter = null)
{
    /// <summary>To pass them on to another command.</summary>
    public string[] Words =>
        [.. WordsOf(RawDecoders.LibRawOption, LibRaw), .. WordsOf(RawDecoders.ConverterOption, Converter)];

    /// <summary>It refuses a path that is of no use.</summary>
    public RawDecoders Open() => RawDecoders.With(LibRaw, Converter);

    private static string[] WordsOf(string option, string? path) => path is null ? [] : [option, path];
}
