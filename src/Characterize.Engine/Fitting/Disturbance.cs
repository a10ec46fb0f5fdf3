using Characterize.Engine.Charts;

namespace Characterize.Engine.Fitting;

/// <summary>The kinds of disturbance that can be fitted from a chart.</summary>
[Flags]
internal enum Effects
{
    None = 0,
    Gradient = 1,
    Curvature = 2,
    Flare = 4,
    Black = 8,
    Gamma = 16,
    UnevenLight = Gradient | Curvature,
    Correctable = UnevenLight | Flare | Black,
}

/// <summary>
/// What lies between a chart and its readings: reading = shade(x, y) × ideal + flare × neutral + black, perhaps
/// through a power law. Log shade is a quadratic whose mean over the chart is about zero.
/// </summary>
/// <param name="Scale">A first estimate of the neutral, which the terms are shares of.</param>
/// <param name="Terms">Five of shade, then flare, black and log gamma.</param>
internal sealed record Disturbance(Triple Scale, double[] Terms)
{
    public static readonly Effects[] Kinds =
        [Effects.Gradient, Effects.Gradient, Effects.Curvature, Effects.Curvature, Effects.Curvature, Effects.Flare, Effects.Black, Effects.Gamma];

    /// <summary>How large each term is expected to be before the readings are seen.</summary>
    public static readonly double[] Spreads = [0.1, 0.1, 0.05, 0.03, 0.05, 0.02, 0.02, 0.5];

    public const int GammaTerm = 7;

    /// <summary>In the units of the readings, along <see cref="Scale"/>.</summary>
    public Triple Flare => Scale * Terms[5];

    /// <summary>In the units of the readings, the same in every channel.</summary>
    public double Black => Scale.Max * Terms[6];

    /// <summary>The power that makes the readings linear.</summary>
    public double Gamma => Math.Exp(Terms[GammaTerm]);

    public static Disturbance None(Triple scale) => new(scale, new double[Kinds.Length]);

    public double ShadeAt(Point position) => Math.Exp(Vectors.Dot(ShadeTerms(position), Terms));

    public Triple Correct(Triple reading, Point position) => (Linear(reading) - Flare - Triple.One * Black) / ShadeAt(position);

    /// <summary>The change in the corrected reading with each term.</summary>
    public Triple[] Slopes(Triple reading, Point position)
    {
        double shade = ShadeAt(position);
        Triple corrected = Correct(reading, position), linear = Linear(reading);
        Triple logs = (linear / Scale).Map(share => Math.Log(Math.Max(share, 1e-4)));
        return [.. ShadeTerms(position).Select(term => corrected * -term), Scale / -shade, Triple.One * (-Scale.Max / shade), linear * logs / shade];
    }

    private static double[] ShadeTerms(Point p) => [p.X, p.Y, p.X * p.X - 0.5, p.X * p.Y, p.Y * p.Y - 0.5];

    private Triple Linear(Triple reading) => Terms[GammaTerm] == 0 ? reading : (reading / Scale).Map(share => Math.CopySign(Math.Pow(Math.Abs(share), Gamma), share)) * Scale;
}
