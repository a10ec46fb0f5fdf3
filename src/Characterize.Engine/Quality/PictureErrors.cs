using Characterize.Engine.Corrections;
using Characterize.Engine.Fitting;
using Characterize.Engine.Results;

namespace Characterize.Engine.Quality;

/// <summary>The errors of a finished picture's patches, whose colours are L*a*b* under D50.</summary>
internal sealed class PictureErrors
{
    /// <summary>
    /// The L* of the greys that give exposure and white balance: a ColorChecker's 20 to 23. Its white lies on a tone
    /// curve's shoulder, and its black in the toe and the flare.
    /// </summary>
    private const double DarkestGrey = 30;
    private const double LightestGrey = 85;

    private readonly PatchResult[] used;
    private readonly PatchResult[] greys;
    private readonly PatchResult[] colors;

    private PictureErrors(PatchResult[] used)
    {
        this.used = used;
        greys = Array.FindAll(used, IsMiddleGrey);
        colors = Array.FindAll(used, patch => !patch.Grey);
    }

    public double ExposureStops => Math.Log2(GreyGains.Y);

    public ErrorSummary AsItStands => ErrorsOf(patch => patch.Result);

    public ErrorSummary ExposureCorrected => ErrorsOf(Exposed);

    /// <summary>C* grows with exposure, so it is compared without that error.</summary>
    public double ChromaRatio =>
        colors.Sum(patch => Exposed(patch).Chroma) / colors.Sum(patch => patch.Reference.Chroma);

    public ErrorSummary ChromaCorrected
    {
        get
        {
            double ratio = ChromaRatio;
            Lab Corrected(Lab color) => new(color.L, color.A / ratio, color.B / ratio);
            return ratio > 0 ? ErrorsOf(patch => Corrected(Exposed(patch))) : ExposureCorrected;
        }
    }

    public WhiteBalanceError WhiteBalance
    {
        get
        {
            Triple cast = Triple.Mean(greys.Select(grey => Exposed(grey).Vector - grey.Reference.Vector));
            return new WhiteBalanceError(A: cast.Second, B: cast.Third, MiredsOfCast());
        }
    }

    /// <summary>The greys' X, Y and Z over their references': the geometric mean.</summary>
    private Triple GreyGains { get; set; }

    public static PictureErrors Of(PatchResult[] patches)
    {
        var errors = new PictureErrors(Array.FindAll(patches, patch => patch.Weight > 0));
        if (errors.greys.Length == 0)
            throw new UnfittableException("every middle grey is clipped, black or left out");
        if (errors.colors.Length == 0)
            throw new UnfittableException("every coloured patch is left out");

        static Triple LogGains(PatchResult grey) =>
            (FitSample.RelativeXyzOf(grey.Result) / FitSample.RelativeXyzOf(grey.Reference)).Map(Math.Log);

        errors.GreyGains = Triple.Mean(errors.greys.Select(LogGains)).Map(Math.Exp);
        return errors;
    }

    private static bool IsMiddleGrey(PatchResult patch) =>
        patch is { Grey: true, Clipped: false, Reference.L: > DarkestGrey and < LightestGrey }
        && FitSample.RelativeXyzOf(patch.Result).Min > 0;

    private Lab Exposed(PatchResult patch) => Lab.FromRelative(FitSample.RelativeXyzOf(patch.Result) / GreyGains.Y);

    private ErrorSummary ErrorsOf(Func<PatchResult, Lab> resultOf) =>
        ErrorSummary.Of(used.Select(patch => ColorDifference.DeltaE2000(patch.Reference, resultOf(patch))));

    /// <summary>How far the cast moves the colour temperature of a D65 display's white.</summary>
    private double? MiredsOfCast()
    {
        Xyz displayWhite = RgbSpace.Srgb.White;
        Triple shown = ChromaticAdaptation.Bradford.Between(Xyz.D50, displayWhite) * (Xyz.D50.Vector * GreyGains);
        if (WhitePoint.Of(Xyz.From(shown)).Cct is not { } kelvin)
            return null;

        return Mireds.Of(kelvin) - Mireds.Of(ColorTemperature.Of(displayWhite.ToChromaticity()).Kelvin);
    }
}
