using Characterize.Engine.Files;

namespace Characterize.Engine.Profiles;

/// <summary>
/// Most camera ICC profiles take white-balanced values. One made from raw readings, as Argyll makes it from our .ti3,
/// has a white balance built in, and balanced values would be balanced twice.
/// </summary>
internal static class IccBalance
{
    /// <summary>
    /// The C*ab of equal R, G and B above which a balance is built in. A judgement: a fit leaves a few units, and a
    /// sensor's raw grey has tens.
    /// </summary>
    private const double LargestCast = 10;

    /// <summary>The share of full scale at which the cast is judged: about a middle grey, in linear values.</summary>
    private const double GreyLevel = 0.2;

    /// <summary>ΔE*ab. A judgement: a profile that comes no nearer to grey has none to be balanced on.</summary>
    private const double LargestMiss = 1;

    private static readonly Lab MiddleGrey = new(50, 0, 0);

    /// <summary>The profile as it is, or with the gains that take a balanced grey to its own grey before it.</summary>
    public static IccProfile ForBalancedValues(IccProfile icc, CameraRgb neutral)
    {
        if (ColorOf(icc, Triple.One * GreyLevel).Chroma <= LargestCast)
            return icc;

        if (OwnGrey(icc, neutral) is not Triple grey)
        {
            Remarks.Doubtful(
                icc.Description,
                "neither equal R, G and B nor values near the capture's neutral are grey in this profile.",
                "Check that it is for this camera's linear values."
            );
            return icc;
        }

        Triple gains = grey / grey.Max;
        Remarks.Assumed(
            icc.Description,
            "equal R, G and B are not grey in this profile, so it is taken to be for values that are not "
                + "white-balanced, and the neutral is scaled to its own: "
                + Invariant($"{gains[0]:0.000}, {gains[1]:0.000}, {gains[2]:0.000}.")
        );

        IccLut? table = icc.Table is { } own ? own with { Stages = [rgb => rgb * gains, .. own.Stages] } : null;
        if (icc.Curve is { } curve)
            return icc with { Table = table, Curve = (channel, value) => curve(channel, value * gains[channel]) };

        return icc with
        {
            Table = table,
            RgbToPcs = icc.RgbToPcs * Matrix3.Diagonal(gains),
        };
    }

    /// <summary>
    /// Downhill from the capture's neutral, since far from its chart's colours a table may have false greys.
    /// </summary>
    private static Triple? OwnGrey(IccProfile icc, Triple neutral)
    {
        const int Levels = 50;
        const int MostMoves = 500;
        const double FirstStep = 0.02;
        const double LastStep = 1e-5;

        double MissOf(Triple rgb) => (ColorOf(icc, rgb).Vector - MiddleGrey.Vector).Length;

        int[] signs = [0, -1, 1];
        Triple[] moves = [.. from r in signs from g in signs from b in signs select new Triple(r, g, b)];

        Triple best = Enumerable.Range(1, Levels).Select(level => neutral * level / Levels).MinBy(MissOf);
        double step = FirstStep;
        for (int count = 0; count < MostMoves && step > LastStep; count++)
        {
            Triple next = moves.Select(move => best * (Triple.One + move * step)).MinBy(MissOf);
            if (next == best)
                step /= 2;
            best = next;
        }
        return MissOf(best) < LargestMiss ? best : null;
    }

    private static Lab ColorOf(IccProfile icc, Triple rgb)
    {
        Triple linear = icc.Curve is { } curve ? Triple.Of(channel => curve(channel, rgb[channel])) : rgb;
        return Xyz.From(icc.Table?.ToPcs(rgb) ?? icc.RgbToPcs * linear).ToLab(Xyz.D50);
    }
}
