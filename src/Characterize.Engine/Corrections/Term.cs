namespace Characterize.Engine.Corrections;

/// <summary>One number of a <see cref="Disturbance"/>. It is 0 where nothing disturbs the readings.</summary>
/// <remarks>
/// To add a term, declare it here, use it in <see cref="Disturbance.Correct"/>, and give its derivative in
/// <see cref="Disturbance.SetSlopes"/>. A new kind also needs a flag in <see cref="Effects"/>, and a family and a price
/// in <see cref="EffectChoice"/>. The solver takes whatever is declared.
/// The spreads are among the constants tuned on the simulated and real captures of docs/performance.md.
/// </remarks>
/// <param name="Index">Its place in <see cref="All"/>, and in every array that has an entry a term.</param>
/// <param name="Kind">The effect that it is part of.</param>
/// <param name="Spread">The standard deviation of its Gaussian prior, in the term's own unit.</param>
internal sealed record Term(int Index, Effects Kind, double Spread)
{
    // Static fields are set in the order written, so this list must stand before the terms.
    private static readonly List<Term> Declared = [];

    /// <summary>The natural logarithm of the light on the chart.</summary>
    public static readonly QuadraticTerms LogShade = new(
        X: Declare(Effects.Gradient, spread: 0.1),
        Y: Declare(Effects.Gradient, spread: 0.1),
        XX: Declare(Effects.Curvature, spread: 0.05),
        XY: Declare(Effects.Curvature, spread: 0.03),
        YY: Declare(Effects.Curvature, spread: 0.05)
    );

    /// <summary>The same, as far as it depends on the sensor's row.</summary>
    public static readonly BandTerms LogBands = new([
        .. Enumerable.Range(0, BandTerms.Count).Select(_ => Declare(Effects.Bands, spread: 0.05)),
    ]);

    /// <summary>The same, on a hinged chart's second panel over its first.</summary>
    public static readonly Term LogPanelStep = Declare(Effects.PanelStep, spread: 0.15);

    /// <summary>The natural logarithm of the light's red over its green.</summary>
    public static readonly QuadraticTerms LogRedCast = DeclareCast();

    /// <summary>The natural logarithm of the light's blue over its green.</summary>
    public static readonly QuadraticTerms LogBlueCast = DeclareCast();

    /// <summary>The mean stray light, as a share of the neutral.</summary>
    public static readonly Term Flare = Declare(Effects.Flare, spread: 0.02);

    /// <summary>The offset of every channel, as a share of the neutral's largest.</summary>
    public static readonly Term Black = Declare(Effects.Black, spread: 0.02);

    /// <summary>The same, where the black level was never taken off, or was taken off twice.</summary>
    public static readonly Term LostBlack = Declare(Effects.LostBlack, spread: 0.3);

    /// <summary>What every reflectance of the reference has more than the camera sees.</summary>
    public static readonly Term Specular = Declare(Effects.Specular, spread: 0.03);

    /// <summary>
    /// What a perfect diffuser's infrared adds to every channel, as a share of the neutral's largest.
    /// </summary>
    public static readonly Term Infrared = Declare(Effects.Infrared, spread: 0.15);

    /// <summary>The stray light's departure from its mean, as a share of the neutral.</summary>
    public static readonly QuadraticTerms Glare = new(
        X: Declare(Effects.Glare, spread: 0.006),
        Y: Declare(Effects.Glare, spread: 0.006),
        XX: Declare(Effects.Glare, spread: 0.004),
        XY: Declare(Effects.Glare, spread: 0.004),
        YY: Declare(Effects.Glare, spread: 0.004)
    );

    /// <summary>The flare in red less that in green, each as a share of the neutral.</summary>
    public static readonly Term RedTint = Declare(Effects.Tint, spread: 0.004);

    /// <summary>The flare in blue less that in green, each as a share of the neutral.</summary>
    public static readonly Term BlueTint = Declare(Effects.Tint, spread: 0.004);

    /// <summary>The natural logarithm of the power that makes the readings linear.</summary>
    public static readonly Term LogGamma = Declare(Effects.Gamma, spread: 0.5);

    /// <summary>What a reading at the level of the neutral's largest channel has lost, as a share.</summary>
    public static readonly Term Shoulder = Declare(Effects.Shoulder, spread: 0.2);

    public static IReadOnlyList<Term> All => Declared;

    public static int Count => Declared.Count;

    public static Term[] OfKinds(Effects kinds) => [.. Declared.Where(term => kinds.HasFlag(term.Kind))];

    private static QuadraticTerms DeclareCast() =>
        new(
            X: Declare(Effects.CastGradient, spread: 0.06),
            Y: Declare(Effects.CastGradient, spread: 0.06),
            XX: Declare(Effects.CastCurvature, spread: 0.04),
            XY: Declare(Effects.CastCurvature, spread: 0.02),
            YY: Declare(Effects.CastCurvature, spread: 0.04)
        );

    private static Term Declare(Effects kind, double spread)
    {
        var term = new Term(Declared.Count, kind, spread);
        Declared.Add(term);
        return term;
    }
}
