namespace Characterize.Engine.Corrections;

/// <summary>
/// What lies between a chart and its readings (docs/methods.md, "Corrections from the chart"):
/// reading = light(x, y) × (ideal + infrared − specular) + (flare + glare(x, y)) × neutral + black, perhaps through a
/// tone curve. The light may change in level and in colour.
/// </summary>
/// <param name="Scale">A first estimate of the neutral, which the terms are shares of.</param>
/// <param name="Values">The value of each <see cref="Term"/>, by its index.</param>
internal sealed record Disturbance(Triple Scale, double[] Values)
{
    /// <summary>
    /// The least share of the neutral whose logarithm is taken. A judgement: far below any patch, and there only
    /// because noise can take a reading to zero or below.
    /// </summary>
    private const double LeastShare = 1e-4;

    /// <summary>
    /// The share of the neutral that a power leaves as it is. The neutral is judged from greys of about this
    /// reflectance, so they stay right, and no power can gain by shrinking every reading.
    /// </summary>
    private const double PowerPivot = 0.3;

    /// <summary>
    /// A shoulder grows as this power of the level. A judgement: it leaves the lower half all but alone.
    /// </summary>
    private const int ShoulderPower = 4;

    /// <summary>In the units of the readings, as a mean over the chart.</summary>
    public Triple Flare
    {
        get
        {
            var tint = new Triple(this[Term.RedTint], 0, this[Term.BlueTint]);
            return Scale * (Triple.One * this[Term.Flare] + tint);
        }
    }

    /// <summary>In the units of the readings, the same in every channel.</summary>
    public double Black => Scale.Max * (this[Term.Black] + this[Term.LostBlack]);

    /// <summary>The power that makes the readings linear.</summary>
    public double Gamma => Math.Exp(this[Term.LogGamma]);

    public double this[Term term] => Values[term.Index];

    public static Disturbance None(Triple scale) => new(scale, new double[Term.Count]);

    public Disturbance With(Term term, double value)
    {
        double[] values = [.. Values];
        values[term.Index] = value;
        return this with { Values = values };
    }

    /// <summary>The same with every term of these kinds at zero.</summary>
    public Disturbance Without(Effects kinds) =>
        this with
        {
            Values = [.. Term.All.Select(term => kinds.HasFlag(term.Kind) ? 0 : this[term])],
        };

    /// <summary>The level of the light on a patch; about 1 on average.</summary>
    public double ShadeAt(Site site) =>
        Math.Exp(
            Term.LogShade.ValueAt(site.Position, this)
                + Term.LogBands.ValueAt(site.Row, this)
                + this[Term.LogPanelStep] * site.Panel
        );

    /// <summary>The colour of the light on a patch, with green at 1; about white on average.</summary>
    public Triple CastAt(Site site)
    {
        double logRed = Term.LogRedCast.ValueAt(site.Position, this);
        double logBlue = Term.LogBlueCast.ValueAt(site.Position, this);
        return logRed == 0 && logBlue == 0 ? Triple.One : new Triple(Math.Exp(logRed), 1, Math.Exp(logBlue));
    }

    public Triple LightAt(Site site) => CastAt(site) * ShadeAt(site);

    /// <summary>Flare and glare together, in the units of the readings.</summary>
    public Triple FlareAt(Site site) => Flare + Scale * Term.Glare.ValueAt(site.Position, this);

    /// <summary>The ideal reading: the model solved for what the camera would have read undisturbed.</summary>
    public Triple Correct(Triple reading, Site site) =>
        Reflected(reading, site) + Scale * this[Term.Specular] - InfraredResponse(site) * this[Term.Infrared];

    /// <summary>Sets the derivative of <see cref="Correct"/> with respect to each term, by its index.</summary>
    public void SetSlopes(Triple[] slopes, Triple reading, Site site)
    {
        Triple light = LightAt(site);

        Triple slopeWithLight = Reflected(reading, site) * -1;
        Term.LogShade.SetSlopes(slopes, site.Position, slopeWithLight);
        Term.LogBands.SetSlopes(slopes, site.Row, slopeWithLight);
        slopes[Term.LogPanelStep.Index] = slopeWithLight * site.Panel;
        Term.LogRedCast.SetSlopes(slopes, site.Position, new Triple(slopeWithLight.Red, 0, 0));
        Term.LogBlueCast.SetSlopes(slopes, site.Position, new Triple(0, 0, slopeWithLight.Blue));

        Triple slopeWithFlare = Scale / light * -1;
        slopes[Term.Flare.Index] = slopeWithFlare;
        slopes[Term.RedTint.Index] = new Triple(slopeWithFlare.Red, 0, 0);
        slopes[Term.BlueTint.Index] = new Triple(0, 0, slopeWithFlare.Blue);
        Term.Glare.SetSlopes(slopes, site.Position, slopeWithFlare);

        Triple slopeWithBlack = Triple.One * -Scale.Max / light;
        slopes[Term.Black.Index] = slopeWithBlack;
        slopes[Term.LostBlack.Index] = slopeWithBlack;
        slopes[Term.Specular.Index] = Scale;
        slopes[Term.Infrared.Index] = InfraredResponse(site) * -1;

        // For a share s of the pivot, d(s^γ) / d(ln γ) = s^γ ln(s^γ).
        Triple powered = UndoGamma(reading);
        Triple logShares = (powered / Scale / PowerPivot).Map(share => Math.Log(Math.Max(share, LeastShare)));
        slopes[Term.LogGamma.Index] =
            (powered + ShoulderShape(powered) * (ShoulderPower * this[Term.Shoulder])) * logShares / light;
        slopes[Term.Shoulder.Index] = ShoulderShape(powered) / light;
    }

    /// <summary>The reading with the tone curve undone.</summary>
    public Triple Linear(Triple reading)
    {
        Triple powered = UndoGamma(reading);
        return this[Term.Shoulder] == 0 ? powered : powered + ShoulderShape(powered) * this[Term.Shoulder];
    }

    /// <summary>
    /// The logarithm of the factor by which <see cref="Correct"/> stretches a small volume of readings. Without it, a
    /// disturbance that squeezed all readings together would seem to explain them.
    /// </summary>
    public double LogStretch(Triple reading, Site site)
    {
        double step = LeastShare * Scale.Max;
        Triple stretch = (Correct(reading + Triple.One * step, site) - Correct(reading, site)) / step;
        return stretch.Map(factor => Math.Log(Math.Max(factor, LeastShare))).Sum;
    }

    private Triple Reflected(Triple reading, Site site) =>
        (Linear(reading) - FlareAt(site) - Triple.One * Black) / LightAt(site);

    /// <summary>Dye filters are all clear in the infrared, so it reads alike in every channel.</summary>
    private Triple InfraredResponse(Site site) => Triple.One * (Scale.Max * site.Infrared);

    private Triple ShoulderShape(Triple reading) =>
        (reading / Scale.Max).Map(level => Math.Pow(Math.Max(level, 0), ShoulderPower)) * Scale.Max;

    private Triple UndoGamma(Triple reading)
    {
        if (this[Term.LogGamma] == 0)
            return reading;

        Triple pivot = Scale * PowerPivot;
        Triple shares = reading / pivot;
        return shares.Map(share => Math.CopySign(Math.Pow(Math.Abs(share), Gamma), share)) * pivot;
    }
}
