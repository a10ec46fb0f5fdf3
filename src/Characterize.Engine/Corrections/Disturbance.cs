using Characterize.Engine.Charts;

namespace Characterize.Engine.Corrections;

/// <summary>The kinds of disturbance that can be fitted from a chart.</summary>
[Flags]
internal enum Effects
{
    None = 0,
    Gradient = 1,
    Curvature = 2,
    Flare = 4,
    Black = 8,

    /// <summary>Flare that changes across the chart, as the reflection of a lamp or a window does.</summary>
    Glare = 16,

    /// <summary>Flare of another colour than the light, as from coloured surroundings.</summary>
    Tint = 32,
    Gamma = 64,
    UnevenLight = Gradient | Curvature,
    StrayLight = Flare | Glare | Tint,
    Correctable = UnevenLight | StrayLight | Black,
}

/// <summary>
/// What lies between a chart and its readings: reading = shade(x, y) × ideal + (flare + glare(x, y)) × neutral + black,
/// perhaps through a power law. Log shade and glare are quadratics whose mean over the chart is about zero.
/// </summary>
/// <param name="Scale">A first estimate of the neutral, which the terms are shares of.</param>
/// <param name="Terms">Five of shade, flare, black, five of glare, flare's excess of red and of blue, and log gamma.</param>
internal sealed record Disturbance(Triple Scale, double[] Terms)
{
    public static readonly Effects[] Kinds =
    [
        Effects.Gradient,
        Effects.Gradient,
        Effects.Curvature,
        Effects.Curvature,
        Effects.Curvature,
        Effects.Flare,
        Effects.Black,
        .. Enumerable.Repeat(Effects.Glare, 5),
        Effects.Tint,
        Effects.Tint,
        Effects.Gamma,
    ];

    /// <summary>How large each term is expected to be before the readings are seen.</summary>
    public static readonly double[] Spreads =
    [
        0.1,
        0.1,
        0.05,
        0.03,
        0.05,
        0.02,
        0.02,
        0.006,
        0.006,
        0.004,
        0.004,
        0.004,
        0.004,
        0.004,
        0.5,
    ];

    public const int GammaTerm = 14;

    private const int GlareTerms = 7,
        TintTerms = 12;

    /// <summary>In the units of the readings, as a mean over the chart.</summary>
    public Triple Flare => Scale * (Triple.One * Terms[5] + new Triple(Terms[TintTerms], 0, Terms[TintTerms + 1]));

    /// <summary>In the units of the readings, the same in every channel.</summary>
    public double Black => Scale.Max * Terms[6];

    /// <summary>The power that makes the readings linear.</summary>
    public double Gamma => Math.Exp(Terms[GammaTerm]);

    public static Disturbance None(Triple scale) => new(scale, new double[Kinds.Length]);

    public double ShadeAt(Point position) => Math.Exp(Vectors.Dot(Quadratic(position), Terms));

    public Triple FlareAt(Point position) => Flare + Scale * Vectors.Dot(Quadratic(position), Terms.AsSpan(GlareTerms));

    public Triple Correct(Triple reading, Point position) =>
        (Linear(reading) - FlareAt(position) - Triple.One * Black) / ShadeAt(position);

    /// <summary>The change in the corrected reading with each term.</summary>
    public Triple[] Slopes(Triple reading, Point position)
    {
        double shade = ShadeAt(position);
        Triple corrected = Correct(reading, position),
            linear = Linear(reading);
        Triple logs = (linear / Scale).Map(share => Math.Log(Math.Max(share, 1e-4)));
        Triple flare = Scale / -shade;
        double[] place = Quadratic(position);
        return
        [
            .. place.Select(term => corrected * -term),
            flare,
            Triple.One * (-Scale.Max / shade),
            .. place.Select(term => flare * term),
            flare * Triple.Axis(0),
            flare * Triple.Axis(2),
            linear * logs / shade,
        ];
    }

    private static double[] Quadratic(Point p) => [p.X, p.Y, p.X * p.X - 0.5, p.X * p.Y, p.Y * p.Y - 0.5];

    private Triple Linear(Triple reading) =>
        Terms[GammaTerm] == 0
            ? reading
            : (reading / Scale).Map(share => Math.CopySign(Math.Pow(Math.Abs(share), Gamma), share)) * Scale;
}
