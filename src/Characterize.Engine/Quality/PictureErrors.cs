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

    /// <summary>The greys' X, Y and Z over their references': the geometric mean.</summary>
    private readonly Triple greyGains;

    private PictureErrors(PatchResult[] used, PatchResult[] greys, PatchResult[] colors, Triple greyGains)
    {
        this.used = used;
        this.greys = greys;
        this.colors = colors;
        this.greyGains = greyGains;
    }

    public double ExposureStops => Math.Log2(greyGains.Y);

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

    public static PictureErrors Of(PatchResult[] patches)
    {
        PatchResult[] used = Array.FindAll(patches, patch => patch.Weight > 0);
        PatchResult[] greys = Array.FindAll(used, IsMiddleGrey);
        PatchResult[] colors = Array.FindAll(used, patch => !patch.Grey);
        if (greys.Length == 0)
            throw new UnfittableException("every middle grey is clipped, black or left out");
        if (colors.Length == 0)
            throw new UnfittableException("every coloured patch is left out");

        static Triple LogGains(PatchResult grey) =>
            (FitSample.RelativeXyzOf(grey.Result) / FitSample.RelativeXyzOf(grey.Reference)).Map(Math.Log);

        return new PictureErrors(used, greys, colors, Triple.Mean(greys.Select(LogGains)).Map(Math.Exp));
    }

    /// <summary>The patches, counted from 0, whose ΔE00 passes a limit even without the exposure error.</summary>
    public int[] PatchesBeyond(double limit) =>
        [
            .. used.Where(patch => ColorDifference.DeltaE2000(patch.Reference, Exposed(patch)) > limit)
                .Select(patch => patch.Id - 1),
        ];

    private static bool IsMiddleGrey(PatchResult patch) =>
        patch is { Grey: true, Clipped: false, Reference.L: > DarkestGrey and < LightestGrey }
        && FitSample.RelativeXyzOf(patch.Result).Min > 0;

    private Lab Exposed(PatchResult patch) => Lab.FromRelative(FitSample.RelativeXyzOf(patch.Result) / greyGains.Y);

    private ErrorSummary ErrorsOf(Func<PatchResult, Lab> resultOf) =>
        ErrorSummary.Of(used.Select(patch => ColorDifference.DeltaE2000(patch.Reference, resultOf(patch))));

    /// <summary>How far the cast moves the colour temperature of a D65 display's white.</summary>
    private double? MiredsOfCast()
    {
        Xyz displayWhite = RgbSpace.Srgb.White;
        Triple shown = ChromaticAdaptation.Bradford.Between(Xyz.D50, displayWhite) * (Xyz.D50.Vector * greyGains);
        if (WhitePoint.Of(Xyz.From(shown)).Cct is not { } kelvin)
            return null;

        return Mireds.Of(kelvin) - Mireds.Of(ColorTemperature.Of(displayWhite.ToChromaticity()).Kelvin);
    }
}
