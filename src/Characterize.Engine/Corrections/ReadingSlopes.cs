namespace Characterize.Engine.Corrections;

/// <summary>To first order, the corrected readings are y + J t for a disturbance's terms t.</summary>
/// <param name="About">The disturbance at which that is exact.</param>
/// <param name="Uncorrected">y.</param>
/// <param name="Slopes">The columns of J, by the index of their term.</param>
/// <param name="ErrorsRelativeToWhite">How far each patch may be from its reference, over a white one.</param>
internal sealed record ReadingSlopes(
    Disturbance About,
    double[] Uncorrected,
    double[][] Slopes,
    Triple[] ErrorsRelativeToWhite
)
{
    /// <summary>From the readings as <paramref name="about"/> corrects them, and their slopes there.</summary>
    public static ReadingSlopes Of(
        Disturbance about,
        double[] corrected,
        double[][] slopes,
        Triple[] errorsRelativeToWhite
    )
    {
        // Go back along the slopes to where the terms are zero. Gamma is far from linear, so it stays where it is and
        // is solved for as a step from there.
        double[] uncorrected = [.. corrected];
        foreach (Term term in Term.All)
        {
            if (term.Index != Term.LogGamma.Index)
                Sums.AddScaled(uncorrected, slopes[term.Index], -about[term]);
        }
        return new ReadingSlopes(about, uncorrected, slopes, errorsRelativeToWhite);
    }
}
