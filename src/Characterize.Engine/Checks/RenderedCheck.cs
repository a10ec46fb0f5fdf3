using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Fitting;
using Characterize.Engine.Results;

namespace Characterize.Engine.Checks;

/// <summary>
/// Whether a picture has been through a camera's matrix already, so that it is not what the sensor read.
/// </summary>
/// <param name="IsPicture">Whether it is a colour image in a format that is not a raw's.</param>
/// <param name="Tag">What it says of its colour space, as <see cref="ColorTags"/> words it.</param>
internal sealed record RenderedCheck(bool IsPicture = false, string? Tag = null)
{
    private const string Code = "rendered";

    /// <summary>
    /// The largest term by which the matrix to a wide space may differ from the identity. Of 67 measured cameras, the
    /// nearest to one is 0.23 from it.
    /// </summary>
    private const double NearWideSpace = 0.16;

    /// <summary>The same for a display's space. The nearest camera to sRGB or Adobe RGB is 0.41 from it.</summary>
    private const double NearDisplaySpace = 0.25;

    /// <summary>
    /// The mean of the diagonal of the matrix to sRGB, which is lower for more vivid data. A judgement: a picture
    /// style takes it below 1, and a sensor's overlapping filters well above.
    /// </summary>
    private const double LargestVividDiagonal = 1.1;

    /// <summary>These rest on what a sensor would read.</summary>
    private static readonly string[] Symptoms = ["suspect-patch", "infrared", "edition", "specular"];

    private static readonly RgbSpace[] DisplaySpaces = [RgbSpace.Srgb, RgbSpace.AdobeRgb, RgbSpace.DisplayP3];

    private static readonly RgbSpace[] WideSpaces =
    [
        RgbSpace.Rec2020,
        RgbSpace.ProPhoto,
        RgbSpace.Aces,
        RgbSpace.PcsXyz,
    ];

    public static RenderedCheck For(Capture capture)
    {
        bool isPicture = capture.Pattern is null && !capture.Image.StatesBlack;
        return new RenderedCheck(isPicture, isPicture ? capture.Image.ColorTag : null);
    }

    public static bool Raised(Finding finding) => finding.Code == Code;

    /// <summary>Adds the finding, in place of those that a matrix and its clipping would explain.</summary>
    public void Merge(List<Finding> findings, ChartFit fit)
    {
        if (Of(fit, findings) is not { } rendered)
            return;

        // Of a picture that is refused, no lesser fault matters but a tone curve, which an export may keep.
        bool isRefused = rendered.Severity == Severity.Error;
        findings.RemoveAll(other =>
            other is { Severity: < Severity.Error, IsAboutInput: false, Code: not "non-linear" }
            && (isRefused || Symptoms.Contains(other.Code))
        );
        findings.Add(rendered);
    }

    private Finding? Of(ChartFit fit, IEnumerable<Finding> others)
    {
        // Through a tone curve or swapped channels the matrix means nothing.
        bool hasMatrix = !others.Any(other =>
            other is { Severity: Severity.Error, Code: "non-linear" or "channel-order" }
        );

        // Programs tag whatever they save, raw data too. So a tag needs the greys' word, or the user's of a curve.
        bool isBalanced = LightChecks.IsBalanced(fit);
        bool isDecoded = fit.Readings.IsDecoded;
        string? byTag = Tag is not null && (isBalanced || isDecoded) ? $"it has {Tag}" : null;
        string? byMatrix = hasMatrix && (IsPicture || isBalanced) ? ByMatrix(fit) : null;
        string? byCurve = IsPicture && isBalanced && isDecoded ? "it has a tone curve and a white balance" : null;

        string[] signs = [.. ((string?[])[byTag, byMatrix ?? byCurve]).OfType<string>()];
        if (signs.Length == 0)
            return null;

        // Whoever names a photograph's curve means to profile that photograph.
        bool isMistake = IsPicture && byMatrix is not null && !isDecoded;
        return new Finding(
            Code,
            isMistake ? Severity.Error : Severity.Warning,
            $"The picture {(byMatrix is null ? "seems to be" : "is")} in an output colour space already: "
                + $"{string.Join(", and ", signs)}. "
                + "A profile from it suits only pictures that are processed alike, and not the camera's raws.",
            "Give the raw file itself, or export it with no colour space, as dcraw -4 -T -o 0 -r 1 1 1 1 does."
        );
    }

    private static string? ByMatrix(ChartFit fit)
    {
        Matrix3 balancedToPcs = Calibration.ForwardMatrixOf(fit.Solution.CameraToXyz, fit.Solution.UnitNeutral);
        Matrix3 RotationTo(RgbSpace space) => (space.PcsToRgb * balancedToPcs).WithRowSums(Triple.One);
        double DistanceTo(RgbSpace space) =>
            RotationTo(space).Plus(Matrix3.Identity.Scale(-1)).ToRowMajor().Max(Math.Abs);

        RgbSpace nearest = DisplaySpaces.Concat(WideSpaces).MinBy(DistanceTo)!;
        double distance = DistanceTo(nearest);
        if (distance < (DisplaySpaces.Contains(nearest) ? NearDisplaySpace : NearWideSpace))
            return Invariant(
                $"its matrix to {nearest.Name} is within {Math.Ceiling(100 * distance) / 100:0.00} of the identity"
            );

        Matrix3 toSrgb = RotationTo(RgbSpace.Srgb);
        bool isVivid = Triple.Of(channel => toSrgb[channel, channel]).Sum / 3 < LargestVividDiagonal;
        return isVivid ? "its colours are as vivid as sRGB's, which no sensor's are" : null;
    }
}
