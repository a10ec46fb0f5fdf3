using Characterize.Engine.Files;

namespace Characterize.Cli.Advice;

/// <summary>Finds the known name that a word was meant as.</summary>
/// <param name="Synonyms">A known name, then what people try for it. The first that a command has is taken.</param>
internal sealed record Vocabulary(string[] Synonyms)
{
    /// <summary>In letters. A judgement: fewer could begin too many names.</summary>
    private const int ShortestPart = 3;

    private const string Negation = "no-";

    public static Vocabulary Commands =>
        new([
            "profile characterize characterise make create build fit dcp icc run batch",
            "sample detect find read extract patches chart",
            "spectral ssf rank smi",
            "report print pdf",
            "verify check validate test score evaluate",
            "compare diff difference versus",
            "matrix ccm matrices",
            "embed attach inject",
            "idt aces clf ctl",
            "develop render convert process apply export",
            "oecf linearity linearize response",
            "sensitivities monochromator scan",
            "light illuminant cct",
            "inspect info show identify dump view",
            "simulate synthesize generate",
            "calibrate calibration fit",
            "measure measurement read",
        ]);

    public static Vocabulary Options =>
        new([
            "output o out outdir out-dir dir directory folder dest destination to save write",
            "light illuminant illum lamp lights under",
            "under light illuminant illum lamp lights",
            "cct kelvin temperature temp k",
            "neutral wb white-balance balance",
            "profile dcp icc",
            "sensitivities ssf sensor",
            "space colorspace colourspace color-space colour-space gamut",
            "bits depth bit-depth",
            "raw-bits depth bit-depth bpp",
            "raw-size resolution dimensions",
            "cfa bayer pattern bayer-pattern",
            "white saturation",
            "transfer gamma curve encoding",
            "exposure ev stops",
            "f-number aperture f-stop fstop",
            "seconds shutter shutter-speed time exposure exposure-time",
            "camera model",
            "chart target layout",
            "exclude skip ignore omit",
            "dark dark-frame",
            "flat flat-field flatfield",
            "max max-de max-delta-e",
            "matrix-only no-map no-lut",
            "no-report no-pdf no-html",
            "operator author technician",
            "resume continue",
            "region roi",
            "grey-region roi gray-region",
        ]);

    public static Vocabulary Choices =>
        new(["2 1931 cie1931 v2 2deg", "10 1964 cie1964 10deg", "4 v4", "float f32 float32 fp32", "srgb rec709 bt709"]);

    /// <summary>By its letters, then as a synonym, a slip, or a part of a name. Null if nothing is near.</summary>
    public string? Meant(string typed, IEnumerable<string> known)
    {
        string word = typed.ToLowerInvariant().Replace('_', '-');
        string[] names = [.. known];

        // A flag's opposite is spelt almost as it is.
        string[] alike = Array.FindAll(names, name => IsNegative(name) == IsNegative(word));
        return Array.Find(names, name => Joined(name) == Joined(word))
            ?? SynonymOf(word, names)
            ?? NearestTo(word, alike)
            ?? Array.Find(alike, name => IsPart(word, name) || IsLengthened(word, name));
    }

    private static string Joined(string name) => name.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();

    private static bool IsNegative(string name) => name.StartsWith(Negation, StringComparison.Ordinal);

    /// <summary>One number is no slip for another.</summary>
    private static string? NearestTo(string word, string[] names) =>
        word.Any(char.IsLetter) ? Spelling.Nearest(word, names) : null;

    /// <summary>An added number, such as a chart's year, may well mean another thing.</summary>
    private static bool IsLengthened(string word, string name) =>
        IsPart(name, word) && word.Count(char.IsDigit) == name.Count(char.IsDigit);

    private static bool IsPart(string part, string whole) =>
        part.Length >= ShortestPart
        && (whole.StartsWith(part, StringComparison.Ordinal) || whole.EndsWith($"-{part}", StringComparison.Ordinal));

    private string? SynonymOf(string word, string[] names) =>
        Synonyms
            .Select(entry => entry.Split(' '))
            .FirstOrDefault(entry => names.Contains(entry[0]) && entry.Contains(word))
            ?[0];
}
