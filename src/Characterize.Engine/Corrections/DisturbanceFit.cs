using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Corrections;

/// <summary>Finds from the chart itself which patches are not to be believed, whether the data is linear, and what disturbs the rest.</summary>
internal sealed class DisturbanceFit
{
    private const Effects Everything = Effects.Correctable | Effects.Gamma;
    private const double DoubtfulChiSquared = 11,
        SuspectChiSquared = 30;

    /// <summary>The log odds that a kind of term must earn; a black error must also beat flare, which is far more common.</summary>
    private const double Price = 2,
        BlackPrice = 4;

    private static readonly double[] Tolerances = [0.0008, 0.002, 0.005, 0.012, 0.03, 0.07];

    private readonly ReadingModel model;
    private readonly Observation[] observations;
    private readonly List<int> doubted = [];
    private int tolerance = 3;

    public DisturbanceFit(Observation[] observations, Spectrum light, Triple neutral, double suspectDeltaE)
    {
        (this.observations, model) = (observations, new ReadingModel(observations, light));
        Disturbance all = Disturbance.None(neutral);
        all.Terms[Disturbance.GammaTerm] = RoughLogGamma(light);
        // Several bad patches hide each other, so they are set aside generously and then readmitted.
        // Gamma stands still meanwhile, since a large one would hide them too.
        var heldOut = Settle(ref all, Effects.Correctable).HeldOut(Effects.Correctable);
        while (doubted.Count < model.Count / 4)
        {
            int worst = Enumerable.Range(0, model.Count).Except(doubted).MaxBy(patch => heldOut[patch].ChiSquared);
            if (heldOut[worst].ChiSquared < DoubtfulChiSquared && tolerance < Tolerances.Length - 2)
                break;
            doubted.Add(worst);
            heldOut = Settle(ref all, Effects.Correctable).HeldOut(Effects.Correctable);
        }
        LinearizedReadings readings = Settle(ref all, Everything);
        heldOut = readings.HeldOut(Everything);
        double Visible(int patch) =>
            all.Correct(observations[patch].Reading, observations[patch].Position) / neutral is var seen
                ? ColorDifference.DeltaE2000(Lab.FromRelative(seen - heldOut[patch].Miss), Lab.FromRelative(seen))
                : 0;
        while (
            doubted.RemoveAll(patch => heldOut[patch].ChiSquared < SuspectChiSquared || Visible(patch) < suspectDeltaE)
            > 0
        )
            heldOut = (readings = Settle(ref all, Everything)).HeldOut(Everything);
        Suspects = doubted.Order().ToDictionary(patch => patch, Visible);
        (Gamma, GammaError) = (all.Gamma, readings.LastTermError(Everything));
        Found = all with { Terms = [.. all.Terms[..Disturbance.GammaTerm], 0] };
        Disturbance linear = Found;
        (Kinds, Evidence) = Choose(Settle(ref linear, Effects.Correctable));
        Found = Follow(linear, Kinds).Disturbance;
    }

    /// <summary>The patches that no camera could have read so, each with its ΔE00 from what the others predict.</summary>
    public IReadOnlyDictionary<int, double> Suspects { get; }

    /// <summary>The power that would make the data linear, with flare and uneven light allowed for.</summary>
    public double Gamma { get; }

    public double GammaError { get; }

    /// <summary>The kinds of term that the readings give evidence for.</summary>
    public Effects Kinds { get; }

    public Disturbance Found { get; }

    /// <summary>The log probability of the readings, to compare references or lights by.</summary>
    public double Evidence { get; }

    /// <summary>The disturbance to correct for, where the user allows only some kinds.</summary>
    public Correction CorrectionFor(Effects allowed)
    {
        Effects kinds = Kinds & allowed;
        if (kinds == Effects.None)
            return new(Disturbance.None(Found.Scale), kinds, null, null);
        var (disturbance, readings) = Follow(Found, kinds);
        return new(disturbance, kinds, readings.Gains(kinds), [.. readings.HeldOut(kinds).Select(patch => patch.Miss)]);
    }

    /// <summary>Stray light only adds; a quadratic may dip a little where the true glare has died away.</summary>
    private bool IsLight(Disturbance disturbance) =>
        disturbance.Flare.Min >= 0
        && Array.ConvertAll(observations, patch => disturbance.FlareAt(patch.Position).Second) is var flares
        && flares.Min() >= -0.3 * flares.Max();

