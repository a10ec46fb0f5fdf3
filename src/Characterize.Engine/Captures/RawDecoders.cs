using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>The programs that read makers' raws in one run: LibRaw, and failing that Adobe's DNG Converter.</summary>
internal sealed class RawDecoders
{
    public const string LibRawOption = "--libraw";
    public const string LibRawVariable = "CHARACTERIZE_LIBRAW";
    public const string ConverterOption = "--dng-converter";
    public const string ConverterVariable = "CHARACTERIZE_DNG_CONVERTER";

    /// <summary>A judgement: ten frames of 24 megapixels, since each takes seconds to convert.</summary>
    private const long MostConvertedBytes = 500_000_000;

    /// <summary>It is also the lock that lets one conversion run at a time.</summary>
    private readonly DecodedRaws converted = new(MostConvertedBytes);

    /// <summary>The library or its folder, as the user gives it; null to search.</summary>
    public string? LibRawPath { get; init; } = Stated(LibRawVariable);

    /// <summary>As the user gives it; null to search.</summary>
    public string? ConverterPath { get; init; } = Stated(ConverterVariable);

    /// <summary>Where both are sought, and whose terms the advice is in.</summary>
    public DecoderPlaces Places { get; init; } = DecoderPlaces.Here;

    public LibRawSearch LibRawSearch
    {
        get => field ?? new LibRawSearch(LibRawPath, Places);
        init;
    }

    /// <summary>Paths from options take the variables' place, and are checked at once.</summary>
    public static RawDecoders With(string? libRaw, string? converter)
    {
        if (libRaw is not null && LibRawLibrary.Find(new LibRawSearch(libRaw, DecoderPlaces.Here)).Lack is { } lack)
            throw new InputException(LibRawOption, lack);
        if (converter is not null && DngConverter.At(converter) is null)
            throw new InputException(ConverterOption, $"there is no program at {converter}");

        return new RawDecoders
        {
            LibRawPath = libRaw ?? Stated(LibRawVariable),
            ConverterPath = converter ?? Stated(ConverterVariable),
        };
    }

    /// <summary>Reads a file that has the name or the header of a maker's raw.</summary>
    public StoredImage Read(InputFile file)
    {
        if (file.IsOnDisk && converted.Recall(file) is { } known)
            return known;

        RawAnswer answer = AskLibRaw(file);
        if (answer.Frame is { } frame)
            return ImageOf(file, frame);

        return TryConvert(file, answer.Lack ?? "LibRaw cannot decode it") ?? throw file.Error(WhyUnread(answer.Lack));
    }

    /// <summary>For a file that only LibRaw could tell for a raw. Null if it is none.</summary>
    public StoredImage? ReadIfRaw(InputFile file)
    {
        RawAnswer answer = AskLibRaw(file);
        if (answer.Lack is not null)
        {
            throw file.Error(
                "this is not a DNG, TIFF, PNG, PGM, PPM or JPEG. "
                    + $"A headerless dump needs --raw-size; {WhyUnread(answer.Lack)}"
            );
        }

        return answer.Frame is null ? null : ImageOf(file, answer.Frame);
    }

    /// <summary>It has no frame if there is no LibRaw, or that does not know the format.</summary>
    public RawAnswer AskLibRaw(InputFile file)
    {
        RawAnswer answer = MakerRawReader.Ask(file, LibRawSearch);
        if (LibRawPath is not null && answer.Lack is not null)
            throw file.Error($"the LibRaw that {LibRawVariable} names cannot be used: {answer.Lack}");

        Remarks.Met(Encounter.LibRaw);
        return answer;
    }

    /// <summary>For a DNG whose compression neither we nor LibRaw could decode.</summary>
    public StoredImage ConvertDng(InputFile file, string method, string? lack)
    {
        if (TryConvert(file, lack ?? $"LibRaw cannot decode {method}") is { } image)
            return image;

        throw file.Error(
            lack is null
                ? $"this DNG is compressed with {method}, which the system's LibRaw cannot decode; "
                    + "convert it to an uncompressed or lossless-JPEG DNG"
                : $"this DNG is compressed with {method}, which {AdviceOn(lack)}"
        );
    }

    /// <summary>What to do where there is neither program.</summary>
    private string AdviceOn(string lack) =>
        $"needs LibRaw or {DngConverter.Name}, and {lack}. "
        + $"Either {Places.HowToGetLibRaw}, or {Places.HowToGetConverter}. "
        + $"If one is installed elsewhere, put its path in the variable {LibRawVariable} or {ConverterVariable}";

    private static string? Stated(string variable) =>
        Environment.GetEnvironmentVariable(variable)?.Trim('"') is { Length: > 0 } path ? path : null;

    private StoredImage ImageOf(InputFile file, RawFrame frame)
    {
        if (!frame.IsUnlisted)
            return frame.ToImage(file.Path);

        try
        {
            return TryConvert(file, $"LibRaw does not list the {frame.Info.Camera}") ?? frame.ToImage(file.Path);
        }
        catch (InputException failure) when (ConverterPath is null)
        {
            // A converter that nobody asked for must not make a file unreadable that LibRaw reads.
            Remarks.Assumed(file.Path, $"{failure.Cause}. So LibRaw's reading is used.");
            return frame.ToImage(file.Path);
        }
    }

    /// <summary>Null if there is no converter. <paramref name="reason"/> completes "since".</summary>
    private StoredImage? TryConvert(InputFile file, string reason)
    {
        if (!file.IsOnDisk || FindConverter(file) is not { } converter)
            return null;

        StoredImage Convert()
        {
            Remarks.Met(Encounter.DngConverter);
            StoredImage image = converter.Read(file);
            Remarks.Assumed(file.Path, $"read from a temporary DNG that {DngConverter.Name} made, since {reason}.");
            return image;
        }

        lock (converted)
            return converted.Recall(file, Convert);
    }

    private DngConverter? FindConverter(InputFile file)
    {
        if (ConverterPath is null)
            return Places.DngConverter.Select(DngConverter.At).FirstOrDefault(found => found is not null);

        return DngConverter.At(ConverterPath)
            ?? throw file.Error($"there is no program at {ConverterPath}, which {ConverterVariable} names");
    }

    private string WhyUnread(string? lack) =>
        lack is null
            ? "the raw file is damaged or cut short, or newer than the system's LibRaw; "
                + $"if it is whole, {Places.HowToGetConverter}"
            : $"a maker's raw {AdviceOn(lack)}";
}
