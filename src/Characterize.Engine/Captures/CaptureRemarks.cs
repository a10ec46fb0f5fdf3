using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>Tells the run what a capture holds, which decides the options that have an effect on it.</summary>
internal static class CaptureRemarks
{
    // Why an option has no effect, and what is assumed without one.
    public const string NoDump = "no file is read as a headerless dump";
    public const string NoUnstatedDepth = "no file is a headerless dump or a plain 16-bit image";
    public const string NoMosaic = "no file is a mosaic";
    public const string TakenAsLinear = "the values of a JPEG, PNG, TIFF or PPM are taken as linear";

    private const string PatternOption = "--cfa";

    public static void On(Capture capture)
    {
        StoredImage image = capture.Image;
        Remarks.Met(Encounter.Capture);

        if (image.Kind.StartsWith(DumpReader.Kind, StringComparison.Ordinal))
            Remarks.Met(Encounter.Dump);
        if (capture.Pattern is not null)
            Remarks.Met(Encounter.Mosaic);
        if (image.Opcodes.Any(opcode => opcode.IsShading))
            Remarks.Met(Encounter.GainMap);
        if (capture.Pattern is null && !image.StatesBlack && capture.Step > 0)
            Remarks.Met(Encounter.Picture);

        if (capture.Options.Pattern is { } given && image.Pattern is { } stated)
            OnPattern(given.ToString(), stated.ToString());
    }

    private static void OnPattern(string given, string stated)
    {
        if (given == stated)
            Remarks.Needless(PatternOption, $"no effect on a file that states {stated} itself.");
        else
            Remarks.Assumed(PatternOption, $"{given} is used in place of the {stated} that the file states.");
    }
}
