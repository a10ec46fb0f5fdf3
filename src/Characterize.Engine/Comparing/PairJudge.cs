using Characterize.Engine.Files;
using Characterize.Engine.Results;

namespace Characterize.Engine.Comparing;

/// <summary>Sets results against the first, under each light that both can stand for.</summary>
internal sealed class PairJudge(Contender first, bool sameLamps)
{
    /// <summary>What a DCP's four decimals can move a colour and a multiplier by. A judgement.</summary>
    private static readonly Gap Rounding = new(Color: 0.03, Balance: 0.001);

    private readonly Dictionary<double, ShootSpread> spreads = [];

    public ComparedPair Against(Contender other)
    {
        LightDifference[] lights =
        [
            .. SharedLights(other).OrderBy(light => light.First.Kelvin).Select(light => Under(light, other)),
        ];
        Likeness[] balances = [.. lights.Select(light => light.WhiteBalance?.Likeness).OfType<Likeness>()];

        const string NoLight = "they have no light in common";
        return new ComparedPair(
            other.Label,
            first.Label,
            Overall([.. lights.Select(light => light.Color)], NoLight),
            Overall(balances, lights.Length == 0 ? NoLight : "the captures of one were already white-balanced"),
            lights
        );
    }

    /// <summary>A light that has no limit counts only where none has one.</summary>
    private static Likeness Overall(Likeness[] lights, string whyNone)
    {
        if (lights.Length == 0)
            return new Likeness(Likeness.CannotTell, whyNone);

        Likeness[] judged = Array.FindAll(lights, light => light.Limit is not null);
        Likeness[] counted = judged.Length > 0 ? judged : lights;
        Likeness decisive = Array.Find(counted, light => light.Verdict == Likeness.Different)
            ?? Array.Find(counted, light => light.Verdict == Likeness.CannotTell)
            ?? counted[0];
        return new Likeness(decisive.Verdict, decisive.Reason);
    }

    private static Likeness Unjudged(bool isEqual, string reason) =>
        isEqual
            ? new(Likeness.Same, "they are no further apart than a DCP's rounding")
            : new(Likeness.CannotTell, reason);

    private List<SharedLight> SharedLights(Contender other)
    {
        List<SharedLight> shared = [];
        foreach (Rendition light in first.OwnLights)
        {
            // Of two close lights, only the nearer is the other result's.
            Rendition? own = other.OwnLightLike(light);
            bool isMutual = own is not null && ReferenceEquals(first.OwnLightLike(own), light);
            if ((isMutual ? own : other.BlendedFor(light)) is { } match)
                shared.Add(new SharedLight(light, match));
            else
                TellOfLoneLight(light, first, other);
        }

        foreach (Rendition light in other.OwnLights.Except(shared.Select(each => each.Other)).ToArray())
        {
            if (first.BlendedFor(light) is { } blend)
                shared.Add(new SharedLight(blend, light));
            else
                TellOfLoneLight(light, other, first);
        }
        return shared;
    }

    private static void TellOfLoneLight(Rendition light, Contender owner, Contender lacking) =>
        Remarks.Unused(
            $"{light.Light} of {owner.Label}",
            $"not compared with {lacking.Label}, which has no such light, nor one on each side of it.",
            "To compare them there, profile both under that light."
        );

    private LightDifference Under(SharedLight light, Contender contender)
    {
        (Rendition one, Rendition other) = light;
        string? whyNone = one.Unjudgeable ?? other.Unjudgeable ?? WhyUnlike(contender) ?? Allowance.WhyNone(one, other);
        Allowance? allowance = whyNone is null ? Allowance.Of(one, other, SpreadAt(one.Kelvin), sameLamps) : null;
        if (allowance is not null && Allowance.IsOneLight(one, other))
            Remarks.Met(Encounter.SharedLamp);

        PatchDifference[] patches = TestColors.Between(one.Forward, other.Forward);
        ErrorSummary errors = ErrorSummary.Of(patches.Select(patch => patch.DeltaE2000));

        BalanceDifference? balance = null;
        if (other.Multipliers / one.Multipliers is { } ratios)
        {
            double size = Gap.BalanceOf(ratios);
            Likeness likeness = allowance?.Judge(size, gap => gap.Balance)
                ?? Unjudged(size < Rounding.Balance, whyNone!);
            balance = new BalanceDifference(ratios.Red - 1, ratios.Blue - 1, likeness);
        }

        return new LightDifference(
            one.Light == other.Light ? one.Light : $"{one.Light} / {other.Light}",
            errors,
            one.Map is null && other.Map is null ? null : TestColors.WithMaps(one, other),
            allowance?.Judge(errors.Mean, gap => gap.Color) ?? Unjudged(errors.Mean < Rounding.Color, whyNone!),
            balance,
            patches
        );
    }

    private string? WhyUnlike(Contender other) =>
        first.Stored?.Reference?.Observer == other.Stored?.Reference?.Observer
            ? null
            : "they were fitted for different observers";

    private ShootSpread SpreadAt(double kelvin)
    {
        if (!spreads.TryGetValue(kelvin, out ShootSpread? spread))
            spreads[kelvin] = spread = ShootSpread.At(kelvin);

        return spread;
    }

    private sealed record SharedLight(Rendition First, Rendition Other);
}
