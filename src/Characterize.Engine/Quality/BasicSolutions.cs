using Characterize.Engine.Fitting;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Quality;

/// <summary>A basic profile in place of a fitted matrix.</summary>
internal sealed record BasicSolutions(
    BasicMethod Method,
    Sensor Sensor,
    Observer Observer,
    IReadOnlyList<Spectrum> Training
)
{
    /// <summary>A judgement: the customary number for cross-validation, and each costs a regression.</summary>
    private const int Folds = 10;

    public Solution InPlaceOf(Solution fitted) => With(fitted, Training);

    /// <summary>
    /// Each used reflectance's ΔE00 under a profile that was made without it, and without a tenth of the rest.
    /// </summary>
    public double[] HeldOutErrors(Solution basic)
    {
        // The other methods know no reflectances, so all are held out already.
        if (Method != BasicMethod.APriori)
            return [.. basic.Problem.Used.Select(basic.ErrorOf)];

        Solution Without(int fold) => With(basic, [.. Training.Where((_, index) => index % Folds != fold)]);

        Solution[] folds = [.. Enumerable.Range(0, Math.Min(Folds, Training.Count)).Select(Without)];
        return [.. basic.Problem.Used.Select(patch => folds[patch.Index % Folds].ErrorOf(patch))];
    }

    /// <summary>DNG always takes the neutral to the white, so the matrix's rows are scaled to do the same.</summary>
    private Solution With(Solution solution, IReadOnlyList<Spectrum> known)
    {
        Matrix3 equalEnergyBalancedToXyz = BasicProfile.Fit(Method, Sensor, Observer, known).BalancedToXyz;
        Triple equalEnergyNeutral = Triple.Of(channel => Sensor.Channels[channel].Sum);
        Matrix3 balancedToXyz = equalEnergyBalancedToXyz * Matrix3.Diagonal(solution.Neutral / equalEnergyNeutral);
        return solution with { Model = ColorModel.Of(balancedToXyz.WithRowSums(Triple.One)) };
    }
}
