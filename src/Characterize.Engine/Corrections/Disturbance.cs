using Characterize.Engine.Charts;

namespace Characterize.Engine.Corrections;

/// <summary>
/// What lies between a chart and its readings (docs/methods.md, "Corrections from the chart"):
/// reading = shade(x, y) × ideal + (flare + glare(x, y)) × neutral + black, perhaps through a power law.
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
    public double Black => Scale.Max * this[Term.Black];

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

    /// <summary>The light at a place on the chart; about 1 on average.</summary>
    public double ShadeAt(Point position) => Math.Exp(Term.LogShade.ValueAt(position, this));

    /// <summary>Flare and glare together, in the units of the readings.</summary>
    public Triple FlareAt(Point position) => Flare + Scale * Term.Glare.ValueAt(position, this);

    /// <summary>The ideal reading: the model solved for what the camera would have read undisturbed.</summary>
    public Triple Correct(Triple reading, Point position) =>
        (UndoGamma(reading) - FlareAt(position) - Triple.One * Black) / ShadeAt(position);

    /// <summary>The derivative of <see cref="Correct"/> with respect to each term, by its index.</summary>
    public Triple[] Slopes(Triple reading, Point position)
    {
        var slopes = new Triple[Term.Count];
        double shade = ShadeAt(position);

        Term.LogShade.SetSlopes(slopes, position, Correct(reading, position) * -1);

        Triple slopeWithFlare = Scale / -shade;
        slopes[Term.Flare.Index] = slopeWithFlare;
        slopes[Term.RedTint.Index] = new Triple(slopeWithFlare.Red, 0, 0);
        slopes[Term.BlueTint.Index] = new Triple(0, 0, slopeWithFlare.Blue);
        Term.Glare.SetSlopes(slopes, position, slopeWithFlare);

        slopes[Term.Black.Index] = Triple.One * (-Scale.Max / shade);

        // For a share s of the neutral, d(s^γ) / d(ln γ) = s^γ ln(s^γ).
        Triple linear = UndoGamma(reading);
        Triple logShares = (linear / Scale).Map(share => Math.Log(Math.Max(share, LeastShare)));
        slopes[Term.LogGamma.Index] = linear * logShares / shade;

        return slopes;
    }

    private Triple UndoGamma(Triple reading)
    {
        if (this[Term.LogGamma] == 0)
            return reading;

        Triple shares = reading / Scale;
        return shares.Map(share => Math.CopySign(Math.Pow(Math.Abs(share), Gamma), share)) * Scale;
    }
}