    private (Effects Kinds, double Evidence) Choose(LinearizedReadings readings) =>
        Enumerable
            .Range(0, (int)Effects.Correctable + 1)
            .Select(kinds => (Effects)kinds)
            .Where(kinds => kinds.HasFlag(Effects.Gradient) || !kinds.HasFlag(Effects.Curvature))
            .Where(kinds => kinds.HasFlag(Effects.Flare) || (kinds & Effects.StrayLight) == 0)
            .Select(kinds => (Kinds: kinds, Fit: readings.Solve(kinds)))
            .Where(choice => IsLight(choice.Fit.Disturbance))
            .Select(choice =>
                (
                    choice.Kinds,
                    Evidence: choice.Fit.Evidence
                        - Price * int.PopCount((int)(choice.Kinds & ~Effects.Black))
                        - (choice.Kinds.HasFlag(Effects.Black) ? BlackPrice : 0)
                )
            )
            .MaxBy(choice => choice.Evidence);

    /// <summary>From the median slope between pairs of patches, in logarithms; 0 unless the data is plainly encoded.</summary>
    private double RoughLogGamma(Spectrum light)
    {
        var points = observations
            .Where(patch => patch.Reading.Min > 0)
            .Select(patch =>
                (
                    Expected: Math.Log(ModelSensors.Typical.See(patch.Reflectance, light).G),
                    Seen: Math.Log(patch.Reading.Second)
                )
            )
            .ToArray();
        double[] slopes =
        [
            .. points
                .SelectMany(a =>
                    points
                        .Where(b => b.Expected > a.Expected + 0.7)
                        .Select(b => (b.Seen - a.Seen) / (b.Expected - a.Expected))
                )
                .Order(),
        ];
        return slopes.Length > 0 && slopes[slopes.Length / 2] is (> 0.15 and < 0.7) or (> 1.4 and < 4)
            ? -Math.Log(slopes[slopes.Length / 2])
            : 0;
    }

    /// <summary>Gauss-Newton steps until the terms stand still.</summary>
    private (Disturbance Disturbance, LinearizedReadings Readings) Follow(Disturbance start, Effects kinds)
    {
        for (int step = 0; ; step++)
        {
            LinearizedReadings readings = model.About(start, Tolerances[tolerance], doubted);
            Disturbance next = readings.Solve(kinds).Disturbance;
            if (step == 8 || next.Terms.Zip(start.Terms).All(term => Math.Abs(term.First - term.Second) < 3e-3))
                return (next, readings);
            start = next;
        }
    }

    /// <summary>Fits the terms, and moves the patches' tolerance to where the evidence is highest.</summary>
    private LinearizedReadings Settle(ref Disturbance disturbance, Effects kinds)
    {
        (disturbance, LinearizedReadings best) = Follow(disturbance, kinds);
        int first = tolerance;
        foreach (int direction in (int[])[-1, 1])
        {
            for (
                int next = tolerance + direction;
                (uint)next < Tolerances.Length && (tolerance - first) * direction >= 0;
                next += direction
            )
            {
                LinearizedReadings trial = model.About(disturbance, Tolerances[next], doubted);
                if (!(trial.Solve(kinds).Evidence > best.Solve(kinds).Evidence))
                    break;
                (best, tolerance) = (trial, next);
            }
        }
        if (tolerance != first)
            (disturbance, best) = Follow(disturbance, kinds);
        return best;
    }
}

/// <summary>A fitted disturbance, with how it would move if the readings did.</summary>
internal sealed record Correction(Disturbance Disturbance, Effects Kinds, double[][]? Gains, Triple[]? HeldOutMisses)
{
    /// <summary>The fit to readings that differ by these amounts, to first order.</summary>
    public Disturbance After(IEnumerable<(int Observation, Triple Change)> changes)
    {
        double[] terms = [.. Disturbance.Terms];
        foreach (var (observation, change) in Gains is null ? [] : changes)
        {
            Triple share = change / Disturbance.Scale;
            for (int term = 0, i = 3 * observation; term < terms.Length; term++)
                terms[term] += share.Dot(new(Gains![term][i], Gains[term][i + 1], Gains[term][i + 2]));
        }
        return Disturbance with { Terms = terms };
    }

    /// <summary>Leaving a patch out is the same as replacing it with what the others predict.</summary>
    public Disturbance Without(int observation) =>
        HeldOutMisses is null || observation < 0
            ? Disturbance
            : After([(observation, HeldOutMisses[observation] * Disturbance.Scale * -1)]);
}
