namespace Characterize.Engine.Corrections;

/// <summary>A change to what the camera read for one observation, in the units of the readings.</summary>
internal readonly record struct ReadingChange(int Observation, Triple Amount);

/// <summary>
/// The disturbance that is taken out of the readings, with how it would move if they did. That spares cross-validation
/// and the uncertainty's simulation a new fit for each of their trials.
/// </summary>
/// <param name="Disturbance">What is taken out.</param>
/// <param name="Kinds">The kinds of term that it has.</param>
/// <param name="Gains">As <see cref="LinearizedReadings.Gains"/> gives them; empty if there are no kinds.</param>
/// <param name="HeldOut">Each observation against what the others predict; empty if there are no kinds.</param>
internal sealed record Correction(Disturbance Disturbance, Effects Kinds, double[][] Gains, HeldOutPatch[] HeldOut)
{
    /// <summary>Takes out the <paramref name="allowed"/> kinds of a linear account.</summary>
    public static Correction Fit(Explanation explanation, Effects allowed)
    {
        Effects kinds = explanation.Kinds & allowed;
        if (kinds == Effects.None)
            return new(Disturbance.None(explanation.Disturbance.Scale), kinds, Gains: [], HeldOut: []);

        // Infrared stays in the readings, but is fitted too, so that no other term takes its part.
        Effects fitted = kinds | (explanation.Kinds & Effects.Infrared);
        DisturbanceEstimate estimate = explanation.Solver.FitTerms(explanation.Disturbance, fitted);
        double[][] gains = estimate.Readings.Gains(fitted);
        Array.Clear(gains[Term.Infrared.Index]);

        return new(estimate.Disturbance.Without(Effects.Infrared), kinds, gains, estimate.Readings.HeldOut(fitted));
    }

    /// <summary>The fit to readings that differ by these amounts, to first order.</summary>
    public Disturbance After(IEnumerable<ReadingChange> changes)
    {
        if (Kinds == Effects.None)
            return Disturbance;

        double[] values = [.. Disturbance.Values];
        foreach (ReadingChange change in changes)
        {
            Triple share = change.Amount / Disturbance.Scale;
            for (int term = 0; term < values.Length; term++)
                values[term] += share.Dot(LinearizedReadings.ChannelsOf(change.Observation, Gains[term]));
        }
        return Disturbance with { Values = values };
    }

    /// <summary>Leaving a patch out is the same as replacing it with what the others predict.</summary>
    public Disturbance Without(int observation)
    {
        if (Kinds == Effects.None)
            return Disturbance;

        Triple towardsPrediction = HeldOut[observation].Miss * Disturbance.Scale * -1;
        return After([new ReadingChange(observation, towardsPrediction)]);
    }
}
