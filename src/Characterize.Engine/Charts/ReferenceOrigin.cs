using System.Text.RegularExpressions;

namespace Characterize.Engine.Charts;

/// <summary>
/// Whether a reference describes this very chart, or every chart of its kind. Only the first makes a result surer
/// than the built-in values do.
/// </summary>
/// <param name="Tolerance">How far the real chart may be from it: a standard deviation in L*, a* and b*.</param>
/// <param name="Description">What was decided, and why.</param>
internal sealed partial record ReferenceOrigin(double Tolerance, string Description)
{
    /// <summary>An assumption (docs/methods.md): charts of one edition differ by about 0.8 ΔE*ab.</summary>
    public const double GenericTolerance = 0.5;

    /// <summary>An assumption, for what is left when the owner measures: the instrument, and ageing since.</summary>
    public const double OwnTolerance = 0.2;

    /// <summary>
    /// In mean ΔE00. A judgement: more than rounding or a conversion moves the maker's values, and about half of what
    /// a real chart differs from them by.
    /// </summary>
    private const double LargestCopyDistance = 0.3;

    /// <param name="reference">The file's contents.</param>
    /// <param name="path">Its path.</param>
    /// <param name="colorChecker">Its reflectances in reading order, if the chart is a ColorChecker 24.</param>
    public static ReferenceOrigin Of(ColorSet reference, string path, Spectrum[]? colorChecker)
    {
        if (colorChecker is not null && CopiesAnEdition(colorChecker))
            return Generic("they are the maker's published ones");

        IEnumerable<string> statements = reference.Header.Prepend(Path.GetFileNameWithoutExtension(path));
        if (statements.Select(line => GenericWords().Match(line)).FirstOrDefault(word => word.Success) is { } found)
            return Generic($"the file says '{found.Value}'");

        // Makers publish colours, and we have only the ColorChecker's to compare with.
        bool namesInstrument = reference.Header.Any(InstrumentWords().IsMatch);
        if (colorChecker is null && reference.Measured is null && !namesInstrument)
            return Generic("it has no spectra and names no instrument");

        return new ReferenceOrigin(OwnTolerance, "taken as a measurement of this very chart");
    }

    private static ReferenceOrigin Generic(string reason) =>
        new(GenericTolerance, $"taken as generic values for this kind of chart, since {reason}");

    private static bool CopiesAnEdition(Spectrum[] reflectances)
    {
        static double Distance(Spectrum one, Spectrum other) => ColorDifference.DeltaE2000(LabOf(one), LabOf(other));

        Chart[] editions = [ColorCheckerEditions.Current, ColorCheckerEditions.Older];
        return editions.Any(edition =>
            edition.Reflectances.Zip(reflectances, Distance).Average() < LargestCopyDistance
        );
    }

    private static Lab LabOf(Spectrum reflectance) => Observer.Cie1931.See(reflectance, Illuminants.D50).ToLab(Xyz.D50);

    /// <summary>
    /// An instrument's own "averaging" setting, or an average of readings or scans, is still one chart's.
    /// </summary>
    [GeneratedRegex(
        @"(?<![a-z])(average(?![a-z]|\W*(of\s+)?\d+\s*(read|scan|meas|$))|nominal|generic|typical|published"
            + @"|edition|batch|and newer|(before|after)[\s_-]*nov\w*|babelcolor(?!\W*patch))(?![a-z])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex GenericWords();

    [GeneratedRegex("instrument|device name|serial|spotread|chartread|spectro|i1 ?pro", RegexOptions.IgnoreCase)]
    private static partial Regex InstrumentWords();
}
